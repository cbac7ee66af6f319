/* What the test programs share. */
#ifndef RESFAS_TEST_SUPPORT_H
#define RESFAS_TEST_SUPPORT_H

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "resfas.h"

#define EXPECT(condition)                                                                 \
  if (!(condition)) {                                                                     \
    fprintf(stderr, "%s:%d: %s: %s\n", __FILE__, __LINE__, #condition, resfas_message()); \
    exit(1);                                                                              \
  }
#define FAILS(call, code, words) EXPECT((call) == (code) && strstr(resfas_message(), words))

/* Runs a scenario in a child, which must exit with 0, or else die of the given signal. */
#define RUN(scenario) EXPECT(status_of(scenario) == 0)
#define RUN_UNTIL(signal, scenario) EXPECT(status_of(scenario) == 128 + (signal))

/* Returns the status as a shell would. A child that hangs is killed. */
int status_of(void (*scenario)(void));

/* Gives a solver the matrix [-1 3 -1] of so many rows, and returns the code. */
int set_line(resfas_solver* solver, int size);

/* Returns a solver that has that matrix. */
resfas_solver* line_solver(const char* options, int size);

/* Solves it for x = 1, expects that, and returns the first value. */
double solve_line(resfas_solver* solver, int size);

/* Does all that for a small matrix, and frees the solver. */
double solve_once(void);

/* Runs a function on a thread with a stack of so many bytes, and waits for it. */
void on_thread(void (*function)(void), size_t stack);

#endif
