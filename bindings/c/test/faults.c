/* The JVM gets its own faults, and the host all others, whenever it sets its handlers. */
#define _GNU_SOURCE
#include <fenv.h>
#include <pthread.h>
#include <setjmp.h>
#include <signal.h>
#include <stdatomic.h>
#include <sys/mman.h>
#include <unistd.h>

#include "support.h"

enum { SIZE = 10000 };

/* Frequent safepoints make compiled Java code raise SIGSEGV all the time. */
static const char* const RESTLESS = "-XX:+SafepointALot -XX:GuaranteedSafepointInterval=1";

static _Thread_local sigjmp_buf* recovery;
static struct sigaction replaced;
static volatile sig_atomic_t passed_on;

static void recover(int number) {
  if (!recovery) _exit(100); /* The fault was the JVM's. */
  siglongjmp(*recovery, number);
}

static void pass_on(int number, siginfo_t* info, void* context) {
  if (!recovery || passed_on++) _exit(101);
  replaced.sa_sigaction(number, info, context);
}

static void touch_forbidden_page(void) {
  *(volatile char*)mmap(NULL, 1, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0) = 1;
}

static void divide_by_zero(void) {
  feenableexcept(FE_DIVBYZERO);
  volatile double zero = 0;
  zero = 1 / zero;
}

static int signal_of(void (*fault)(void)) {
  sigjmp_buf here;
  recovery = &here;
  int number = sigsetjmp(here, 1);
  if (number == 0) fault();
  recovery = NULL;
  return number;
}

static void work(void) {
  EXPECT(resfas_start(NULL, RESTLESS) == RESFAS_OK);
  resfas_solver* solver = line_solver("threads=2", SIZE);
  for (int round = 0; round < 5; round++) solve_line(solver, SIZE);
  EXPECT(resfas_solver_free(solver) == RESFAS_OK);
}

static void earlier_and_later_handlers(void) {
  signal(SIGSEGV, recover);
  work();
  EXPECT(signal_of(touch_forbidden_page) == SIGSEGV);

  sigaction(SIGSEGV, &(struct sigaction){.sa_sigaction = pass_on, .sa_flags = SA_SIGINFO},
            &replaced);
  work();
  EXPECT(signal_of(touch_forbidden_page) == SIGSEGV && passed_on == 1);

  sigaction(SIGSEGV, &replaced, NULL);
  work();
  EXPECT(signal_of(touch_forbidden_page) == SIGSEGV && passed_on == 1);
}

/* The solver's own threads go on looking for work after a call, so this needs libjsig.so. */
static void handler_straight_after_a_call(void) {
  EXPECT(resfas_start(NULL, RESTLESS) == RESFAS_OK);
  resfas_solver* solver = line_solver("threads=2", SIZE);
  for (int round = 0; round < 20; round++) {
    solve_line(solver, SIZE);
    signal(SIGSEGV, recover);
    usleep(4000);
  }
  EXPECT(signal_of(touch_forbidden_page) == SIGSEGV);
}

static void no_handler(void) {
  solve_once();
  signal(SIGSEGV, SIG_DFL); /* As PetscFinalize does. */
  solve_once();
  touch_forbidden_page();
}

static atomic_int working = 1;

static void* keep_faulting(void* unused) {
  for (; working; usleep(1000)) {
    EXPECT(signal_of(divide_by_zero) == SIGFPE && signal_of(touch_forbidden_page) == SIGSEGV);
  }
  return unused;
}

static void faults_during_calls(void) {
  signal(SIGFPE, recover);
  signal(SIGSEGV, recover);
  pthread_t thread;
  pthread_create(&thread, NULL, keep_faulting, NULL);
  work();
  working = 0;
  pthread_join(thread, NULL);
  EXPECT(signal_of(divide_by_zero) == SIGFPE);
}

int main(void) {
  const char* preloaded = getenv("LD_PRELOAD");
  if (preloaded && strstr(preloaded, "libjsig")) {
    RUN(handler_straight_after_a_call);
  } else {
    RUN(earlier_and_later_handlers);
    RUN_UNTIL(SIGSEGV, no_handler);
    RUN(faults_during_calls);
  }
  puts("passed");
}
