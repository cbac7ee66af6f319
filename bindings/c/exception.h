/* Turns Java's exceptions into codes and messages. */
#ifndef RESFAS_EXCEPTION_H
#define RESFAS_EXCEPTION_H

#include <jni.h>

/* Looks up what the others need, which a full heap would not allow. Returns whether it could. */
int exception_init(JNIEnv* env);

/* Clears the pending exception, and reports it. */
int exception_explain(JNIEnv* env);

#endif
