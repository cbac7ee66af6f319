/* Shares one machine's cores and memory among the JVMs of its MPI ranks. */
#ifndef RESFAS_MACHINE_H
#define RESFAS_MACHINE_H

#include <petscsys.h>

/* Counts the ranks on this machine. All ranks call it. */
PetscErrorCode machine_count_ranks(void);

/* Starts this rank's JVM, unless it runs, to serve a number of ranks. Returns a code of resfas. */
int machine_start_java(int served_ranks);

/* Returns the JVM's flags that this has chosen, perhaps none. */
const char* machine_flags(void);

#endif
