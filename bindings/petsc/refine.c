#include "refine.h"

#include <petsc/private/kspimpl.h>

/* Each restart gains some five digits. One that cannot end has met the limit of double precision.
 */
enum { MOST_RESTARTS = 3 };

static const char* const NAME = "resfas refinement";

static PetscErrorCode is_needed(KSP ksp, PetscBool* needed) {
  PetscBool keeps_true_residual, is_restart;
  PetscFunctionBegin;
  PetscCall(PetscObjectTypeCompareAny((PetscObject)ksp, &keeps_true_residual, KSPFGMRES, KSPGCR,
                                      KSPCG, KSPFCG, KSPFBCGS, KSPRICHARDSON, KSPCHEBYSHEV, ""));
  PetscCall(PetscStrcmp(((PetscObject)ksp)->name, NAME, &is_restart));
  *needed = !keeps_true_residual && !is_restart && ksp->its > 0 &&
            (ksp->reason == KSP_CONVERGED_RTOL || ksp->reason == KSP_CONVERGED_ATOL);
  PetscFunctionReturn(0);
}

static PetscErrorCode create_restart(PC pc, KSP ksp, KSP* restart) {
  PetscFunctionBegin;
  PetscCall(KSPCreate(PetscObjectComm((PetscObject)ksp), restart));
  PetscCall(PetscObjectSetName((PetscObject)*restart, NAME));
  PetscCall(KSPSetType(*restart, ((PetscObject)ksp)->type_name));
  PetscCall(KSPSetPC(*restart, pc));
  PetscCall(KSPSetPCSide(*restart, ksp->pc_side));
  PetscCall(KSPSetNormType(*restart, ksp->normtype));
  PetscCall(KSPSetInitialGuessNonzero(*restart, PETSC_TRUE));
  PetscCall(KSPSetErrorIfNotConverged(*restart, ksp->errorifnotconverged));
  PetscCall(
      KSPSetTolerances(*restart, 0, PetscMax(ksp->ttol, ksp->rnorm), ksp->divtol, ksp->max_it));
  PetscFunctionReturn(0);
}

PetscErrorCode refine(PC pc, KSP ksp, Vec b, Vec x) {
  PetscBool needed = PETSC_FALSE;
  KSP restart;
  PetscFunctionBegin;
  PetscCall(is_needed(ksp, &needed));
  if (!needed) PetscFunctionReturn(0);
  PetscCall(create_restart(pc, ksp, &restart));
  for (int round = 0; round < MOST_RESTARTS; round++) {
    PetscCall((ksp->transpose_solve ? KSPSolveTranspose : KSPSolve)(restart, b, x));
    ksp->its += restart->its;
    ksp->totalits += restart->its;
    ksp->rnorm = restart->rnorm;
    if (restart->reason < 0) ksp->reason = restart->reason;
    if (restart->reason < 0 || restart->its == 0) break;
  }
  PetscCall(KSPDestroy(&restart));
  PetscFunctionReturn(0);
}
