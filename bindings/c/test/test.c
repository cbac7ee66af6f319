/* Run by the build. With an argument, it expects that the JVM cannot start, for that reason. */
#define _GNU_SOURCE
#include <fenv.h>
#include <math.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "support.h"

/* [2 -1 0; -2 4 -1; 0 -1 2] by columns, counted from 1. */
static const int STARTS[] = {1, 3, 6, 8}, ROWS[] = {1, 2, 1, 2, 3, 2, 3};
static const double VALUES[] = {2, -2, -1, 4, -1, -1, 2};
static resfas_solver* shared;

static void* solve_on_a_thread(void* number) {
  double k = *(int*)number, b[] = {0, 3 * k, 4 * k}, x[3];
  for (int round = 0; round < 20; round++) {
    EXPECT(resfas_solver_solve(shared, 3, b, x, NULL, NULL) == RESFAS_OK);
    EXPECT(fabs(x[0] - k) + fabs(x[1] - 2 * k) + fabs(x[2] - 3 * k) < 1e-6);
    char words[32];
    snprintf(words, sizeof words, "have -%d entries", (int)k);
    FAILS(resfas_solver_set_values(shared, -k, VALUES), RESFAS_BAD_INPUT, words);
  }
  return NULL;
}

static void* create_on_a_thread(void* unused) {
  EXPECT(resfas_solver_create(NULL, &shared) == RESFAS_OK);
  return unused;
}

static void matrices(void) {
  pthread_t threads[4];
  int numbers[] = {1, 2, 3, 4};
  pthread_create(threads, NULL, create_on_a_thread, NULL);
  pthread_join(threads[0], NULL);
  double b[] = {0, 3, 4}, x[3];
  FAILS(resfas_solver_solve(shared, 3, b, x, NULL, NULL), RESFAS_BAD_INPUT, "no matrix yet");
  EXPECT(resfas_solver_set_matrix(shared, RESFAS_COLUMNS, 3, 7, 1, ROWS, STARTS, VALUES) ==
         RESFAS_OK);
  for (int t = 0; t < 4; t++) pthread_create(threads + t, NULL, solve_on_a_thread, numbers + t);
  for (int t = 0; t < 4; t++) pthread_join(threads[t], NULL);

  FAILS(resfas_solver_set_matrix(shared, RESFAS_COLUMNS, 3, 7, 0, ROWS, STARTS, VALUES),
        RESFAS_BAD_INPUT, "must run from 0");
  FAILS(resfas_solver_set_matrix(shared, RESFAS_TRIPLETS, 2000000000, 7, 1, ROWS, ROWS, VALUES),
        RESFAS_OUT_OF_MEMORY, "heap");
  FAILS(resfas_solver_solve(shared, 2, b, x, NULL, NULL), RESFAS_BAD_INPUT, "b has 2 entries");
  FAILS(resfas_solver_solve(shared, 3, NULL, x, NULL, NULL), RESFAS_BAD_INPUT, "NULL");
  FAILS(resfas_solver_solve(shared, 3, b, NULL, NULL, NULL), RESFAS_BAD_INPUT, "room for 0");
  FAILS(resfas_solver_solve(NULL, 3, b, x, NULL, NULL), RESFAS_BAD_INPUT, "solver is NULL");
  EXPECT(resfas_solver_precondition(shared, 3, b, x) == RESFAS_OK && fabs(x[2] - 3) < 1e-4);
  EXPECT(resfas_solver_precondition_transposed(shared, 3, (double[]){-2, 4, 4}, x) == RESFAS_OK);
  EXPECT(fabs(x[0] - 1) + fabs(x[1] - 2) + fabs(x[2] - 3) < 1e-4);
  char table[400];
  EXPECT(resfas_solver_describe(shared, sizeof table, table) == RESFAS_OK);
  EXPECT(strstr(table, "operator complexity 1.00"));
  EXPECT(resfas_solver_describe(shared, 6, table) == RESFAS_OK && strcmp(table, "level") == 0);
  FAILS(resfas_solver_describe(shared, 0, table), RESFAS_BAD_INPUT, "no room");
  EXPECT(resfas_solver_warm_up(NULL) == RESFAS_OK);
  FAILS(resfas_solver_warm_up("thread=1"), RESFAS_BAD_INPUT, "unknown option");

  resfas_report report;
  EXPECT(resfas_solver_set_values(shared, 7, (double[]){1, -1, -1, 2, -1, -1, 1}) == RESFAS_OK);
  FAILS(resfas_solver_solve(shared, 3, b, x, NULL, &report), RESFAS_NOT_CONVERGED, "singular");
  EXPECT(strcmp(report.status, "UNBALANCED_SOURCES") == 0 && report.relative_residual == 1);
  EXPECT(resfas_solver_free(shared) == RESFAS_OK && resfas_solver_free(NULL) == RESFAS_OK);
  FAILS(resfas_solver_create("thread=1", &shared), RESFAS_BAD_INPUT, "unknown option");
  EXPECT(shared == NULL);
}

static void models(void) {
  resfas_model* model;
  double one = 1, found[2];
  EXPECT(resfas_model_create(2, 1, "method=newton", &model) == RESFAS_OK);
  FAILS(resfas_model_add_well(model, 1, (int[]){0}, &one), RESFAS_BAD_INPUT, "counts from 0");
  EXPECT(resfas_model_add_connections(model, 1, (int[]){1}, (int[]){2}, &one, &one) == RESFAS_OK);
  EXPECT(resfas_model_add_well(model, 1, (int[]){2}, &one) == RESFAS_OK);
  FAILS(resfas_model_get(model, "pressures", 2, found), RESFAS_BAD_INPUT, "no solve");
  EXPECT(resfas_model_set(model, "sources", 2, (double[]){3, 0}) == RESFAS_OK);
  FAILS(resfas_model_solve(model, NULL), RESFAS_NOT_CONVERGED, "do not balance");
  EXPECT(resfas_model_set(model, "well_pressures", 1, (double[]){10}) == RESFAS_OK);
  EXPECT(resfas_model_solve(model, NULL) == RESFAS_OK);
  EXPECT(resfas_model_get(model, "pressures", 2, found) == RESFAS_OK);
  EXPECT(fabs(found[0] - 19) + fabs(found[1] - 13) < 1e-6);
  FAILS(resfas_model_get(model, "pressures", 1, found), RESFAS_BAD_INPUT, "room for 1");
  FAILS(resfas_model_set(model, NULL, 1, &one), RESFAS_BAD_INPUT, "known are");
  FAILS(resfas_model_add_well(model, 1, (int[]){1}, &one), RESFAS_BAD_INPUT, "cannot change");
  EXPECT(resfas_model_free(model) == RESFAS_OK);
}

/* A source q flows through T to a well at p, so the first pressure is p + q + q / T. */
static void gradients(void) {
  resfas_model* model;
  resfas_report report;
  double one = 1, two = 2, found[2];
  EXPECT(resfas_model_create(2, 0, NULL, &model) == RESFAS_OK);
  EXPECT(resfas_model_add_connections(model, 1, (int[]){0}, (int[]){1}, &two, NULL) == RESFAS_OK);
  EXPECT(resfas_model_add_well(model, 1, (int[]){1}, &one) == RESFAS_OK);
  FAILS(resfas_model_gradient(model, NULL), RESFAS_BAD_INPUT, "no solve");
  EXPECT(resfas_model_set(model, "sources", 2, (double[]){3, 0}) == RESFAS_OK);
  FAILS(resfas_model_solve(model, NULL), RESFAS_NOT_CONVERGED, "do not balance");
  FAILS(resfas_model_gradient(model, NULL), RESFAS_BAD_INPUT, "only a converged result");
  EXPECT(resfas_model_set(model, "well_pressures", 1, (double[]){10}) == RESFAS_OK);
  EXPECT(resfas_model_solve(model, NULL) == RESFAS_OK);
  FAILS(resfas_model_set_objective(model, "sources", 1, &one), RESFAS_BAD_INPUT, "known are");
  EXPECT(resfas_model_set_objective(model, "pressures", 1, &one) == RESFAS_OK);
  FAILS(resfas_model_gradient(model, NULL), RESFAS_BAD_INPUT, "need 2 values");
  EXPECT(resfas_model_set_objective(model, "pressures", 2, (double[]){1, 0}) == RESFAS_OK);
  EXPECT(resfas_model_gradient(model, &report) == RESFAS_OK && report.iterations > 0);
  EXPECT(resfas_model_get_gradient(model, "sources", 2, found) == RESFAS_OK);
  EXPECT(fabs(found[0] - 1.5) + fabs(found[1] - 1) < 1e-6);
  EXPECT(resfas_model_get_gradient(model, "transmissibilities", 1, found) == RESFAS_OK);
  EXPECT(fabs(found[0] + 0.75) < 1e-6);
  EXPECT(resfas_model_solve(model, NULL) == RESFAS_OK);
  FAILS(resfas_model_get_gradient(model, "sources", 2, found), RESFAS_BAD_INPUT, "no gradient");
  EXPECT(resfas_model_free(model) == RESFAS_OK);
}

int main(int count, char** arguments) {
  /* As Fortran hosts often do. */
  feenableexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW);
  if (count > 1) {
    FAILS(resfas_solver_create(NULL, &shared), RESFAS_NO_JVM, arguments[1]);
    FAILS(resfas_start(NULL, NULL), RESFAS_NO_JVM, arguments[1]);
  } else {
    matrices();
    models();
    gradients();
  }
  puts("passed");
}
