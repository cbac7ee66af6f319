#include "jvm.h"

#include <fenv.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "resfas.h"
#include "start.h"

enum { MOST_ARGUMENTS = 8 };

static _Thread_local char message[MESSAGE_SIZE];

char* jvm_message(void) { return message; }

int jvm_fail(int code, const char* format, ...) {
  va_list values;
  va_start(values, format);
  vsnprintf(message, sizeof message, format, values);
  va_end(values);
  return code;
}

static void copy_text(JNIEnv* env, jstring text, int size, char* target) {
  const char* characters = text ? (*env)->GetStringUTFChars(env, text, NULL) : NULL;
  snprintf(target, size, "%s", characters ? characters : "");
  if (characters) (*env)->ReleaseStringUTFChars(env, text, characters);
}

static int is_a(JNIEnv* env, jthrowable thrown, const char* type) {
  jclass class = (*env)->FindClass(env, type);
  (*env)->ExceptionClear(env);
  return class && (*env)->IsInstanceOf(env, thrown, class);
}

/* Turns the pending exception into a code and a message. */
static int explain(JNIEnv* env) {
  jthrowable thrown = (*env)->ExceptionOccurred(env);
  (*env)->ExceptionClear(env);
  if (is_a(env, thrown, "java/lang/OutOfMemoryError")) {
    return jvm_fail(RESFAS_OUT_OF_MEMORY,
                    "the JVM's heap is full; set RESFAS_JAVA_OPTIONS=-Xmx...");
  }
  int refused = is_a(env, thrown, "java/lang/IllegalArgumentException") ||
                is_a(env, thrown, "java/lang/IllegalStateException");
  jmethodID words =
      (*env)->GetMethodID(env, (*env)->GetObjectClass(env, thrown),
                          refused ? "getMessage" : "toString", "()Ljava/lang/String;");
  jstring text = words ? (*env)->CallObjectMethod(env, thrown, words) : NULL;
  (*env)->ExceptionClear(env);
  copy_text(env, text, sizeof message, message);
  return refused ? RESFAS_BAD_INPUT : RESFAS_DEFECT;
}

static int pass_array(JNIEnv* env, char element, va_list* given, jvalue* value) {
  int count = va_arg(*given, int);
  const void* data = va_arg(*given, const void*);
  if (count < 0) return jvm_fail(RESFAS_BAD_INPUT, "an array cannot have %d entries", count);
  if (count > 0 && !data)
    return jvm_fail(RESFAS_BAD_INPUT, "an array of %d entries is NULL", count);
  value->l = element == 'I' ? (*env)->NewIntArray(env, count) : (*env)->NewDoubleArray(env, count);
  if (value->l && element == 'I') (*env)->SetIntArrayRegion(env, value->l, 0, count, data);
  if (value->l && element == 'D') (*env)->SetDoubleArrayRegion(env, value->l, 0, count, data);
  return RESFAS_OK;
}

static int pass_arguments(JNIEnv* env, const char* type, va_list* given, jvalue* value) {
  for (int code = RESFAS_OK;; type++, value++) {
    if ((*env)->ExceptionCheck(env)) return explain(env);
    if (code != RESFAS_OK || *type == ')') return code;
    if (*type == 'I') {
      value->i = va_arg(*given, int);
    } else if (*type == '[') {
      code = pass_array(env, *++type, given, value);
    } else {
      const char* text = va_arg(*given, const char*);
      value->l = (*env)->NewStringUTF(env, text ? text : "");
      type = strchr(type, ';');
    }
  }
}

static int take_result(JNIEnv* env, const char* type, jobject result, va_list* given) {
  if (strcmp(type, "[D") == 0) {
    int count = va_arg(*given, int), length = (*env)->GetArrayLength(env, result);
    double* target = va_arg(*given, double*);
    if (count != length || (count > 0 && !target)) {
      return jvm_fail(RESFAS_BAD_INPUT, "the result has %d values, but there is room for %d",
                      length, target ? count : 0);
    }
    (*env)->GetDoubleArrayRegion(env, result, 0, count, target);
  } else if (strcmp(type, "Ljava/lang/String;") == 0) {
    int size = va_arg(*given, int);
    copy_text(env, result, size, va_arg(*given, char*));
  } else if (result) {
    *va_arg(*given, jobject*) = (*env)->NewGlobalRef(env, result);
  }
  return RESFAS_OK;
}

static int invoke(JNIEnv* env, jobject object, const char* name, const char* signature,
                  va_list* given) {
  jclass class = object ? (*env)->GetObjectClass(env, object) : jvm_load(env, name);
  jmethodID method =
      class ? (*env)->GetMethodID(env, class, object ? name : "<init>", signature) : NULL;
  jvalue values[MOST_ARGUMENTS];
  int code = pass_arguments(env, signature + 1, given, values);
  if (code != RESFAS_OK) return code;
  const char* type = strchr(signature, ')') + 1;
  jobject result = NULL;
  if (!object) {
    result = (*env)->NewObjectA(env, class, method, values);
  } else if (*type == 'V') {
    (*env)->CallVoidMethodA(env, object, method, values);
  } else {
    result = (*env)->CallObjectMethodA(env, object, method, values);
  }
  return (*env)->ExceptionCheck(env) ? explain(env) : take_result(env, type, result, given);
}

int jvm_call(jobject object, const char* name, const char* signature, ...) {
  /* A host may trap floating-point exceptions, which Java code raises freely. */
  fenv_t host;
  feholdexcept(&host);
  fesetenv(FE_DFL_ENV);
  int code = RESFAS_NO_JVM;
  JNIEnv* env = jvm_attach();
  if (env && (*env)->PushLocalFrame(env, 32) != JNI_OK) {
    code = explain(env);
  } else if (env) {
    va_list given;
    va_start(given, signature);
    code = invoke(env, object, name, signature, &given);
    va_end(given);
    (*env)->PopLocalFrame(env, NULL);
  }
  fesetenv(&host);
  return code;
}

void jvm_release(jobject object) {
  JNIEnv* env = jvm_attach();
  if (env) (*env)->DeleteGlobalRef(env, object);
}
