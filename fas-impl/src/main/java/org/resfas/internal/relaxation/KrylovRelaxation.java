package org.resfas.internal.relaxation;

import org.resfas.internal.cycle.Equation;
import org.resfas.internal.cycle.Relaxation;

/** Linearised steps, each solved roughly by a Krylov method under AMG. */
public final class KrylovRelaxation implements Relaxation {
  /**
   * How much work one relaxation does.
   *
   * @param steps the linearised steps
   * @param tolerance the relative residual at which each linear solve ends
   * @param mostIterations or the iterations
   */
  public record Effort(int steps, double tolerance, int mostIterations) {}

  private final DifferentiableOperator operator;
  private final Jacobian jacobian;
  private final Linearization linearization;
  private final double drift;
  private final Safeguard safeguard;
  private final Effort effort;
  private final double[] step;

  /** The Jacobian is kept until a coefficient has changed by the factor {@code drift}. */
  public KrylovRelaxation(
      DifferentiableOperator operator,
      Linearization linearization,
      double drift,
      Safeguard safeguard,
      Effort effort) {
    this.operator = operator;
    this.linearization = linearization;
    this.drift = drift;
    this.safeguard = safeguard;
    this.effort = effort;
    jacobian = operator.jacobian();
    step = new double[operator.size()];
  }

  @Override
  public void relax(Equation equation) {
    for (int i = 0; i < effort.steps; i++) {
      double[] x = equation.evaluatedX();
      jacobian.update(x, linearization, operator.revision(x, drift));
      jacobian.solve(equation.residual(), step, effort.tolerance, effort.mostIterations);
      safeguard.take(equation, operator, step);
    }
  }
}
