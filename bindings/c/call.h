/* Calls Java methods with the arguments of C. */
#ifndef RESFAS_CALL_H
#define RESFAS_CALL_H

#include <jni.h>

/* Calls a method of an object. Without one, it makes an object of the bindings' class so named.
 *
 * The signature is JNI's. An int or a boolean is passed as an int, a string as a const char *, and
 * an array as a count and a pointer. The result goes to one or two further arguments: a count and a
 * double * for an array, a size and a char * for a string, and a jobject * for any other object. */
int call_java(jobject object, const char* name, const char* signature, ...);

/* Lets go of an object that a call has returned. */
void call_release(jobject object);

#endif
