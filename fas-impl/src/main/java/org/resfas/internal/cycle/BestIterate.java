package org.resfas.internal.cycle;

import org.resfas.internal.parallel.VectorOps;

/** The iterate of least residual. It is copied only once a step has led away from it. */
final class BestIterate {
  private final Equation equation;
  private double[] copy = {};
  private double least;
  private boolean astray;

  BestIterate(Equation equation) {
    this.equation = equation;
  }

  /** Forgets all iterates but the present one. */
  void reset() {
    least = equation.residualNorm();
    astray = false;
  }

  /** Takes in a step that led from {@code previous} to the present iterate. */
  void follow(double[] previous) {
    if (equation.residualNorm() <= least) {
      reset();
    } else if (!astray) {
      copy = copy.length == 0 ? new double[previous.length] : copy;
      VectorOps.copy(equation.team(), previous, copy);
      astray = true;
    }
  }

  void restore() {
    if (astray) {
      equation.setX(copy);
    }
  }
}
