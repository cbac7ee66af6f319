/* The environment variables that a starting JVM sees. */
#ifndef RESFAS_ENVIRONMENT_H
#define RESFAS_ENVIRONMENT_H

/* Returns a value that was given, or else that of a variable, or else a default. */
const char* environment_choose(const char* given, const char* variable, const char* otherwise);

/* Lays variables over the host's, which keep the JVM off the host's locale and off SIGUSR2.
 * Returns the signal that the JVM will take instead, to suspend threads for Flight Recorder. */
int environment_overlay(void);

void environment_restore(void);

#endif
