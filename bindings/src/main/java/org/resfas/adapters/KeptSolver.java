package org.resfas.adapters;

import org.jspecify.annotations.Nullable;
import org.resfas.api.LinearProvider;
import org.resfas.api.LinearSolver;
import org.resfas.api.SolverOptions;
import org.resfas.api.SquareMatrix;

/** A solver that the first matrix sets up, and that later ones update. */
final class KeptSolver {
  private final SolverOptions options;
  private @Nullable LinearSolver solver;

  KeptSolver(SolverOptions options) {
    this.options = options;
  }

  LinearSolver use(SquareMatrix matrix) {
    if (solver == null) {
      solver = LinearProvider.named("fas").setUp(matrix, options);
    } else {
      solver.update(matrix);
    }
    return solver;
  }

  LinearSolver get() {
    if (solver == null) {
      throw new IllegalStateException("there is no matrix yet; call setMatrix first");
    }
    return solver;
  }

  void close() {
    if (solver != null) {
      solver.close();
    }
  }
}
