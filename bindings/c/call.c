#include "call.h"

#include <stdarg.h>
#include <string.h>

#include "exception.h"
#include "jar.h"
#include "message.h"
#include "resfas.h"
#include "start.h"
#include "text.h"

enum { MOST_ARGUMENTS = 8 };

typedef struct {
  jobject object;
  const char *name, *signature;
  va_list given;
} Call;

static int pass_array(JNIEnv* env, char element, va_list* given, jvalue* value) {
  int count = va_arg(*given, int);
  const void* data = va_arg(*given, const void*);
  if (count < 0) return fail(RESFAS_BAD_INPUT, "an array cannot have %d entries", count);
  if (count > 0 && !data) return fail(RESFAS_BAD_INPUT, "an array of %d entries is NULL", count);
  value->l = element == 'I' ? (*env)->NewIntArray(env, count) : (*env)->NewDoubleArray(env, count);
  if (value->l && element == 'I') (*env)->SetIntArrayRegion(env, value->l, 0, count, data);
  if (value->l && element == 'D') (*env)->SetDoubleArrayRegion(env, value->l, 0, count, data);
  return RESFAS_OK;
}

static int pass_arguments(JNIEnv* env, const char* type, va_list* given, jvalue* value) {
  for (int code = RESFAS_OK;; type++, value++) {
    if ((*env)->ExceptionCheck(env)) return exception_explain(env);
    if (code != RESFAS_OK || *type == ')') return code;
    if (*type == 'I') {
      value->i = va_arg(*given, int);
    } else if (*type == 'Z') {
      value->z = va_arg(*given, int) != 0;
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
      return fail(RESFAS_BAD_INPUT, "the result has %d values, but there is room for %d", length,
                  target ? count : 0);
    }
    (*env)->GetDoubleArrayRegion(env, result, 0, count, target);
  } else if (strcmp(type, "Ljava/lang/String;") == 0) {
    int size = va_arg(*given, int);
    text_copy(env, result, size, va_arg(*given, char*));
  } else if (result) {
    *va_arg(*given, jobject*) = (*env)->NewGlobalRef(env, result);
  }
  return RESFAS_OK;
}

static int invoke(JNIEnv* env, void* data) {
  Call* call = data;
  jobject object = call->object;
  const char *name = call->name, *signature = call->signature;
  va_list* given = &call->given;
  jclass class = object ? (*env)->GetObjectClass(env, object) : jar_class(env, name);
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
  return (*env)->ExceptionCheck(env) ? exception_explain(env)
                                     : take_result(env, type, result, given);
}

int call_java(jobject object, const char* name, const char* signature, ...) {
  Call call = {.object = object, .name = name, .signature = signature};
  va_start(call.given, signature);
  int code = start_and_run(invoke, &call);
  va_end(call.given);
  return code;
}

static int release(JNIEnv* env, void* object) {
  (*env)->DeleteGlobalRef(env, object);
  return RESFAS_OK;
}

void call_release(jobject object) { start_and_run(release, object); }
