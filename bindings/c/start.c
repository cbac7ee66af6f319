#include "start.h"

#include <pthread.h>
#include <stdatomic.h>

#include "environment.h"
#include "exception.h"
#include "faults.h"
#include "jar.h"
#include "jvm.h"
#include "message.h"
#include "resfas.h"
#include "worker.h"

enum { LOCAL_REFERENCES = 32 };

typedef struct {
  const char *jar, *java_options;
  JavaJob* job;
  void* data;
} Request;

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static atomic_int started;
static int forked;

/* Only the forking thread lives on in a child. If there was no JVM yet, the child starts afresh. */
static void after_fork(void) {
  forked = jvm_is_loaded();
  pthread_mutex_init(&lock, NULL);
  worker_forget();
}

__attribute__((constructor)) static void watch_forks(void) {
  pthread_atfork(NULL, NULL, after_fork);
}

static int run_in_jvm(JavaJob* job, void* data) {
  faults_enter();
  JNIEnv* env;
  int code = jvm_attach(&env);
  if (code == RESFAS_OK && (*env)->PushLocalFrame(env, LOCAL_REFERENCES) == JNI_OK) {
    code = job(env, data);
    (*env)->PopLocalFrame(env, NULL);
  } else if (code == RESFAS_OK) {
    (*env)->ExceptionClear(env);
    code = fail(RESFAS_OUT_OF_MEMORY, "the process is out of memory");
  }
  faults_leave();
  return code;
}

static int prepare(JNIEnv* env, void* jar) {
  if (exception_init(env)) return jar_open(env, jar);
  (*env)->ExceptionClear(env);
  return fail(RESFAS_OUT_OF_MEMORY, "the JVM has too little memory to load its own classes");
}

static int start(const Request* request) {
  char jar[PATH_MAX];
  int code = jar_find(request->jar, jar);
  if (code == RESFAS_OK) {
    code = jvm_open(jar, environment_choose(request->java_options, "RESFAS_JAVA_OPTIONS", ""));
  }
  if (code == RESFAS_OK) code = run_in_jvm(prepare, jar);
  started = code == RESFAS_OK;
  return code;
}

static int serve(void* data) {
  const Request* request = data;
  int code = RESFAS_OK;
  if (!started) {
    pthread_mutex_lock(&lock);
    if (!started) code = start(request);
    pthread_mutex_unlock(&lock);
  }
  return code == RESFAS_OK && request->job ? run_in_jvm(request->job, request->data) : code;
}

static int submit(Request request) {
  return forked ? jvm_fail_forked() : worker_run(serve, &request);
}

int start_java(const char* jar, const char* java_options) {
  return submit((Request){.jar = jar, .java_options = java_options});
}

int start_and_run(JavaJob* job, void* data) { return submit((Request){.job = job, .data = data}); }
