/* The one way from a thread of the host into Java, which starts what is not yet running. */
#ifndef RESFAS_START_H
#define RESFAS_START_H

#include <jni.h>

typedef int JavaJob(JNIEnv* env, void* data);

/* Starts the JVM and opens the jar, unless that has been done. */
int start_java(const char* jar, const char* java_options);

/* Does so with the defaults, and then runs a job on this thread's worker, in a local frame. */
int start_and_run(JavaJob* job, void* data);

#endif
