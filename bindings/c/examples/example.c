/* A sparse system, and then a nonlinear problem, on a line of cells. */
#include <stdio.h>
#include <stdlib.h>

#include "resfas.h"

enum { N = 1000 };

static void check(int code) {
  if (code != RESFAS_OK) {
    fprintf(stderr, "resfas: %s\n", resfas_message());
    exit(code);
  }
}

static void solve_matrix(void) {
  static int starts[N + 1], columns[3 * N];
  static double values[3 * N], b[N], x[N];
  int entries = 0;
  for (int i = 0; i < N; i++) {
    for (int j = i > 0 ? i - 1 : 0; j <= i + 1 && j < N; j++) {
      columns[entries] = j;
      values[entries++] = i == j ? 2 : -1;
    }
    starts[i + 1] = entries;
    b[i] = 1;
  }
  resfas_solver* solver;
  check(resfas_solver_create("tolerance=1e-8", &solver));
  check(resfas_solver_set_matrix(solver, RESFAS_ROWS, N, entries, 0, starts, columns, values));
  check(resfas_solver_solve(solver, N, b, x, NULL, NULL));
  check(resfas_solver_free(solver));
  printf("largest x: %.1f\n", x[N / 2]);
}

static void solve_model(void) {
  static int a[N - 1], b[N - 1];
  static double transmissibilities[N - 1];
  for (int c = 0; c < N - 1; c++) {
    a[c] = c;
    b[c] = c + 1;
    transmissibilities[c] = N;
  }
  resfas_model* model;
  double fluxes[2];
  check(resfas_model_create(N, 0, NULL, &model));
  check(resfas_model_add_connections(model, N - 1, a, b, transmissibilities, NULL));
  check(resfas_model_add_pressure_faces(model, 2, (int[]){0, N - 1}, (double[]){2 * N, 2 * N}));
  check(resfas_model_set(model, "exponential", 1, (double[]){1}));
  check(resfas_model_set(model, "boundary_pressures", 2, (double[]){1, 0}));
  check(resfas_model_solve(model, NULL));
  check(resfas_model_get(model, "boundary_fluxes", 2, fluxes));
  check(resfas_model_free(model));
  printf("flow rate: %.4f\n", fluxes[1]); /* close to e - 1 */
}

int main(void) {
  solve_matrix();
  solve_model();
}
