package org.resfas.internal.solver;

import java.util.Arrays;
import org.resfas.internal.cycle.Equation;
import org.resfas.internal.cycle.Scheme;
import org.resfas.internal.discretization.Discretization;
import org.resfas.internal.discretization.NullSpace;
import org.resfas.internal.parallel.VectorOps;
import org.resfas.internal.relaxation.Linearization;
import org.resfas.internal.relaxation.Safeguard;
import org.resfas.internal.twopoint.TwoPointJacobian;
import org.resfas.internal.twopoint.TwoPointOperator;

/**
 * Picard's and Newton's methods on the finest level, with inexact linear solves. A <em>forcing
 * term</em> is the relative residual at which such a solve ends (Eisenstat and Walker, 1996).
 */
final class OneLevel {
  /** Picard gains little per step, so a tighter solve is wasted. */
  private static final double PICARD_FORCING = 0.3;

  /** Bounds Newton's forcing terms while its steps still gain little. */
  private static final double LOOSEST_FORCING = 0.1;

  /** For the Kirchhoff start, which need only be rough. */
  private static final double LINEAR_FORCING = 0.1;

  /** For globalized steps, whose limits take the linearisation at its word, and null vectors. */
  private static final double TIGHT_FORCING = 0.01;

  /** A linear solve that takes more has failed, and turns to exact factors. */
  private static final int MOST_LINEAR_ITERATIONS = 60;

  /** Newton's steps without progress. Picard converges only linearly, and gets twice as many. */
  private static final int PATIENCE = 20;

  private final Discretization discretization;
  private final Equation equation;
  private final Safeguard safeguard;
  private final double growth;
  private double[] step = {};
  private double lastNorm;

  OneLevel(Discretization discretization, Safeguard safeguard, boolean backtracking) {
    this.discretization = discretization;
    this.safeguard = safeguard;
    equation = discretization.equation;
    growth = backtracking ? 1 : Double.POSITIVE_INFINITY;
  }

  Scheme picard() {
    Runnable picard = () -> take(safeguard, solve(Linearization.PICARD, PICARD_FORCING));
    return new Scheme(picard, false, growth, 2 * PATIENCE);
  }

  /** No linear solve aims far below the {@code target} of the residual. */
  Scheme newton(NullSpace nullSpace, double target) {
    lastNorm = 0;
    Runnable newton =
        () -> take(safeguard, newtonStep(nullSpace, Linearization.NEWTON, forcing(target)));
    return new Scheme(newton, false, growth, PATIENCE);
  }

  /** Takes a whole Newton step, and leaves it to the caller to limit that. */
  void undampedStep(NullSpace nullSpace, Linearization kind) {
    take(Safeguard.NONE, newtonStep(nullSpace, kind, TIGHT_FORCING));
  }

  /** Takes a step on the linear problem of the Kirchhoff start. */
  void linearStep() {
    take(safeguard, solve(Linearization.PICARD, LINEAR_FORCING));
  }

  /** Eisenstat and Walker's second choice: the tolerance follows the square of the last gain. */
  private double forcing(double target) {
    double norm = equation.residualNorm();
    double gain = norm / lastNorm;
    lastNorm = norm;
    return Math.min(LOOSEST_FORCING, Math.max(0.9 * gain * gain, 0.5 * target / norm));
  }

  /**
   * Where k varies, a constant is not in the Jacobian's null space. So a closed region is kept at
   * its level along the true null vector, or the shift to its datum would spoil the step.
   */
  private double[] newtonStep(NullSpace nullSpace, Linearization kind, double tolerance) {
    solve(kind, tolerance);
    if (!nullSpace.isEmpty() && !discretization.operator.laws().hasConstantResistivity()) {
      nullSpace.keepLevel(step, this::nullVector);
    }
    return step;
  }

  private double[] nullVector(double[] ones) {
    TwoPointJacobian jacobian = discretization.operator.jacobian();
    double[] ground = new double[ones.length];
    double[] capacities = discretization.operator.laws().capacities();
    Arrays.setAll(ground, row -> ones[row] * capacities[row]);
    double[] residual = new double[ones.length];
    double[] vector = new double[ones.length];
    jacobian.residual(ground, ones, residual);
    jacobian.solve(residual, vector, TIGHT_FORCING, MOST_LINEAR_ITERATIONS);
    VectorOps.add(equation.team(), 1, ones, vector);
    return vector;
  }

  private double[] solve(Linearization kind, double tolerance) {
    TwoPointOperator operator = discretization.operator;
    double[] x = equation.evaluatedX();
    step = step.length == 0 ? new double[x.length] : step;
    operator.jacobian().update(x, kind, operator.revision(x, 1));
    operator.jacobian().solveSurely(equation.residual(), step, tolerance, MOST_LINEAR_ITERATIONS);
    return step;
  }

  private void take(Safeguard guard, double[] change) {
    guard.take(equation, discretization.operator, change);
  }
}
