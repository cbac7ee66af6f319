package org.resfas.internal.relaxation;

import org.resfas.internal.cycle.Operator;

/**
 * An operator with a derivative. Its methods take the x of its last residual, and use what that
 * left behind.
 */
public interface DifferentiableOperator extends Operator {
  /**
   * Returns a number that changes once a coefficient has changed by more than the factor {@code
   * drift} since the number last did. What is built from the coefficients is kept until then.
   */
  int revision(double[] x, double drift);

  /** Starts a new revision that owes nothing to earlier ones, as another equation demands. */
  void reset();

  /** Returns the derivative as a linear system. It is allocated at the first call. */
  Jacobian jacobian();

  /** Overwrites each entry of a step with its {@link Damping#dampStep damped} value. */
  void dampStep(double[] step);
}
