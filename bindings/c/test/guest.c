/* The host is left as it was. The environment must name a locale with a decimal comma. */
#define _GNU_SOURCE
#include <errno.h>
#include <fenv.h>
#include <glob.h>
#include <limits.h>
#include <locale.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>
#ifdef __x86_64__
#include <xmmintrin.h>
#endif

#include "support.h"

static void describe_signals(FILE* out) {
  sigset_t mask;
  pthread_sigmask(SIG_BLOCK, NULL, &mask);
  for (int number = 1; number < NSIG; number++) {
    struct sigaction action = {0};
    if (number != SIGSEGV) sigaction(number, NULL, &action);
    fprintf(out, "%d:%p/%x/%d ", number, (void*)action.sa_handler,
            action.sa_flags & (SA_SIGINFO | SA_RESTART), sigismember(&mask, number));
  }
}

static char* describe_host(void) {
  char *text, name[16], filter[16];
  size_t size;
  FILE *out = open_memstream(&text, &size), *in = fopen("/proc/self/coredump_filter", "r");
  EXPECT(out && in && fgets(filter, sizeof filter, in));
  fclose(in);
  struct rlimit files;
  getrlimit(RLIMIT_NOFILE, &files);
  pthread_getname_np(pthread_self(), name, sizeof name);
  fprintf(out, "%s %p %s %ld %s", setlocale(LC_ALL, NULL), (void*)uselocale((locale_t)0), name,
          (long)files.rlim_cur, filter);
  fprintf(out, "%d %d %d\n", fegetround(), fegetexcept(), fetestexcept(FE_ALL_EXCEPT));
#ifdef __x86_64__
  fprintf(out, "%x\n", _mm_getcsr());
#endif
  describe_signals(out);
  for (char** variable = environ; *variable; variable++) fputs(*variable, out);
  fclose(out);
  return text;
}

static void expect_no_trace(void (*calls)(void)) {
  char* before = describe_host();
  calls();
  char* after = describe_host();
  if (strcmp(before, after) != 0) fprintf(stderr, "%.1500s\n%.1500s\n", before, after);
  EXPECT(strcmp(before, after) == 0);
}

static void solve(void) { solve_once(); }

static void fail_to_start(void) { FAILS(resfas_start(NULL, "-Xmx1k"), RESFAS_NO_JVM, "heap"); }

static void ignore(int number) { (void)number; }

static double* shared_answer;

static void plain_host(void) {
  struct rlimit files;
  getrlimit(RLIMIT_NOFILE, &files);
  files.rlim_cur = 100;
  setrlimit(RLIMIT_NOFILE, &files);
  expect_no_trace(solve);
  *shared_answer = solve_once();
  errno = EDOM;
  EXPECT(resfas_start(NULL, NULL) == RESFAS_OK && errno == EDOM);

  char pattern[64];
  glob_t left;
  snprintf(pattern, sizeof pattern, "/tmp/{hsperfdata_*/,.java_pid}%d", getpid());
  EXPECT(glob(pattern, GLOB_BRACE, NULL, &left) == GLOB_NOMATCH);
}

static void particular_host(void) {
  EXPECT(setlocale(LC_NUMERIC, "") && *localeconv()->decimal_point == ',');
  uselocale(newlocale(LC_TIME_MASK, "", (locale_t)0));
  int handled[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE, SIGUSR2, SIGFPE, SIGBUS, SIGILL};
  for (size_t i = 0; i < sizeof handled / sizeof *handled; i++) signal(handled[i], ignore);
  signal(SIGXFSZ, SIG_IGN);
  fesetround(FE_UPWARD);
  feraiseexcept(FE_UNDERFLOW);
  feenableexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW);
#ifdef __x86_64__
  _mm_setcsr(_mm_getcsr() | 0x8040); /* Flush to zero. */
#endif
  expect_no_trace(solve);
  EXPECT(solve_once() == *shared_answer);
}

static void failed_start(void) {
  FILE* output = tmpfile();
  EXPECT(output && dup2(fileno(output), STDOUT_FILENO) >= 0);
  expect_no_trace(fail_to_start);
  EXPECT(signal(SIGSEGV, SIG_DFL) == SIG_DFL);
  fflush(stdout);
  EXPECT(lseek(STDOUT_FILENO, 0, SEEK_END) == 0);
}

static atomic_int starting = 1;

static void* parse_numbers(void* unused) {
  for (; starting; usleep(200)) EXPECT(strtod("0.5", NULL) == 0.5);
  return unused;
}

static void* set_variable(void* unused) {
  while (starting && !getenv("_JAVA_SR_SIGNUM")) usleep(200);
  setenv("SET_MEANWHILE", "yes", 1);
  return unused;
}

static void other_threads_during_start(void) {
  pthread_t parser, setter;
  pthread_create(&parser, NULL, parse_numbers, NULL);
  pthread_create(&setter, NULL, set_variable, NULL);
  EXPECT(resfas_start(NULL, NULL) == RESFAS_OK);
  starting = 0;
  pthread_join(parser, NULL);
  pthread_join(setter, NULL);
  EXPECT(getenv("SET_MEANWHILE") && !getenv("_JAVA_SR_SIGNUM") && !getenv("LC_PAPER"));
}

static void solve_without_trace(void) { expect_no_trace(solve); }

static void stacks(void) {
  on_thread(solve_without_trace, PTHREAD_STACK_MIN + 8192);
  solve();
  volatile char most_of_the_stack[6 << 20];
  for (long i = sizeof most_of_the_stack - 1; i >= 0; i -= 1024) most_of_the_stack[i] = 1;
}

/* A thread of the JVM that took one of these would end the process. */
static void host_waits_for_signals(void) {
  solve_line(line_solver("threads=2", 10000), 10000);
  int sent[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE, SIGUSR1, SIGUSR2, SIGRTMAX - 2};
  for (size_t i = 0; i < sizeof sent / sizeof *sent; i++) {
    sigset_t one;
    sigemptyset(&one);
    sigaddset(&one, sent[i]);
    pthread_sigmask(SIG_BLOCK, &one, NULL);
    kill(getpid(), sent[i]);
    usleep(5000);
    EXPECT(sigtimedwait(&one, NULL, &(struct timespec){1, 0}) == sent[i]);
  }
}

static void control_c(void) {
  signal(SIGINT, SIG_DFL);
  solve();
  kill(getpid(), SIGINT);
}

static void jar_with_an_accent(void) {
  char* jar = realpath("resfas.jar", NULL);
  unlink("d\xc3\xa9j\xc3\xa0.jar");
  EXPECT(jar && link(jar, "d\xc3\xa9j\xc3\xa0.jar") == 0);
  setenv("LC_ALL", "C", 1);
  EXPECT(resfas_start("d\xc3\xa9j\xc3\xa0.jar", NULL) == RESFAS_OK);
  solve();
}

static void solve_at_exit(void) {
  atexit(solve);
  solve();
}

int main(void) {
  shared_answer =
      mmap(NULL, sizeof(double), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  RUN(plain_host);
  RUN(particular_host);
  RUN(failed_start);
  RUN(other_threads_during_start);
  RUN(stacks);
  RUN(host_waits_for_signals);
  RUN_UNTIL(SIGINT, control_c);
  RUN(jar_with_an_accent);
  RUN(solve_at_exit);
  puts("passed");
}
