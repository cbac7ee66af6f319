/* A PETSc program that knows nothing of resfas. It solves for a known field in rough rock, once for
 * each of -steps, and prints how each solve went.
 *
 *   -closed      no fixed pressure: the constant null space is attached, and row sums are inexact
 *   -fields      two unknowns in a cell, for fieldsplit
 *   -transposed  a skewed matrix, solved with its transpose
 *   -poisoned    the first matrix holds a NaN */
#include <petscksp.h>

enum { SIDE = 20, CELLS = SIDE * SIDE * SIDE };

static PetscBool given(const char* flag) {
  PetscBool set = PETSC_FALSE;
  PetscOptionsHasName(NULL, NULL, flag, &set);
  return set;
}

static double conductance(PetscInt a, PetscInt b, PetscInt step) {
  return exp(3 * sin(0.7 * a * b) + step * cos(1.3 * (a + b)));
}

static PetscErrorCode assemble(Mat matrix, PetscInt fields, PetscInt step) {
  PetscInt first, end;
  PetscBool closed = given("-closed"), skewed = given("-transposed");
  PetscFunctionBegin;
  PetscCall(MatGetOwnershipRange(matrix, &first, &end));
  for (PetscInt row = first; row < end; row++) {
    PetscInt cell = row / fields;
    double scale = skewed ? 2 + sin(row) : 1, diagonal = !closed && cell < SIDE * SIDE ? 10 : 0;
    for (PetscInt stride = 1; stride < CELLS; stride *= SIDE) {
      for (PetscInt way = -1; way <= 1; way += 2) {
        PetscInt place = cell / stride % SIDE + way;
        if (place < 0 || place == SIDE) continue;
        double t = conductance(cell, cell + way * stride, step);
        diagonal += t;
        PetscCall(MatSetValue(matrix, row, row + way * stride * fields, -scale * t, INSERT_VALUES));
      }
    }
    if (fields > 1) PetscCall(MatSetValue(matrix, row, row ^ 1, -0.001, INSERT_VALUES));
    diagonal = closed ? diagonal * (1 + 1e-13) : diagonal + 0.001 * (fields - 1);
    if (row == end - 1 && step == 0 && given("-poisoned")) diagonal = NAN;
    PetscCall(MatSetValue(matrix, row, row, scale * diagonal, INSERT_VALUES));
  }
  PetscCall(MatAssemblyBegin(matrix, MAT_FINAL_ASSEMBLY));
  PetscCall(MatAssemblyEnd(matrix, MAT_FINAL_ASSEMBLY));
  PetscFunctionReturn(0);
}

static PetscErrorCode solve(KSP ksp, Mat matrix) {
  Vec right, b, x;
  PetscInt first, end, iterations;
  MatNullSpace space;
  PetscFunctionBegin;
  PetscCall(MatCreateVecs(matrix, &right, &b));
  PetscCall(VecDuplicate(b, &x));
  PetscCall(VecGetOwnershipRange(right, &first, &end));
  for (PetscInt i = first; i < end; i++) {
    PetscCall(VecSetValue(right, i, sin(1e-3 * i), INSERT_VALUES));
  }
  PetscCall(VecAssemblyBegin(right));
  PetscCall(VecAssemblyEnd(right));
  PetscCall(MatGetNullSpace(matrix, &space));
  if (space) PetscCall(MatNullSpaceRemove(space, right));
  PetscCall((given("-transposed") ? MatMultTranspose : MatMult)(matrix, right, b));
  PetscCall((given("-transposed") ? KSPSolveTranspose : KSPSolve)(ksp, b, x));

  PC pc;
  KSPConvergedReason reason;
  PCFailedReason failure;
  double error;
  PetscCall(KSPGetConvergedReason(ksp, &reason));
  PetscCall(KSPGetIterationNumber(ksp, &iterations));
  PetscCall(KSPGetPC(ksp, &pc));
  PetscCall(PCGetFailedReason(pc, &failure));
  PetscCall(VecAXPY(x, -1, right));
  PetscCall(VecNorm(x, NORM_INFINITY, &error));
  PetscCall(PetscPrintf(PETSC_COMM_WORLD, "solved: %s %s %d %g\n", KSPConvergedReasons[reason],
                        PCFailedReasons[failure], (int)iterations, error));
  PetscCall(VecDestroy(&right));
  PetscCall(VecDestroy(&b));
  PetscCall(VecDestroy(&x));
  PetscFunctionReturn(0);
}

int main(int count, char** arguments) {
  Mat matrix;
  KSP ksp;
  PetscInt steps = 1;
  PetscCall(PetscInitialize(&count, &arguments, NULL, NULL));
  PetscCall(PetscOptionsGetInt(NULL, NULL, "-steps", &steps, NULL));
  PetscInt fields = given("-fields") ? 2 : 1;
  PetscCall(MatCreate(PETSC_COMM_WORLD, &matrix));
  PetscCall(MatSetSizes(matrix, PETSC_DECIDE, PETSC_DECIDE, fields * CELLS, fields * CELLS));
  PetscCall(MatSetBlockSize(matrix, fields));
  PetscCall(MatSetFromOptions(matrix));
  PetscCall(MatSeqAIJSetPreallocation(matrix, 8, NULL));
  PetscCall(MatMPIAIJSetPreallocation(matrix, 8, NULL, 8, NULL));
  PetscCall(MatSeqSBAIJSetPreallocation(matrix, fields, 8, NULL));
  PetscCall(MatMPISBAIJSetPreallocation(matrix, fields, 8, NULL, 8, NULL));
  if (given("-closed")) {
    MatNullSpace constants;
    PetscCall(MatNullSpaceCreate(PETSC_COMM_WORLD, PETSC_TRUE, 0, NULL, &constants));
    PetscCall(MatSetNullSpace(matrix, constants));
    PetscCall(MatNullSpaceDestroy(&constants));
  }
  PetscCall(KSPCreate(PETSC_COMM_WORLD, &ksp));
  PetscCall(KSPSetTolerances(ksp, 1e-9, 0, PETSC_DEFAULT, 300));
  PetscCall(KSPSetOperators(ksp, matrix, matrix));
  PetscCall(KSPSetFromOptions(ksp));
  for (PetscInt step = 0; step < steps; step++) {
    PetscCall(assemble(matrix, fields, step));
    PetscCall(KSPSetOperators(ksp, matrix, matrix));
    PetscCall(solve(ksp, matrix));
  }
  PetscCall(KSPDestroy(&ksp));
  PetscCall(MatDestroy(&matrix));
  return PetscFinalize();
}
