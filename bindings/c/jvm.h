/* Finds the process's JVM or has one launched, and attaches workers to it. */
#ifndef RESFAS_JVM_H
#define RESFAS_JVM_H

#include <jni.h>

/* Makes sure that there is a JVM. One thread at a time may call this. */
int jvm_open(const char* jar, const char* java_options);

/* Gives this thread's interface. The thread stays attached until it ends. */
int jvm_attach(JNIEnv** env);

/* Tells whether a JVM runs or has been tried. */
int jvm_is_loaded(void);

/* Reports that this process is a fork of one with a JVM. */
int jvm_fail_forked(void);

#endif
