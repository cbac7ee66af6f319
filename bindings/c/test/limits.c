/* What runs out is named, and threads neither pile up nor wait for each other. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <glob.h>
#include <limits.h>
#include <pthread.h>
#include <stdatomic.h>
#include <unistd.h>

#include "support.h"

/* As a Fortran host's threadprivate arrays; more than a default stack of the JVM. */
_Thread_local char large_thread_local[6 << 20];

static atomic_int allowance = INT_MAX;

/* Stands in for the system's limit on threads, which does not bind root. */
int pthread_create(pthread_t* thread, const pthread_attr_t* attributes, void* (*body)(void*),
                   void* argument) {
  __typeof__(pthread_create)* real = dlsym(RTLD_NEXT, "pthread_create");
  return allowance-- > 0 ? real(thread, attributes, body, argument) : EAGAIN;
}

#define LACKS_THREAD(call) FAILS(call, RESFAS_NO_THREAD, "cannot create a thread")

static void no_thread_of_the_library(void) {
  for (int allowed = 0; allowed < 2; allowed++) {
    allowance = allowed;
    LACKS_THREAD(resfas_start(NULL, NULL));
  }
  allowance = INT_MAX;
  solve_once();
}

static void no_thread_for_the_start(void) {
  LACKS_THREAD(resfas_start(NULL, NULL));
  allowance = INT_MAX;
  LACKS_THREAD(resfas_start(NULL, NULL));
}

static void no_thread_for_the_solver(void) {
  resfas_solver* solver;
  EXPECT(resfas_solver_create("threads=4", &solver) == RESFAS_OK);
  allowance = 0;
  LACKS_THREAD(set_line(solver, 10000));
  allowance = INT_MAX;
  EXPECT(set_line(solver, 10000) == RESFAS_OK);
  solve_line(solver, 10000);
}

static void no_metaspace(void) {
  resfas_solver* solver;
  int code = resfas_start(NULL, "-XX:MaxMetaspaceSize=1m");
  if (code == RESFAS_OK) code = resfas_solver_create(NULL, &solver);
  if (code == RESFAS_OK) code = set_line(solver, 500);
  FAILS(code, RESFAS_OUT_OF_MEMORY, "Metaspace");
}

static void array_too_large(void) {
  FAILS(resfas_solver_set_values(line_solver(NULL, 3), INT_MAX, &(double){0}), RESFAS_OUT_OF_MEMORY,
        "array size");
}

static int count_workers(void) {
  glob_t names;
  EXPECT(glob("/proc/self/task/*/comm", 0, NULL, &names) == 0);
  int count = 0;
  for (size_t i = 0; i < names.gl_pathc; i++) {
    char name[32];
    FILE* file = fopen(names.gl_pathv[i], "r");
    if (!file) continue;
    count += fgets(name, sizeof name, file) && strcmp(name, "resfas\n") == 0;
    fclose(file);
  }
  globfree(&names);
  return count;
}

static void create_and_free(void) { EXPECT(resfas_solver_free(line_solver(NULL, 3)) == RESFAS_OK); }

static void workers_end_with_their_threads(void) {
  create_and_free();
  int before = count_workers();
  EXPECT(before > 0);
  for (int t = 0; t < 40; t++) on_thread(create_and_free, 8 << 20);
  while (count_workers() > before + 10) usleep(1000); /* The JVM's own may come and go. */
}

static atomic_int long_call_runs;

static void* make_a_long_call(void* solver) {
  long_call_runs = 1;
  EXPECT(set_line(solver, 60000) == RESFAS_OK);
  long_call_runs = 0;
  return NULL;
}

static void calls_overlap(void) {
  resfas_solver *small = line_solver(NULL, 3), *large;
  EXPECT(resfas_solver_create("threads=1", &large) == RESFAS_OK);
  pthread_t thread;
  pthread_create(&thread, NULL, make_a_long_call, large);
  while (!long_call_runs) usleep(100);
  int overlapping = 0;
  for (; long_call_runs; usleep(2000), overlapping++) solve_line(small, 3);
  pthread_join(thread, NULL);
  EXPECT(overlapping > 5);
}

int main(void) {
  RUN(no_thread_of_the_library);
  for (int allowed = 2; allowed < 12; allowed += 3) {
    allowance = allowed;
    RUN(no_thread_for_the_start);
  }
  allowance = INT_MAX;
  RUN(no_thread_for_the_solver);
  RUN(no_metaspace);
  RUN(array_too_large);
  RUN(workers_end_with_their_threads);
  RUN(calls_overlap);
  puts("passed");
}
