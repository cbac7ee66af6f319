package org.resfas.internal.sparse;

import org.resfas.internal.parallel.Team;

/**
 * What Krylov methods and AMG need of a square matrix, however it is stored.
 *
 * <p>There are two ways to store one. {@link SparseMatrix} has compressed rows, of any shape and
 * pattern, as products need. {@code SlicedMatrix} lies on a level's own pattern, so that it runs on
 * the vector kernels and is assembled without a search.
 */
public interface Matrix {
  int rowCount();

  double diagonal(int row);

  /** Sets y to A x. */
  void multiply(Team team, double[] x, double[] y);

  /** Sets r to b - A x. */
  void residual(Team team, double[] b, double[] x, double[] r);

  /** Writes one row of this matrix times another. */
  void writeProduct(int row, SparseMatrix right, RowBuffer product);

  /** Returns this matrix times another. Its pattern does not depend on the values. */
  default SparseMatrix times(Team team, SparseMatrix right) {
    return SparseMatrix.ofRows(
        team, rowCount(), right.columnCount(), (i, row) -> writeProduct(i, right, row));
  }

  /** Returns the present values in compressed rows. */
  default SparseMatrix compressed(Team team) {
    return times(team, SparseMatrix.identity(rowCount()));
  }
}
