package org.resfas.internal.linear;

import org.resfas.api.Hierarchy;
import org.resfas.api.LinearSolver;
import org.resfas.api.Monitor;
import org.resfas.api.SolverOptions;
import org.resfas.api.SquareMatrix;

/** A set-up as the host sees it: checked, one call at a time, for its matrix or the transpose. */
final class MatrixSolver implements LinearSolver {
  private final MatrixSetUp setUp;
  private final boolean isTransposed;

  MatrixSolver(MatrixSetUp setUp, boolean isTransposed) {
    this.setUp = setUp;
    this.isTransposed = isTransposed;
  }

  @Override
  public Solution solve(double[] b, double[] firstGuess, SolverOptions limits, Monitor monitor) {
    synchronized (setUp) {
      check("b", b);
      check("the first guess", firstGuess);
      return new LinearSolve(setUp.upToDate(isTransposed), setUp.correction(), b, limits, monitor)
          .run(firstGuess);
    }
  }

  @Override
  public void precondition(double[] r, double[] z) {
    synchronized (setUp) {
      check("r", r);
      checkLength("z", z);
      setUp.precondition(r, z, isTransposed);
    }
  }

  @Override
  public void update(SquareMatrix matrix) {
    synchronized (setUp) {
      setUp.update(matrix, isTransposed);
    }
  }

  @Override
  public LinearSolver transposed() {
    return new MatrixSolver(setUp, !isTransposed);
  }

  @Override
  public SolverOptions options() {
    return setUp.options;
  }

  @Override
  public Hierarchy hierarchy() {
    synchronized (setUp) {
      return setUp.cycle().present().hierarchy();
    }
  }

  @Override
  public void close() {
    synchronized (setUp) {
      setUp.close();
    }
  }

  private void checkLength(String name, double[] vector) {
    if (vector.length != setUp.size()) {
      throw new IllegalArgumentException(
          name
              + " has "
              + vector.length
              + " entries, but the matrix has "
              + setUp.size()
              + " rows");
    }
  }

  private void check(String name, double[] vector) {
    checkLength(name, vector);
    for (int i = 0; i < vector.length; i++) {
      if (!Double.isFinite(vector[i])) {
        throw new IllegalArgumentException("entry " + i + " of " + name + " is " + vector[i]);
      }
    }
  }
}
