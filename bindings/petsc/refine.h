/* Makes a Krylov method's claim of convergence true.
 *
 * GMRES, BiCGStab and their kin take the preconditioner for a linear map. The cycle relaxes in
 * single precision and adapts on its coarse levels, so their recurrences may reach 1e-9 while the
 * true residual is 1e-5. A restart computes the true one, and goes on from there if it must. */
#ifndef RESFAS_REFINE_H
#define RESFAS_REFINE_H

#include <petscksp.h>

/* Follows a solve, as a preconditioner's postsolve. It adds its iterations to those of the solve.
 */
PetscErrorCode refine(PC pc, KSP ksp, Vec b, Vec x);

#endif
