#define _GNU_SOURCE
#include "signals.h"

#include <dlfcn.h>
#include <string.h>

void signals_save(Handlers* saved) {
  for (int number = 1; number < NSIG; number++) sigaction(number, NULL, &saved->of[number]);
}

void signals_restore(const Handlers* saved, int spared) {
  for (int number = 1; number < NSIG; number++) {
    /* Any other change is the work of another thread of the host, and stays. */
    struct sigaction now;
    if (number != spared && sigaction(number, NULL, &now) == 0 && signals_is_jdk_handler(&now)) {
      sigaction(number, &saved->of[number], NULL);
    }
  }
}

int signals_is_jdk_handler(const struct sigaction* action) {
  Dl_info place;
  if (!dladdr((void*)action->sa_handler, &place)) return 0;
  const char* name = basename(place.dli_fname);
  return !strcmp(name, "libjvm.so") || !strcmp(name, "libnio.so") || !strcmp(name, "libnet.so");
}
