#define _GNU_SOURCE
#include "machine.h"

#include <sched.h>
#include <unistd.h>

#include "resfas.h"

/* The share of the memory that a JVM on its own may take. */
static const double HEAP_PERCENTAGE = 60;

static int ranks = 1;
static char flags[128];

PetscErrorCode machine_count_ranks(void) {
  MPI_Comm machine;
  PetscFunctionBegin;
  PetscCallMPI(
      MPI_Comm_split_type(PETSC_COMM_WORLD, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &machine));
  PetscCallMPI(MPI_Comm_size(machine, &ranks));
  PetscCallMPI(MPI_Comm_free(&machine));
  PetscFunctionReturn(0);
}

/* A rank that waits for the one with the matrix spins, so its cores are not free to take. */
static int own_cores(void) {
  int cores = (int)sysconf(_SC_NPROCESSORS_ONLN) / ranks;
  cpu_set_t bound;
  if (sched_getaffinity(0, sizeof bound, &bound) == 0) cores = PetscMin(cores, CPU_COUNT(&bound));
  return PetscMax(cores, 1);
}

int machine_start_java(int served_ranks) {
  if (ranks > 1 && !*flags) {
    int jvms = (ranks + served_ranks - 1) / served_ranks;
    /* In hundredths, since the host's locale may write a decimal comma. */
    int heap = (int)(100 * HEAP_PERCENTAGE / jvms);
    snprintf(flags, sizeof flags, "-XX:ActiveProcessorCount=%d -XX:MaxRAMPercentage=%d.%02d",
             own_cores(), heap / 100, heap % 100);
  }
  const char* given = getenv("RESFAS_JAVA_OPTIONS");
  char all[sizeof flags + 1 + (given ? strlen(given) : 0)];
  snprintf(all, sizeof all, "%s %s", flags, given ? given : "");
  return resfas_start(NULL, all);
}

const char* machine_flags(void) { return flags; }
