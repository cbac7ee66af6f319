/* The library's own way into the JVM. */
#ifndef RESFAS_JVM_H
#define RESFAS_JVM_H

#include <jni.h>

#pragma GCC visibility push(hidden)

enum { MESSAGE_SIZE = 1024 };

/* This thread's message. */
char* jvm_message(void);

/* Sets this thread's message, and returns the code. */
int jvm_fail(int code, const char* format, ...) __attribute__((format(printf, 2, 3)));

/* Calls a method of an object. Without one, it makes an object of the bindings' class so named.
 *
 * The signature is JNI's. An int is passed as itself, a string as a const char *, and an array as
 * a count and a pointer. The result goes to one or two further arguments: a count and a double *
 * for an array, a size and a char * for a string, and a jobject * for any other object. */
int jvm_call(jobject object, const char* name, const char* signature, ...);

/* Lets go of an object that a call has returned. */
void jvm_release(jobject object);

#pragma GCC visibility pop

#endif
