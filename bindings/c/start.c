#define _GNU_SOURCE
#include "start.h"

#include <dlfcn.h>
#include <fenv.h>
#include <limits.h>
#include <pthread.h>
#include <semaphore.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "jvm.h"
#include "resfas.h"

enum { MOST_OPTIONS = 64 };

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static JavaVM* vm;
static jobject loader;
static pthread_key_t attached;

/* A JVM is made on a thread of its own, and can be tried only once in a process. */
static struct {
  jint (*create)(JavaVM**, void**, void*);
  JavaVMInitArgs arguments;
  sem_t ended;
  int tried;
} birth;

static const char* chosen(const char* given, const char* variable, const char* otherwise) {
  const char* set = getenv(variable);
  return given && *given ? given : set && *set ? set : otherwise;
}

/* A JVM that cannot start would end the process. Its thread waits here for ever instead. */
static void JNICALL hold_failed_start(void) {
  if (!vm) {
    sem_post(&birth.ended);
    for (;;) pause();
  }
}

static void* give_birth(void* unused) {
  JavaVM* made;
  void* env;
  if (birth.create(&made, &env, &birth.arguments) == JNI_OK) {
    (*made)->DetachCurrentThread(made);
    vm = made;
  }
  sem_post(&birth.ended);
  return unused;
}

static void create_vm(const char* java_options) {
  /* -Xrs leaves the host its own signals. */
  JavaVMOption options[MOST_OPTIONS] = {
      {"abort", (void*)hold_failed_start}, {"-Xrs", NULL}, {"-XX:MaxRAMPercentage=60", NULL}};
  int count = 3;
  char *words = strdup(java_options), *rest = words, *word;
  while (words && count < MOST_OPTIONS && (word = strtok_r(rest, " \t", &rest))) {
    options[count++].optionString = word;
  }
  birth.arguments = (JavaVMInitArgs){JNI_VERSION_1_8, count, options, JNI_FALSE};
  birth.tried = 1;
  sem_init(&birth.ended, 0, 0);
  pthread_t thread;
  if (pthread_create(&thread, NULL, give_birth, NULL) == 0) {
    pthread_detach(thread);
    while (sem_wait(&birth.ended) != 0) continue;
  }
  free(words);
}

static void detach(void* unused) {
  (void)unused;
  (*vm)->DetachCurrentThread(vm);
}

static int find_vm(const char* java_options) {
  void* library = dlopen(NULL, RTLD_NOW);
  if (!dlsym(library, "JNI_CreateJavaVM")) {
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/lib/server/libjvm.so",
             chosen(NULL, "JAVA_HOME", BUILD_JAVA_HOME));
    library = dlopen(path, RTLD_NOW | RTLD_GLOBAL);
  }
  if (!library) return jvm_fail(RESFAS_NO_JVM, "%s; set JAVA_HOME to Java 17 or later", dlerror());
  jint (*list)(JavaVM**, jsize, jsize*) = dlsym(library, "JNI_GetCreatedJavaVMs");
  birth.create = dlsym(library, "JNI_CreateJavaVM");
  JavaVM* running;
  jsize count = 0;
  if (!birth.tried && list(&running, 1, &count) == JNI_OK && count > 0) {
    vm = running;
  } else if (!birth.tried) {
    create_vm(java_options);
  }
  if (!vm) return jvm_fail(RESFAS_NO_JVM, "the JVM did not start, and has printed why");
  pthread_key_create(&attached, detach);
  return RESFAS_OK;
}

static JNIEnv* attach(void) {
  void* env;
  if ((*vm)->GetEnv(vm, &env, JNI_VERSION_1_8) == JNI_OK) return env;
  if ((*vm)->AttachCurrentThreadAsDaemon(vm, &env, NULL) != JNI_OK) {
    jvm_fail(RESFAS_NO_JVM, "this thread could not join the JVM; its stack may be too small");
    return NULL;
  }
  pthread_setspecific(attached, env);
  return env;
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
static int open_jar(const char* jar) {
  JNIEnv* env = attach();
  if (!env || (*env)->PushLocalFrame(env, 32) != JNI_OK) return RESFAS_NO_JVM;
  jobject file = jdk(env, NULL, "java/io/File", "<init>", "(Ljava/lang/String;)V",
                     (*env)->NewStringUTF(env, jar));
  jobject uri = jdk(env, file, "java/io/File", "toURI", "()Ljava/net/URI;", NULL);
  jobject url = jdk(env, uri, "java/net/URI", "toURL", "()Ljava/net/URL;", NULL);
  jobject urls = (*env)->ExceptionCheck(env)
                     ? NULL
                     : (*env)->NewObjectArray(env, 1, (*env)->GetObjectClass(env, url), url);
  jobject made = jdk(env, NULL, "java/net/URLClassLoader", "<init>", "([Ljava/net/URL;)V", urls);
  loader = load(env, made, "MatrixHandle") ? (*env)->NewGlobalRef(env, made) : NULL;
  (*env)->ExceptionClear(env);
  (*env)->PopLocalFrame(env, NULL);
  return loader ? RESFAS_OK
                : jvm_fail(RESFAS_NO_JVM, "%s is no jar of resfas, or Java is older than 17", jar);
}

static int start(const char* given_jar, const char* java_options) {
  char beside[PATH_MAX] = "resfas.jar";
  Dl_info self;
  const char* slash = dladdr(&lock, &self) ? strrchr(self.dli_fname, '/') : NULL;
  if (slash) {
    snprintf(beside, sizeof beside, "%.*s/resfas.jar", (int)(slash - self.dli_fname),
             self.dli_fname);
  }
  const char* jar = chosen(given_jar, "RESFAS_JAR", beside);
  if (access(jar, R_OK) != 0)
    return jvm_fail(RESFAS_NO_JVM, "cannot read the jar %s; set RESFAS_JAR", jar);
  int code = vm ? RESFAS_OK : find_vm(chosen(java_options, "RESFAS_JAVA_OPTIONS", ""));
  return code == RESFAS_OK ? open_jar(jar) : code;
}

int resfas_start(const char* jar, const char* java_options) {
  fenv_t host;
  feholdexcept(&host);
  pthread_mutex_lock(&lock);
  int code = loader ? RESFAS_OK : start(jar, java_options);
  pthread_mutex_unlock(&lock);
  fesetenv(&host);
  return code;
}

JNIEnv* jvm_attach(void) { return resfas_start(NULL, NULL) == RESFAS_OK ? attach() : NULL; }

jclass jvm_load(JNIEnv* env, const char* simple_name) { return load(env, loader, simple_name); }
