package org.resfas.internal.relaxation;

import org.resfas.internal.sliced.DiagonalIlu;

/** An operator whose derivative lies on a sliced pattern, with one pressure in each row. */
public interface SlicedOperator extends DifferentiableOperator {
  /** Returns factors of the derivative. Each update of them takes the operator's state then. */
  DiagonalIlu newIlu(double[] x, Linearization linearization);

  /** Adds a range of a step to the x that was last evaluated, each entry under {@link Damping}. */
  void addDamped(float[] step, double[] x, int from, int to);
}
