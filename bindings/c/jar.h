/* Finds the jar of resfas, and loads its classes. */
#ifndef RESFAS_JAR_H
#define RESFAS_JAR_H

#include <jni.h>
#include <limits.h>

/* Writes the path of a readable jar: the given one, or RESFAS_JAR, or that beside the library. */
int jar_find(const char* given, char path[PATH_MAX]);

int jar_open(JNIEnv* env, const char* path);

/* Returns a class of the bindings; NULL, with an exception pending, if the jar has none. */
jclass jar_class(JNIEnv* env, const char* simple_name);

#endif
