/* Forks, and a JVM that the host has started itself. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <jni.h>
#include <limits.h>
#include <pthread.h>
#include <signal.h>
#include <unistd.h>

#include "support.h"

#define REFUSED(call) FAILS(call, RESFAS_NO_JVM, "forked")

static resfas_solver* solver;
static resfas_model* model;

static void start_is_refused(void) {
  resfas_solver* another;
  REFUSED(resfas_start(NULL, NULL));
  REFUSED(resfas_solver_create(NULL, &another));
}

static void all_is_refused(void) {
  double x[3] = {0};
  start_is_refused();
  on_thread(start_is_refused, 1 << 20);
  REFUSED(set_line(solver, 3));
  REFUSED(resfas_solver_solve(solver, 3, x, x, NULL, NULL));
  REFUSED(resfas_solver_precondition(solver, 3, x, x));
  REFUSED(resfas_solver_free(solver));
  REFUSED(resfas_model_solve(model, NULL));
  REFUSED(resfas_model_free(model));
}

static void fork_after_start(void) {
  solver = line_solver(NULL, 3);
  EXPECT(resfas_model_create(2, 0, NULL, &model) == RESFAS_OK);
  RUN(all_is_refused);
  solve_line(solver, 3);
}

static void solve(void) { solve_once(); }

static void* solve_on_a_thread(void* unused) {
  solve();
  return unused;
}

static void fork_during_start(void) {
  pthread_t thread;
  pthread_create(&thread, NULL, solve_on_a_thread, NULL);
  while (!getenv("_JAVA_SR_SIGNUM")) usleep(100);
  RUN(start_is_refused);
  pthread_join(thread, NULL);
}

static void fork_before_start(void) {
  FAILS(resfas_start("absent.jar", NULL), RESFAS_NO_JVM, "cannot read");
  RUN(solve);
}

static void own_jvm(void) {
  char path[PATH_MAX];
  snprintf(path, sizeof path, "%s/lib/server/libjvm.so", getenv("JAVA_HOME"));
  void* library = dlopen(path, RTLD_NOW | RTLD_LOCAL);
  EXPECT(library);
  jint (*create)(JavaVM**, void**, void*) = dlsym(library, "JNI_CreateJavaVM");
  JavaVM* vm;
  void* env;
  JavaVMOption option = {"-XX:-UsePerfData", NULL};
  EXPECT(create(&vm, &env, &(JavaVMInitArgs){JNI_VERSION_1_8, 1, &option, JNI_FALSE}) == JNI_OK);
  RUN(start_is_refused);

  setenv("JAVA_HOME", "absent", 1);
  struct sigaction before, after;
  sigaction(SIGSEGV, NULL, &before);
  solve();
  sigaction(SIGSEGV, NULL, &after);
  EXPECT(before.sa_sigaction == after.sa_sigaction);
  EXPECT((*vm)->DestroyJavaVM(vm) == JNI_OK);
}

int main(void) {
  RUN(fork_after_start);
  RUN(fork_during_start);
  RUN(fork_before_start);
  RUN(own_jvm);
  puts("passed");
}
