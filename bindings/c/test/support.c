#include "support.h"

#include <math.h>
#include <pthread.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum { PATIENCE_MILLISECONDS = 60000 };

int status_of(void (*scenario)(void)) {
  pid_t child = fork();
  EXPECT(child >= 0);
  if (child == 0) {
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    scenario();
    exit(0);
  }
  int status;
  for (int waited = 0; waitpid(child, &status, WNOHANG) == 0; waited += 5) {
    if (waited > PATIENCE_MILLISECONDS) kill(child, SIGKILL);
    usleep(5000);
  }
  return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

int set_line(resfas_solver* solver, int size) {
  int *rows = calloc(6 * size, sizeof *rows), entries = 0;
  double* values = calloc(3 * size, sizeof *values);
  EXPECT(rows && values);
  int* columns = rows + 3 * size;
  for (int k = 1; k < 3 * size - 1; k++, entries++) {
    rows[entries] = k / 3;
    columns[entries] = k / 3 + k % 3 - 1;
    values[entries] = k % 3 == 1 ? 3 : -1;
  }
  int code =
      resfas_solver_set_matrix(solver, RESFAS_TRIPLETS, size, entries, 0, rows, columns, values);
  free(rows);
  free(values);
  return code;
}

resfas_solver* line_solver(const char* options, int size) {
  resfas_solver* solver;
  EXPECT(resfas_solver_create(options, &solver) == RESFAS_OK);
  EXPECT(set_line(solver, size) == RESFAS_OK);
  return solver;
}

double solve_line(resfas_solver* solver, int size) {
  double* x = calloc(size, sizeof *x);
  EXPECT(x);
  for (int i = 0; i < size; i++) x[i] = i == 0 || i == size - 1 ? 2 : 1;
  EXPECT(resfas_solver_solve(solver, size, x, x, NULL, NULL) == RESFAS_OK);
  /* Comparisons alone, which raise no floating-point flag. */
  for (int i = 0; i < size; i++) EXPECT(isgreater(x[i], 0.9999) && isless(x[i], 1.0001));
  double first = x[0];
  free(x);
  return first;
}

double solve_once(void) {
  resfas_solver* solver = line_solver(NULL, 500);
  double first = solve_line(solver, 500);
  EXPECT(resfas_solver_free(solver) == RESFAS_OK);
  return first;
}

static void* call(void* function) {
  ((void (*)(void))function)();
  return NULL;
}

void on_thread(void (*function)(void), size_t stack) {
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  EXPECT(pthread_attr_setstacksize(&attributes, stack) == 0);
  pthread_t thread;
  EXPECT(pthread_create(&thread, &attributes, call, (void*)function) == 0);
  pthread_join(thread, NULL);
}
