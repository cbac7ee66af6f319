package org.resfas.internal.linear;

import org.resfas.api.LinearProvider;
import org.resfas.api.LinearSolver;
import org.resfas.api.SolverOptions;
import org.resfas.api.SquareMatrix;
import org.resfas.internal.parallel.ThreadPool;

/** The cycle as a solver of sparse matrices. */
public final class FasLinearProvider implements LinearProvider {
  @Override
  public String name() {
    return "fas";
  }

  @Override
  public LinearSolver setUp(SquareMatrix matrix, SolverOptions options) {
    ThreadPool pool = new ThreadPool();
    try {
      return new MatrixSolver(new MatrixSetUp(matrix, options, pool), false);
    } catch (RuntimeException | Error e) {
      pool.close();
      throw e;
    }
  }
}
