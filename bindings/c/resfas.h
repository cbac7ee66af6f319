/* resfas for C and Fortran. The first call starts a JVM, of Java 17 or later.
 *
 * Any thread may call any function, and calls on one object take turns. Each returns RESFAS_OK or
 * an error code, and resfas_message() then says why. Arrays are copied, so the caller keeps them.
 * Options are written "tolerance=1e-6 threads=2"; NULL is none.
 *
 * These do not come back as a code, and may end the process: a wild pointer, an array shorter than
 * its count, a handle that has been freed, a call from a signal handler or a longjmp out of a call,
 * a crash of the JVM or of a native library in it, memory that the system refuses the running JVM
 * outside its heap, and a change of the handler of SIGSEGV while Java code runs.
 *
 * A call leaves the host's locale, stack, floating-point state, signal mask and handlers as they
 * were, except that a relay stays in front of its handler of SIGSEGV. The host may set a new one
 * between calls. But an object with several threads runs Java code for some milliseconds after a
 * call: free it first. To set a handler at any time at all, preload the JDK's libjsig.so.
 *
 * In a child that is forked after the JVM has started, calls fail with RESFAS_NO_JVM. */
#ifndef RESFAS_H
#define RESFAS_H

#ifdef __cplusplus
extern "C" {
#endif

enum resfas_code {
  RESFAS_OK = 0,
  RESFAS_NOT_CONVERGED = 1, /* The values are an iterate, and no answer. */
  RESFAS_BAD_INPUT = 2,
  RESFAS_OUT_OF_MEMORY = 3,
  RESFAS_NO_JVM = 4, /* Java or the jar could not be loaded, or the process is a fork. */
  RESFAS_DEFECT = 5,
  RESFAS_NO_THREAD = 6 /* The system refused to create a thread. */
};

enum resfas_layout { RESFAS_ROWS = 0, RESFAS_COLUMNS = 1, RESFAS_TRIPLETS = 2 };

typedef struct resfas_report {
  int iterations;
  double relative_residual;
  char status[32]; /* "CONVERGED", or the reason */
} resfas_report;

/* Starts the JVM, or joins the process's own; once it runs, this does nothing. It need not be
 * called. A NULL jar is RESFAS_JAR, or else resfas.jar beside the library. NULL options are those
 * of RESFAS_JAVA_OPTIONS, such as "-Xmx8g". Java is that of JAVA_HOME, or else of the build. */
int resfas_start(const char* jar, const char* java_options);

/* Returns why this thread's last call failed, or how its solve ended. It holds until the next. */
const char* resfas_message(void);

/* Sparse matrices */

typedef struct resfas_solver resfas_solver;

int resfas_solver_create(const char* options, resfas_solver** solver);

/* Sets up, or takes a new matrix and keeps the coarse levels if it can. Indices count from base, 0
 * or 1. By rows, `rows` holds the size + 1 starts, and by columns `columns` does. Entries in one
 * place add up. */
int resfas_solver_set_matrix(resfas_solver* solver, int layout, int size, int entries, int base,
                             const int* rows, const int* columns, const double* values);

/* Takes new values, in the order of the last matrix's. */
int resfas_solver_set_values(resfas_solver* solver, int entries, const double* values);

/* Writes x. The guess may be x itself, or NULL for zero. The report may be NULL. */
int resfas_solver_solve(resfas_solver* solver, int size, const double* b, double* x,
                        const double* guess, resfas_report* report);

/* Writes what one cycle makes of A z = r. */
int resfas_solver_precondition(resfas_solver* solver, int size, const double* r, double* z);

/* The same for the transposed matrix. */
int resfas_solver_precondition_transposed(resfas_solver* solver, int size, const double* r,
                                          double* z);

/* Writes a table of the levels, in at most size bytes. */
int resfas_solver_describe(resfas_solver* solver, int size, char* text);

int resfas_solver_free(resfas_solver* solver);

/* Starts the JVM and runs a solver with these options on made-up matrices, for about a second, so
 * that the first real calls are faster. Call it on a spare thread while the host reads its input.
 */
int resfas_solver_warm_up(const char* options);

/* The nonlinear problem: first its grid, then arrays by name and solves, in turn */

typedef struct resfas_model resfas_model;

/* Cells count from base, 0 or 1. The options may also hold "method" and "averaging". */
int resfas_model_create(int cells, int base, const char* options, resfas_model** model);

/* If halves_b is NULL, halves_a holds whole transmissibilities. */
int resfas_model_add_connections(resfas_model* model, int count, const int* cells_a,
                                 const int* cells_b, const double* halves_a,
                                 const double* halves_b);

int resfas_model_add_pressure_faces(resfas_model* model, int count, const int* cells,
                                    const double* halves);

int resfas_model_add_well(resfas_model* model, int count, const int* cells,
                          const double* well_indices);

/* Sets an array such as "sources" or "exponential", until it is set again. A count of 0 takes it
 * back. An unknown name lists the known ones. */
int resfas_model_set(resfas_model* model, const char* name, int count, const double* values);

int resfas_model_solve(resfas_model* model, resfas_report* report);

/* Writes an array of the last solve, such as "pressures" or "well_rates". */
int resfas_model_get(resfas_model* model, const char* name, int count, double* values);

/* Sets the derivatives of the host's objective by an array of a solve, such as "pressures" or
 * "well_rates", until they are set again. A count of 0 takes them back. */
int resfas_model_set_objective(resfas_model* model, const char* name, int count,
                               const double* derivatives);

/* Solves the adjoint of the last solve, which must have converged. */
int resfas_model_gradient(resfas_model* model, resfas_report* report);

/* Writes the objective's derivatives by a parameter, such as "transmissibilities" or "sources". */
int resfas_model_get_gradient(resfas_model* model, const char* name, int count, double* values);

int resfas_model_free(resfas_model* model);

#ifdef __cplusplus
}
#endif

#endif
