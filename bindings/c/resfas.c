#include "resfas.h"

#include <string.h>

#include "call.h"
#include "message.h"
#include "start.h"

#define STRING "Ljava/lang/String;"
#define ANSWER "Lorg/resfas/internal/bindings/Answer;"

/* A solver or a model is its object in the JVM. */
#define CALL(handle, ...)                               \
  ((handle) ? call_java((jobject)(handle), __VA_ARGS__) \
            : fail(RESFAS_BAD_INPUT, "the " #handle " is NULL"))

int resfas_start(const char* jar, const char* java_options) {
  return start_java(jar, java_options);
}

const char* resfas_message(void) { return message_buffer(); }

/* Reads how a solve went, and lets go of its answer. */
static int conclude(int code, jobject answer, resfas_report* wanted) {
  resfas_report report = {0, 0, ""};
  double summary[2] = {0, 0};
  if (code == RESFAS_OK) code = call_java(answer, "get", "(" STRING ")[D", "summary", 2, summary);
  if (code == RESFAS_OK)
    code = call_java(answer, "status", "()" STRING, (int)sizeof report.status, report.status);
  if (code == RESFAS_OK)
    code = call_java(answer, "message", "()" STRING, MESSAGE_SIZE, message_buffer());
  if (answer) call_release(answer);
  report.iterations = (int)summary[0];
  report.relative_residual = summary[1];
  if (wanted) *wanted = report;
  return code == RESFAS_OK && strcmp(report.status, "CONVERGED") != 0 ? RESFAS_NOT_CONVERGED : code;
}

static int close_and_release(jobject handle) {
  if (!handle) return RESFAS_OK;
  int code = call_java(handle, "close", "()V");
  call_release(handle);
  return code;
}

int resfas_solver_create(const char* options, resfas_solver** solver) {
  if (!solver) return fail(RESFAS_BAD_INPUT, "the place for the solver is NULL");
  jobject made = NULL;
  int code = call_java(NULL, "MatrixHandle", "(" STRING ")V", options, &made);
  *solver = (resfas_solver*)made;
  return code;
}

int resfas_solver_set_matrix(resfas_solver* solver, int layout, int size, int entries, int base,
                             const int* rows, const int* columns, const double* values) {
  const char* name = layout == RESFAS_ROWS       ? "rows"
                     : layout == RESFAS_COLUMNS  ? "columns"
                     : layout == RESFAS_TRIPLETS ? "triplets"
                                                 : "";
  int starts = (int)((unsigned)size + 1);
  return CALL(solver, "setMatrix", "(" STRING "II[I[I[D)V", name, size, base,
              layout == RESFAS_ROWS ? starts : entries, rows,
              layout == RESFAS_COLUMNS ? starts : entries, columns, entries, values);
}

int resfas_solver_set_values(resfas_solver* solver, int entries, const double* values) {
  return CALL(solver, "setValues", "([D)V", entries, values);
}

int resfas_solver_solve(resfas_solver* solver, int size, const double* b, double* x,
                        const double* guess, resfas_report* report) {
  jobject answer = NULL;
  int code = CALL(solver, "solve", "([D[D" STRING ")" ANSWER, size, b, guess ? size : 0, guess, "",
                  &answer);
  if (code == RESFAS_OK) code = call_java(answer, "get", "(" STRING ")[D", "x", size, x);
  return conclude(code, answer, report);
}

int resfas_solver_precondition(resfas_solver* solver, int size, const double* r, double* z) {
  return CALL(solver, "precondition", "([D)[D", size, r, size, z);
}

int resfas_solver_precondition_transposed(resfas_solver* solver, int size, const double* r,
                                          double* z) {
  return CALL(solver, "precondition", "([DZ)[D", size, r, 1, size, z);
}

int resfas_solver_describe(resfas_solver* solver, int size, char* text) {
  if (size < 1 || !text) return fail(RESFAS_BAD_INPUT, "there is no room for the text");
  return CALL(solver, "describe", "()" STRING, size, text);
}

int resfas_solver_warm_up(const char* options) {
  resfas_solver* solver;
  int code = resfas_solver_create(options, &solver);
  if (code == RESFAS_OK) code = CALL(solver, "warmUp", "()V");
  int closed = resfas_solver_free(solver);
  return code == RESFAS_OK ? closed : code;
}

int resfas_solver_free(resfas_solver* solver) { return close_and_release((jobject)solver); }

int resfas_model_create(int cells, int base, const char* options, resfas_model** model) {
  if (!model) return fail(RESFAS_BAD_INPUT, "the place for the model is NULL");
  jobject made = NULL;
  int code = call_java(NULL, "ModelHandle", "(II" STRING ")V", cells, base, options, &made);
  *model = (resfas_model*)made;
  return code;
}

int resfas_model_add_connections(resfas_model* model, int count, const int* cells_a,
                                 const int* cells_b, const double* halves_a,
                                 const double* halves_b) {
  return CALL(model, "addConnections", "([I[I[D[D)V", count, cells_a, count, cells_b, count,
              halves_a, halves_b ? count : 0, halves_b);
}

int resfas_model_add_pressure_faces(resfas_model* model, int count, const int* cells,
                                    const double* halves) {
  return CALL(model, "addPressureFaces", "([I[D)V", count, cells, count, halves);
}

int resfas_model_add_well(resfas_model* model, int count, const int* cells,
                          const double* well_indices) {
  return CALL(model, "addWell", "([I[D)V", count, cells, count, well_indices);
}

int resfas_model_set(resfas_model* model, const char* name, int count, const double* values) {
  return CALL(model, "set", "(" STRING "[D)V", name, count, values);
}

int resfas_model_solve(resfas_model* model, resfas_report* report) {
  jobject answer = NULL;
  int code = CALL(model, "solve", "()" ANSWER, &answer);
  return conclude(code, answer, report);
}

int resfas_model_get(resfas_model* model, const char* name, int count, double* values) {
  return CALL(model, "get", "(" STRING ")[D", name, count, values);
}

int resfas_model_set_objective(resfas_model* model, const char* name, int count,
                               const double* derivatives) {
  return CALL(model, "setObjective", "(" STRING "[D)V", name, count, derivatives);
}

int resfas_model_gradient(resfas_model* model, resfas_report* report) {
  jobject answer = NULL;
  int code = CALL(model, "gradient", "()" ANSWER, &answer);
  return conclude(code, answer, report);
}

int resfas_model_get_gradient(resfas_model* model, const char* name, int count, double* values) {
  return CALL(model, "getGradient", "(" STRING ")[D", name, count, values);
}

int resfas_model_free(resfas_model* model) { return close_and_release((jobject)model); }
