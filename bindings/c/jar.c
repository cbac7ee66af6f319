#define _GNU_SOURCE
#include "jar.h"

#include <dlfcn.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "environment.h"
#include "exception.h"
#include "message.h"
#include "resfas.h"

static jobject loader;

int jar_find(const char* given, char path[PATH_MAX]) {
  /* The origin is the library's folder when it was loaded, so the host may change directory. */
  char beside[PATH_MAX + sizeof "/resfas.jar"] = ".";
  Dl_info info;
  void* library;
  if (dladdr1(&loader, &info, &library, RTLD_DL_LINKMAP)) dlinfo(library, RTLD_DI_ORIGIN, beside);
  const char* jar = environment_choose(given, "RESFAS_JAR", strcat(beside, "/resfas.jar"));
  if (access(jar, R_OK) != 0) {
    return fail(RESFAS_NO_JVM, "cannot read the jar %s; set RESFAS_JAR", jar);
  }
  strcpy(path, jar); /* A longer path cannot be read. */
  return RESFAS_OK;
}

/* Calls a constructor or a method of the JDK, unless an exception is pending. */
static jobject jdk(JNIEnv* env, jobject object, const char* type, const char* name,
                   const char* signature, jobject argument) {
  if ((*env)->ExceptionCheck(env)) return NULL;
  jclass class = (*env)->FindClass(env, type);
  jmethodID method = class ? (*env)->GetMethodID(env, class, name, signature) : NULL;
  return !method  ? NULL
         : object ? (*env)->CallObjectMethod(env, object, method, argument)
                  : (*env)->NewObject(env, class, method, argument);
}

static jclass load(JNIEnv* env, jobject from, const char* simple_name) {
  char name[128];
  snprintf(name, sizeof name, "org.resfas.internal.bindings.%s", simple_name);
  if ((*env)->ExceptionCheck(env)) return NULL;
  jclass class = jdk(env, from, "java/lang/ClassLoader", "loadClass",
                     "(Ljava/lang/String;)Ljava/lang/Class;", (*env)->NewStringUTF(env, name));
  return (*env)->ExceptionCheck(env) ? NULL : class;
}

/* A class loader of its own serves a JVM that the host has started too. */
int jar_open(JNIEnv* env, const char* path) {
  jobject file = jdk(env, NULL, "java/io/File", "<init>", "(Ljava/lang/String;)V",
                     (*env)->NewStringUTF(env, path));
  jobject uri = jdk(env, file, "java/io/File", "toURI", "()Ljava/net/URI;", NULL);
  jobject url = jdk(env, uri, "java/net/URI", "toURL", "()Ljava/net/URL;", NULL);
  jobject urls = (*env)->ExceptionCheck(env)
                     ? NULL
                     : (*env)->NewObjectArray(env, 1, (*env)->GetObjectClass(env, url), url);
  jobject made = jdk(env, NULL, "java/net/URLClassLoader", "<init>", "([Ljava/net/URL;)V", urls);
  if (load(env, made, "MatrixHandle")) {
    loader = (*env)->NewGlobalRef(env, made);
    return RESFAS_OK;
  }
  int code = exception_explain(env);
  return code == RESFAS_OUT_OF_MEMORY || code == RESFAS_NO_THREAD
             ? code
             : fail(RESFAS_NO_JVM, "%s is no jar of resfas, or Java is older than 17", path);
}

jclass jar_class(JNIEnv* env, const char* simple_name) { return load(env, loader, simple_name); }
