#include "rows.h"

#include <limits.h>

static PetscErrorCode copy(Mat local, Rows* rows) {
  PetscInt size;
  MatInfo info;
  PetscFunctionBegin;
  PetscCall(MatGetSize(local, &size, NULL));
  PetscCall(MatGetInfo(local, MAT_LOCAL, &info));
  PetscCheck(info.nz_used < INT_MAX && size < INT_MAX, PETSC_COMM_SELF, PETSC_ERR_SUP,
             "resfas takes at most 2^31 entries");
  size_t entries = (size_t)info.nz_used;
  PetscCall(PetscMalloc3(size + 1, &rows->starts, entries, &rows->columns, entries, &rows->values));
  rows->size = (int)size;
  rows->starts[0] = 0;
  for (int i = 0, k = 0; i < size; rows->starts[++i] = k) {
    PetscInt count;
    const PetscInt* columns;
    const PetscScalar* values;
    PetscCall(MatGetRow(local, i, &count, &columns, &values));
    for (PetscInt j = 0; j < count; j++, k++) {
      rows->columns[k] = (int)columns[j];
      rows->values[k] = values[j];
    }
    PetscCall(MatRestoreRow(local, i, &count, &columns, &values));
  }
  PetscFunctionReturn(0);
}

static PetscErrorCode gather(Mat aij, Rows* rows) {
  int rank;
  PetscInt size;
  IS wanted;
  Mat* local;
  PetscFunctionBegin;
  PetscCallMPI(MPI_Comm_rank(PetscObjectComm((PetscObject)aij), &rank));
  PetscBool sequential;
  PetscCall(PetscObjectBaseTypeCompare((PetscObject)aij, MATSEQAIJ, &sequential));
  if (sequential) {
    PetscCall(copy(aij, rows));
    PetscFunctionReturn(0);
  }
  PetscCall(MatGetSize(aij, &size, NULL));
  PetscCall(ISCreateStride(PETSC_COMM_SELF, rank == 0 ? size : 0, 0, 1, &wanted));
  PetscCall(MatCreateSubMatrices(aij, 1, &wanted, &wanted, MAT_INITIAL_MATRIX, &local));
  PetscCall(copy(local[0], rows));
  PetscCall(MatDestroySubMatrices(1, &local));
  PetscCall(ISDestroy(&wanted));
  PetscFunctionReturn(0);
}

PetscErrorCode rows_gather(Mat matrix, Rows* rows) {
  MPI_Comm comm = PetscObjectComm((PetscObject)matrix);
  PetscInt height, width;
  PetscBool is_aij, is_nested, has_rows;
  Mat aij = NULL;
  PetscFunctionBegin;
  PetscCall(MatGetSize(matrix, &height, &width));
  PetscCheck(height == width, comm, PETSC_ERR_ARG_SIZ, "resfas needs a square matrix");
  PetscCall(PetscObjectBaseTypeCompareAny((PetscObject)matrix, &is_aij, MATSEQAIJ, MATMPIAIJ, ""));
  PetscCall(PetscObjectTypeCompare((PetscObject)matrix, MATNEST, &is_nested));
  PetscCall(MatHasOperation(matrix, MATOP_GET_ROW, &has_rows));
  PetscCheck(has_rows || is_nested, comm, PETSC_ERR_SUP,
             "resfas needs the entries of its matrix; give KSPSetOperators an assembled Pmat");
  if (!is_aij) PetscCall(MatConvert(matrix, MATAIJ, MAT_INITIAL_MATRIX, &aij));
  PetscCall(gather(is_aij ? matrix : aij, rows));
  PetscCall(MatDestroy(&aij));
  PetscFunctionReturn(0);
}

void rows_close(Rows* rows) {
  for (int i = 0; i < rows->size; i++) {
    double others = 0, *diagonal = NULL;
    for (int k = rows->starts[i]; k < rows->starts[i + 1]; k++) {
      if (rows->columns[k] == i) {
        diagonal = rows->values + k;
      } else {
        others += rows->values[k];
      }
    }
    if (diagonal) *diagonal = -others;
  }
}

PetscErrorCode rows_free(Rows* rows) {
  return PetscFree3(rows->starts, rows->columns, rows->values);
}
