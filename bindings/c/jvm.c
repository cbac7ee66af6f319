#define _GNU_SOURCE
#include "jvm.h"

#include <dlfcn.h>
#include <glob.h>
#include <limits.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <string.h>

#include "environment.h"
#include "faults.h"
#include "launch.h"
#include "message.h"
#include "resfas.h"

static void* _Atomic libjvm;
static int launched;
static JavaVM* vm;
static pthread_key_t attached;

static void detach(void* unused) {
  (void)unused;
  (*vm)->DetachCurrentThread(vm);
}

static int load_libjvm(void) {
  void* library = dlopen("libjvm.so", RTLD_NOW | RTLD_NOLOAD);
  if (!library) {
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/lib/server/libjvm.so",
             environment_choose(NULL, "JAVA_HOME", BUILD_JAVA_HOME));
    library = dlopen(path, RTLD_NOW | RTLD_GLOBAL);
  }
  if (!library) return fail(RESFAS_NO_JVM, "%s; set JAVA_HOME to Java 17 or later", dlerror());
  faults_init(library);
  libjvm = library;
  return RESFAS_OK;
}

/* The host's own JVM may have been forked before this library was loaded. It then still counts as
 * created, and only its missing threads tell. */
static int has_lost_its_threads(void) {
  glob_t names;
  if (glob("/proc/self/task/*/comm", 0, NULL, &names) != 0) return 0;
  int found = 0;
  for (size_t i = 0; i < names.gl_pathc && !found; i++) {
    char name[32];
    FILE* file = fopen(names.gl_pathv[i], "re");
    if (!file) continue;
    found = fgets(name, sizeof name, file) && strcmp(name, "VM Thread\n") == 0;
    fclose(file);
  }
  globfree(&names);
  return !found;
}

static int join_or_launch(const char* jar, const char* java_options) {
  jint (*list)(JavaVM**, jsize, jsize*) = dlsym(libjvm, "JNI_GetCreatedJavaVMs");
  JavaVM* running;
  jsize count = 0;
  /* A launch that has failed half way is listed too. */
  if (launched || list(&running, 1, &count) != JNI_OK || count == 0) {
    launched = 1;
    return launch(libjvm, jar, java_options, &vm);
  }
  if (has_lost_its_threads()) return jvm_fail_forked();
  vm = running;
  return RESFAS_OK;
}

int jvm_open(const char* jar, const char* java_options) {
  if (vm) return RESFAS_OK;
  int code = libjvm ? RESFAS_OK : load_libjvm();
  if (code == RESFAS_OK) code = join_or_launch(jar, java_options);
  if (code == RESFAS_OK) pthread_key_create(&attached, detach);
  return code;
}

int jvm_attach(JNIEnv** env) {
  if ((*vm)->GetEnv(vm, (void**)env, JNI_VERSION_1_8) == JNI_OK) return RESFAS_OK;
  JavaVMAttachArgs thread = {JNI_VERSION_1_8, "resfas", NULL};
  if ((*vm)->AttachCurrentThreadAsDaemon(vm, (void**)env, &thread) != JNI_OK) {
    return fail(RESFAS_NO_JVM, "the JVM takes no further thread: it is out of memory or has ended");
  }
  pthread_setspecific(attached, *env);
  return RESFAS_OK;
}

int jvm_is_loaded(void) { return libjvm != NULL; }

int jvm_fail_forked(void) {
  return fail(RESFAS_NO_JVM,
              "this process was forked after the JVM had started, and a JVM does not survive a "
              "fork; fork before the first call to resfas, or spawn a new program");
}
