package org.resfas.internal.solver;

import org.resfas.internal.cycle.Iteration;
import org.resfas.internal.darcy.FineLevel;
import org.resfas.internal.equation.Jacobian;

/** Picard's and Newton's methods on the finest level, with inexact linear solves. */
final class OneLevel {
  /** Picard gains little per step, so a tighter solve is wasted. */
  private static final double PICARD_FORCING = 0.3;

  private static final double LOOSEST_FORCING = 0.1;
  private static final double LINEAR_FORCING = 0.1;
  private static final int MOST_LINEAR_ITERATIONS = 60;
  private static final int PATIENCE = 20;

  private final FineLevel fine;
  private final double target;
  private final double growth;
  private double lastNorm;

  /** No linear solve aims far below the {@code target} of the residual. */
  OneLevel(FineLevel fine, double target, boolean backtracking) {
    this.fine = fine;
    this.target = target;
    growth = backtracking ? 1 : Double.POSITIVE_INFINITY;
  }

  Iteration.Method picard(boolean accelerated) {
    fine.linearizeAlways(Jacobian.Kind.PICARD);
    return new Iteration.Method(() -> step(PICARD_FORCING), accelerated, growth, 2 * PATIENCE);
  }

  Iteration.Method newton(Jacobian.Kind kind) {
    fine.linearizeAlways(kind);
    lastNorm = 0;
    return new Iteration.Method(() -> step(forcing()), false, growth, PATIENCE);
  }

  /** Returns a step for the linear problem of the Kirchhoff start. */
  Runnable linear() {
    fine.linearizeAlways(Jacobian.Kind.PICARD);
    return () -> step(LINEAR_FORCING);
  }

  /** Eisenstat and Walker's second choice: the tolerance follows the square of the last gain. */
  private double forcing() {
    double norm = fine.residualNorm();
    double gain = norm / lastNorm;
    lastNorm = norm;
    return Math.min(LOOSEST_FORCING, Math.max(0.9 * gain * gain, 0.5 * target / norm));
  }

  private void step(double tolerance) {
    fine.krylovStep(tolerance, MOST_LINEAR_ITERATIONS, false);
  }
}
