package org.resfas.internal.cycle;

/** The operator A of an equation A(x) = b, on any level. */
public interface Operator {
  /** Returns the length of x, which is also that of A(x). */
  int size();

  /** Overwrites r with b - A(x), and returns its 2-norm. */
  double residual(double[] x, double[] b, double[] r);
}
