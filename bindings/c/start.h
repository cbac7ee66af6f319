/* Starts the JVM, and attaches threads to it. */
#ifndef RESFAS_START_H
#define RESFAS_START_H

#include <jni.h>

#pragma GCC visibility push(hidden)

/* Returns this thread's interface; NULL, with a message, if there is no JVM. */
JNIEnv* jvm_attach(void);

/* Returns a class of the jar; NULL, with an exception pending, if that has none. */
jclass jvm_load(JNIEnv* env, const char* simple_name);

#pragma GCC visibility pop

#endif
