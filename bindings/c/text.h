/* Reads Java's strings. */
#ifndef RESFAS_TEXT_H
#define RESFAS_TEXT_H

#include <jni.h>
#include <stdio.h>

/* Copies as much of a string as fits. NULL is the empty string. */
static inline void text_copy(JNIEnv* env, jstring text, int size, char* target) {
  const char* characters = text ? (*env)->GetStringUTFChars(env, text, NULL) : NULL;
  snprintf(target, size, "%s", characters ? characters : "");
  if (characters) (*env)->ReleaseStringUTFChars(env, text, characters);
}

#endif
