#define _GNU_SOURCE
#include "thread.h"

#include <link.h>
#include <pthread.h>
#include <signal.h>
#include <string.h>

#include "message.h"
#include "resfas.h"

enum { STACK_BYTES = 4 << 20 };

/* The host's thread-local variables are taken from each stack, and in Fortran can be large. */
static int add_thread_locals(struct dl_phdr_info* library, size_t size, void* bytes) {
  (void)size;
  for (int i = 0; i < library->dlpi_phnum; i++) {
    if (library->dlpi_phdr[i].p_type == PT_TLS) *(size_t*)bytes += library->dlpi_phdr[i].p_memsz;
  }
  return 0;
}

int thread_start(void* (*body)(void*), void* argument) {
  size_t stack = STACK_BYTES;
  dl_iterate_phdr(add_thread_locals, &stack);
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, stack);
  pthread_attr_setdetachstate(&attributes, PTHREAD_CREATE_DETACHED);

  static const int FAULTS[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGTRAP};
  sigset_t blocked, callers;
  sigfillset(&blocked);
  for (size_t i = 0; i < sizeof FAULTS / sizeof *FAULTS; i++) sigdelset(&blocked, FAULTS[i]);
  pthread_sigmask(SIG_BLOCK, &blocked, &callers);
  pthread_t thread;
  int error = pthread_create(&thread, &attributes, body, argument);
  pthread_sigmask(SIG_SETMASK, &callers, NULL);
  pthread_attr_destroy(&attributes);
  return error ? thread_fail(strerror(error)) : RESFAS_OK;
}

int thread_fail(const char* reason) {
  return fail(RESFAS_NO_THREAD,
              "cannot create a thread; raise the limit on processes (ulimit -u, or the "
              "container's) or on address space (ulimit -v), or ask for fewer threads: %s",
              reason);
}
