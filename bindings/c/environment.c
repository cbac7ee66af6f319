#define _GNU_SOURCE
#include "environment.h"

#include <locale.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define CATEGORY(name) \
  { name, #name }
static const struct {
  int number;
  const char* name;
} CATEGORIES[] = {
    CATEGORY(LC_CTYPE),     CATEGORY(LC_NUMERIC),     CATEGORY(LC_TIME),
    CATEGORY(LC_COLLATE),   CATEGORY(LC_MONETARY),    CATEGORY(LC_MESSAGES),
    CATEGORY(LC_PAPER),     CATEGORY(LC_NAME),        CATEGORY(LC_ADDRESS),
    CATEGORY(LC_TELEPHONE), CATEGORY(LC_MEASUREMENT), CATEGORY(LC_IDENTIFICATION),
};

enum { CATEGORY_COUNT = sizeof CATEGORIES / sizeof *CATEGORIES, ADDED = CATEGORY_COUNT + 2 };

/* The overlay is a copy that is never freed: setenv could free what another thread is reading. */
static char added[ADDED][320], **overlay, **hosts;

const char* environment_choose(const char* given, const char* variable, const char* otherwise) {
  const char* set = getenv(variable);
  return given && *given ? given : set && *set ? set : otherwise;
}

int environment_overlay(void) {
  /* The JVM calls setlocale(LC_ALL, ""). With these, that sets the locale which is set already, so
   * not even another thread of the host sees a change. */
  for (int i = 0; i < CATEGORY_COUNT; i++) {
    snprintf(added[i], sizeof *added, "%s=%s", CATEGORIES[i].name,
             setlocale(CATEGORIES[i].number, NULL));
  }
  strcpy(added[CATEGORY_COUNT], "LC_ALL=");
  /* Every thread of the JVM unblocks this signal. Linux itself never sends SIGSTKFLT. */
  const char* chosen = getenv("_JAVA_SR_SIGNUM");
  int suspend_signal = chosen ? atoi(chosen) : SIGSTKFLT;
  snprintf(added[CATEGORY_COUNT + 1], sizeof *added, "_JAVA_SR_SIGNUM=%d", suspend_signal);

  hosts = environ;
  size_t count = 0;
  while (hosts && hosts[count]) count++;
  overlay = calloc(ADDED + count + 1, sizeof *overlay);
  if (overlay) {
    /* Of two variables of one name, getenv finds the first. */
    for (size_t i = 0; i < ADDED + count; i++) overlay[i] = i < ADDED ? added[i] : hosts[i - ADDED];
    __atomic_store_n(&environ, overlay, __ATOMIC_RELEASE);
  }
  return suspend_signal;
}

static int is_added(const char* variable) {
  for (int i = 0; i < ADDED; i++) {
    if (variable == added[i]) return 1;
  }
  return 0;
}

void environment_restore(void) {
  if (!overlay) return;
  /* Another thread may have set a variable meanwhile, so the added ones are struck from whatever
   * is there now. If the rest is as it was, the host gets its own array back. */
  char** now = environ;
  size_t count = 0;
  int same = now == overlay && hosts;
  for (size_t i = 0; now && now[i]; i++) {
    if (is_added(now[i])) continue;
    same = same && now[i] == hosts[count];
    count++;
  }
  if (same && !hosts[count]) {
    environ = hosts;
  } else if (now) {
    count = 0;
    for (size_t i = 0; now[i]; i++) {
      if (!is_added(now[i])) now[count++] = now[i];
    }
    now[count] = NULL;
  }
}
