package org.resfas.api;

/** The operator A of an equation A(x) = b on one level, with a way to relax that equation. */
public interface NonlinearOperator {
  /** Returns the length of x, which is also that of A(x). */
  int size();

  /** Overwrites {@code result} with A(x), and leaves x as it is. */
  void apply(double[] x, double[] result);

  /** Changes x so that the part of its error which the next level cannot represent is damped. */
  void relax(double[] x, double[] b);

  /** Changes x to a rough solution. Only the coarsest level is asked; the default relaxes often. */
  default void solve(double[] x, double[] b) {
    for (int sweep = 0; sweep < 50; sweep++) {
      relax(x, b);
    }
  }
}
