package org.resfas.internal.relaxation;

/** An operator's derivative, with a Krylov method for it. */
public interface Jacobian {
  /** Forms the matrix at x, unless it already stands in that revision of the operator. */
  void update(double[] x, Linearization linearization, int revision);

  /** Overwrites the step with a solution of J step = r, to a relative tolerance. */
  void solve(double[] r, double[] step, double tolerance, int mostIterations);
}
