/* The preconditioner `-pc_type resfas`: one cycle, on the first rank of its communicator. */
#include <math.h>
#include <petsc/private/pcimpl.h>

#include "machine.h"
#include "refine.h"
#include "resfas.h"
#include "rows.h"

#if defined(PETSC_USE_COMPLEX) || !defined(PETSC_USE_REAL_DOUBLE)
#error "resfas needs a PETSc with real numbers in double precision"
#endif

#if PETSC_VERSION_LT(3, 23, 0)
typedef PetscOptionItems* OptionItems;
#else
typedef PetscOptionItems OptionItems;
#endif

/* The options of resfas that shape a cycle. */
static const struct {
  const char *name, *help;
} OPTIONS[] = {
    {"-pc_resfas_threads", "Threads; by default this rank's share of the cores"},
    {"-pc_resfas_levels", "The most levels, with the finest"},
    {"-pc_resfas_coarsening_factor", "Rows in an aggregate"},
    {"-pc_resfas_cycle", "v or w"},
    {"-pc_resfas_sweeps", "Sweeps of ILU on either side of the coarse correction"},
    {"-pc_resfas_relaxation", "ilu or krylov"},
    {"-pc_resfas_modes", "Modes in an aggregate; several need the jar with LAPACK"},
    {"-pc_resfas_mode_threshold", "The eigenvalue up to which modes are kept"},
    {"-pc_resfas_traces", "Traces on a face; several need the jar with LAPACK"},
    {"-pc_resfas_lumping", "Whether element matrices are kept diagonal"},
    {"-pc_resfas_weighting", "What the aggregation weighs edges by"},
    {"-pc_resfas_kernels", "auto, scalar or vector"},
};

enum { OPTION_COUNT = sizeof OPTIONS / sizeof *OPTIONS, VALUE_SIZE = 32, TEXT_SIZE = 4096 };

typedef struct {
  int rank, ranks;
  char values[OPTION_COUNT][VALUE_SIZE];
  char settings[TEXT_SIZE]; /* Those that the solver was made with. */
  resfas_solver* solver;    /* Only on the first rank, and only while it has a matrix. */
  VecScatter to_first;
  Vec whole;
} Resfas;

typedef int Cycle(resfas_solver*, int, const double*, double*);

static void write_settings(const Resfas* self, char text[TEXT_SIZE]) {
  *text = '\0';
  for (int i = 0, length = 0; i < OPTION_COUNT; i++) {
    if (!*self->values[i]) continue;
    length += snprintf(text + length, TEXT_SIZE - length, "%s%s=%s", length ? " " : "",
                       OPTIONS[i].name + strlen("-pc_resfas_"), self->values[i]);
  }
}

static void free_solver(Resfas* self) {
  resfas_solver_free(self->solver);
  self->solver = NULL;
}

/* A solver that has the same options is kept, and with it the levels. Returns a code of resfas. */
static int load(Resfas* self, const Rows* rows) {
  char settings[TEXT_SIZE];
  write_settings(self, settings);
  if (strcmp(settings, self->settings) != 0) free_solver(self);
  strcpy(self->settings, settings);
  int code = machine_start_java(self->ranks);
  if (code == RESFAS_OK && !self->solver) code = resfas_solver_create(settings, &self->solver);
  if (code != RESFAS_OK) return code;
  return resfas_solver_set_matrix(self->solver, RESFAS_ROWS, rows->size, rows->starts[rows->size],
                                  0, rows->starts, rows->columns, rows->values);
}

/* The reason has no room for words, so those go to standard error. */
static PetscErrorCode report(PC pc, int code) {
  Resfas* self = pc->data;
  PetscFunctionBegin;
  if (self->rank == 0) {
    PetscCall(PetscFPrintf(PETSC_COMM_SELF, stderr, "resfas: %s\n", resfas_message()));
  }
  free_solver(self);
  pc->failedreason = code == RESFAS_OUT_OF_MEMORY ? PC_FACTOR_OUTMEMORY : PC_FACTOR_OTHER;
  PetscFunctionReturn(0);
}

static PetscErrorCode has_constant_null_space(PC pc, PetscBool* constant) {
  MatNullSpace space;
  PetscFunctionBegin;
  *constant = PETSC_FALSE;
  PetscCall(MatGetNullSpace(pc->pmat, &space));
  if (space) PetscCall(MatNullSpaceGetVecs(space, constant, NULL, NULL));
  PetscFunctionReturn(0);
}

static PetscErrorCode set_up(PC pc) {
  Resfas* self = pc->data;
  Rows rows;
  PetscBool closed;
  PetscFunctionBegin;
  PetscCall(rows_gather(pc->pmat, &rows));
  PetscCall(has_constant_null_space(pc, &closed));
  /* What assembly leaves in the sums would pass for a leak, and the cycle would invert it. */
  if (closed) rows_close(&rows);
  int code = rows.size > 0 ? load(self, &rows) : RESFAS_OK;
  PetscCall(rows_free(&rows));
  PetscCallMPI(MPI_Bcast(&code, 1, MPI_INT, 0, PetscObjectComm((PetscObject)pc)));
  PetscCheck(code == RESFAS_OK || !pc->erroriffailure, PetscObjectComm((PetscObject)pc),
             PETSC_ERR_LIB, "resfas: %s", resfas_message());
  pc->failedreason = PC_NOERROR;
  if (code != RESFAS_OK) PetscCall(report(pc, code));
  PetscFunctionReturn(0);
}

static PetscErrorCode run(PC pc, Cycle* cycle, Vec r, Vec z) {
  Resfas* self = pc->data;
  PetscInt size;
  PetscScalar* values;
  PetscFunctionBegin;
  if (!self->whole) PetscCall(VecScatterCreateToZero(r, &self->to_first, &self->whole));
  PetscCall(VecScatterBegin(self->to_first, r, self->whole, INSERT_VALUES, SCATTER_FORWARD));
  PetscCall(VecScatterEnd(self->to_first, r, self->whole, INSERT_VALUES, SCATTER_FORWARD));
  PetscCall(VecGetLocalSize(self->whole, &size));
  PetscCall(VecGetArray(self->whole, &values));
  int code = self->solver ? cycle(self->solver, (int)size, values, values) : RESFAS_BAD_INPUT;
  /* That is how PETSc tells all ranks of a failure. An r that is not finite is none of ours. */
  for (PetscInt i = 0; code != RESFAS_OK && i < size; i++) values[i] = INFINITY;
  if (code != RESFAS_OK && code != RESFAS_BAD_INPUT) PetscCall(report(pc, code));
  PetscCall(VecRestoreArray(self->whole, &values));
  PetscCall(VecScatterBegin(self->to_first, self->whole, z, INSERT_VALUES, SCATTER_REVERSE));
  PetscCall(VecScatterEnd(self->to_first, self->whole, z, INSERT_VALUES, SCATTER_REVERSE));
  PetscFunctionReturn(0);
}

static PetscErrorCode apply(PC pc, Vec r, Vec z) {
  return run(pc, resfas_solver_precondition, r, z);
}

static PetscErrorCode apply_transpose(PC pc, Vec r, Vec z) {
  return run(pc, resfas_solver_precondition_transposed, r, z);
}

static PetscErrorCode set_from_options(PC pc, OptionItems PetscOptionsObject) {
  Resfas* self = pc->data;
  PetscFunctionBegin;
  PetscOptionsHeadBegin(PetscOptionsObject, "resfas options");
  for (int i = 0; i < OPTION_COUNT; i++) {
    PetscCall(PetscOptionsString(OPTIONS[i].name, OPTIONS[i].help, "None", self->values[i],
                                 self->values[i], VALUE_SIZE, NULL));
  }
  PetscOptionsHeadEnd();
  PetscFunctionReturn(0);
}

static PetscErrorCode view(PC pc, PetscViewer viewer) {
  Resfas* self = pc->data;
  PetscBool ascii;
  char table[TEXT_SIZE] = "no levels", *rest = table;
  PetscFunctionBegin;
  PetscCall(PetscObjectTypeCompare((PetscObject)viewer, PETSCVIEWERASCII, &ascii));
  if (!ascii) PetscFunctionReturn(0);
  PetscCall(PetscViewerASCIIPrintf(viewer, "  options: %s\n",
                                   *self->settings ? self->settings : "the defaults"));
  if (self->ranks > 1) {
    PetscCall(PetscViewerASCIIPrintf(viewer, "  gathered from %d ranks\n", self->ranks));
  }
  PetscCall(PetscViewerASCIIPrintf(viewer, "  share of the machine: %s\n",
                                   *machine_flags() ? machine_flags() : "all"));
  if (self->solver) resfas_solver_describe(self->solver, sizeof table, table);
  for (const char* line; self->rank == 0 && (line = strtok_r(rest, "\n", &rest));) {
    PetscCall(PetscViewerASCIIPrintf(viewer, "  %s\n", line));
  }
  PetscFunctionReturn(0);
}

static PetscErrorCode reset(PC pc) {
  Resfas* self = pc->data;
  PetscFunctionBegin;
  free_solver(self);
  PetscCall(VecScatterDestroy(&self->to_first));
  PetscCall(VecDestroy(&self->whole));
  PetscFunctionReturn(0);
}

static PetscErrorCode destroy(PC pc) {
  PetscFunctionBegin;
  PetscCall(reset(pc));
  PetscCall(PetscFree(pc->data));
  PetscFunctionReturn(0);
}

static PetscErrorCode create(PC pc) {
  Resfas* self;
  PetscFunctionBegin;
  PetscCall(PetscNew(&self));
  PetscCallMPI(MPI_Comm_rank(PetscObjectComm((PetscObject)pc), &self->rank));
  PetscCallMPI(MPI_Comm_size(PetscObjectComm((PetscObject)pc), &self->ranks));
  pc->data = self;
  pc->ops->setup = set_up;
  pc->ops->apply = apply;
  pc->ops->applytranspose = apply_transpose;
  pc->ops->postsolve = refine;
  pc->ops->setfromoptions = set_from_options;
  pc->ops->view = view;
  pc->ops->reset = reset;
  pc->ops->destroy = destroy;
  PetscFunctionReturn(0);
}

/* PETSc calls this, on all ranks, when -dll_append names the library. */
__attribute__((visibility("default"))) PetscErrorCode PetscDLLibraryRegister_resfas_petsc(void) {
  PetscFunctionBegin;
  PetscCall(machine_count_ranks());
  PetscCall(PCRegister("resfas", create));
  PetscFunctionReturn(0);
}
