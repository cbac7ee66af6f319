/* Gathers a PETSc matrix on the first rank of its communicator, as compressed rows. */
#ifndef RESFAS_ROWS_H
#define RESFAS_ROWS_H

#include <petscmat.h>

/* On other ranks than the first, it has no rows. */
typedef struct {
  int size;
  int *starts, *columns;
  double* values;
} Rows;

/* All ranks of the matrix call it. */
PetscErrorCode rows_gather(Mat matrix, Rows* rows);

/* Changes the diagonal so that each row adds up to zero. */
void rows_close(Rows* rows);

PetscErrorCode rows_free(Rows* rows);

#endif
