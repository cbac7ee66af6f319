/* Gives the host back the signal handlers that a JVM replaces as it starts. */
#ifndef RESFAS_SIGNALS_H
#define RESFAS_SIGNALS_H

#include <signal.h>

typedef struct {
  struct sigaction of[NSIG];
} Handlers;

void signals_save(Handlers* saved);

/* Puts back each handler that is now the JDK's, except that of one signal; 0 spares none. */
void signals_restore(const Handlers* saved, int spared);

/* Tells whether a handler lies in a library of the JDK. */
int signals_is_jdk_handler(const struct sigaction* action);

#endif
