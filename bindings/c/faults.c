#define _GNU_SOURCE
#include "faults.h"

#include <dlfcn.h>
#include <pthread.h>
#include <signal.h>

#include "signals.h"

/* The signals that the JVM needs at all times. */
#ifdef __x86_64__
static const int KEPT[] = {SIGSEGV};
#else
static const int KEPT[] = {SIGSEGV, SIGILL, SIGTRAP};
#endif

enum { KEPT_COUNT = sizeof KEPT / sizeof *KEPT, RELAY_COUNT = 8 };

typedef void Handler(int, siginfo_t*, void*);

/* The host's handlers of each signal, by the relay that stands in front of them. */
static struct {
  struct sigaction behind[RELAY_COUNT];
  unsigned count;
} hosts[SIGSEGV + 1];

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static int running_calls;
static int (*offer_to_jvm)(int, siginfo_t*, void*, int abort_if_unrecognized);
static Handler* jvms_own; /* That of a JVM which the host started; it needs no relay. */

static void relay(int index, int number, siginfo_t* info, void* context) {
  sigset_t mask;
  pthread_sigmask(SIG_BLOCK, NULL, &mask);
  if (offer_to_jvm(number, info, context, 0)) return;
  pthread_sigmask(SIG_SETMASK, &mask, NULL); /* The JVM has unblocked the faults. */

  struct sigaction host = hosts[number].behind[index];
  if (host.sa_flags & SA_RESETHAND) hosts[number].behind[index].sa_handler = SIG_DFL;
  int sent = info->si_code <= 0; /* A real fault cannot be ignored. */
  if (host.sa_handler == SIG_IGN && sent) return;
  if (host.sa_handler == SIG_DFL || host.sa_handler == SIG_IGN) {
    signal(number, SIG_DFL);
    raise(number);
  } else if (host.sa_flags & SA_SIGINFO) {
    host.sa_sigaction(number, info, context);
  } else {
    host.sa_handler(number);
  }
}

/* A host keeps the handler that it replaces, to call it or to put it back. So each of its handlers
 * gets a relay of its own: a single one would lead to the newest, and so in a circle. */
#define RELAY(index)                                                     \
  static void relay##index(int number, siginfo_t* info, void* context) { \
    relay(index, number, info, context);                                 \
  }
// clang-format off
RELAY(0) RELAY(1) RELAY(2) RELAY(3) RELAY(4) RELAY(5) RELAY(6) RELAY(7)
static Handler* const RELAYS[] = {relay0, relay1, relay2, relay3, relay4, relay5, relay6, relay7};
// clang-format on

static int relay_index(const struct sigaction* action) {
  for (int index = 0; index < RELAY_COUNT; index++) {
    if (action->sa_sigaction == RELAYS[index]) return index;
  }
  return -1;
}

/* Keeps a handler of the host, in the place that it had before or else in the oldest. */
static int remember(int number, const struct sigaction* host) {
  unsigned index = 0, used = hosts[number].count < RELAY_COUNT ? hosts[number].count : RELAY_COUNT;
  while (index < used && hosts[number].behind[index].sa_handler != host->sa_handler) index++;
  if (index == used) index = hosts[number].count++ % RELAY_COUNT;
  hosts[number].behind[index] = *host;
  return index;
}

static void set_relay(int number) {
  struct sigaction action;
  sigaction(number, NULL, &action);
  if (jvms_own && action.sa_sigaction == jvms_own) return;
  int index = relay_index(&action);
  /* A relay that the host has put back with signal() has lost its flags. */
  if (index >= 0 && (action.sa_flags & SA_SIGINFO)) return;
  if (index < 0) index = remember(number, &action);
  action = hosts[number].behind[index];
  action.sa_sigaction = RELAYS[index];
  action.sa_flags = (action.sa_flags | SA_SIGINFO) & ~SA_RESETHAND;
  sigaction(number, &action, NULL);
}

static void remove_relay(int number) {
  struct sigaction action;
  sigaction(number, NULL, &action);
  int index = relay_index(&action);
  if (index >= 0) sigaction(number, &hosts[number].behind[index], NULL);
}

int faults_chained_by_jdk(void) { return dlsym(RTLD_DEFAULT, "JVM_begin_signal_setting") != NULL; }

void faults_init(void* libjvm) {
  offer_to_jvm = faults_chained_by_jdk() ? NULL : dlsym(libjvm, "JVM_handle_linux_signal");
  struct sigaction action;
  sigaction(SIGSEGV, NULL, &action);
  if (signals_is_jdk_handler(&action)) jvms_own = action.sa_sigaction;
}

void faults_enter(void) {
  if (!offer_to_jvm) return;
  pthread_mutex_lock(&lock);
  running_calls++;
  for (int i = 0; i < KEPT_COUNT; i++) set_relay(KEPT[i]);
  set_relay(SIGFPE);
  pthread_mutex_unlock(&lock);
}

void faults_leave(void) {
  if (!offer_to_jvm) return;
  pthread_mutex_lock(&lock);
  if (--running_calls == 0) remove_relay(SIGFPE);
  pthread_mutex_unlock(&lock);
}

void faults_abandon(void) {
  for (int i = 0; i < KEPT_COUNT; i++) remove_relay(KEPT[i]);
}
