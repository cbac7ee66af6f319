package org.resfas.internal.solver;

import java.util.EnumMap;
import java.util.Map;
import org.resfas.internal.cycle.Equation;
import org.resfas.internal.cycle.Iteration;
import org.resfas.internal.discretization.Discretization;
import org.resfas.internal.relaxation.KrylovRelaxation;
import org.resfas.internal.relaxation.KrylovRelaxation.Effort;
import org.resfas.internal.relaxation.Linearization;
import org.resfas.internal.relaxation.Safeguard;

/** Picard's and Newton's methods on the finest level, with inexact linear solves. */
final class OneLevel {
  /** Picard gains little per step, so a tighter solve is wasted. */
  private static final double PICARD_FORCING = 0.3;

  private static final double LOOSEST_FORCING = 0.1;
  private static final double LINEAR_FORCING = 0.1;
  private static final int MOST_LINEAR_ITERATIONS = 60;
  private static final int PATIENCE = 20;

  private final Discretization discretization;
  private final Equation equation;
  private final Safeguard safeguard;
  private final double growth;
  private final Map<Linearization, KrylovRelaxation> relaxations =
      new EnumMap<>(Linearization.class);
  private double lastNorm;

  OneLevel(Discretization discretization, Safeguard safeguard, boolean backtracking) {
    this.discretization = discretization;
    this.safeguard = safeguard;
    equation = discretization.equation;
    growth = backtracking ? 1 : Double.POSITIVE_INFINITY;
  }

  Iteration.Scheme picard(boolean accelerated) {
    Runnable step = () -> step(Linearization.PICARD, PICARD_FORCING);
    return new Iteration.Scheme(step, accelerated, growth, 2 * PATIENCE);
  }

  /** No linear solve aims far below the {@code target} of the residual. */
  Iteration.Scheme newton(Linearization kind, double target) {
    lastNorm = 0;
    return new Iteration.Scheme(() -> step(kind, forcing(target)), false, growth, PATIENCE);
  }

  /** Takes a step on the linear problem of the Kirchhoff start. */
  void linearStep() {
    step(Linearization.PICARD, LINEAR_FORCING);
  }

  /** Eisenstat and Walker's second choice: the tolerance follows the square of the last gain. */
  private double forcing(double target) {
    double norm = equation.residualNorm();
    double gain = norm / lastNorm;
    lastNorm = norm;
    return Math.min(LOOSEST_FORCING, Math.max(0.9 * gain * gain, 0.5 * target / norm));
  }

  private void step(Linearization kind, double tolerance) {
    relaxations.computeIfAbsent(kind, this::newRelaxation).takeStep(equation, tolerance);
  }

  private KrylovRelaxation newRelaxation(Linearization kind) {
    Effort effort = new Effort(1, LOOSEST_FORCING, MOST_LINEAR_ITERATIONS);
    return new KrylovRelaxation(discretization.operator, kind, 1, safeguard, effort);
  }
}
