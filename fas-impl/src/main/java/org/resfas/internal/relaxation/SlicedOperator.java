package org.resfas.internal.relaxation;

import org.resfas.internal.sliced.DiagonalIlu;

/** An operator whose derivative lies on a sliced pattern, with one pressure in each row. */
public interface SlicedOperator extends DifferentiableOperator {
  /** Returns factors of the derivative. Each update of them takes the operator's state then. */
  DiagonalIlu newIlu(double[] x, Linearization linearization);

  /** Returns d ln k / dp by row, as of the present revision. */
  double[] slopes();
}
