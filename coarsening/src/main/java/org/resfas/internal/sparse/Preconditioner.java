package org.resfas.internal.sparse;

/** An approximate inverse of a sparse matrix whose values change while its pattern stays. */
@FunctionalInterface
public interface Preconditioner {
  /** Takes in the matrix's present values, if it keeps anything that is made from them. */
  default void update() {}

  /** Overwrites z with an approximation of A^-1 r. */
  void apply(double[] r, double[] z);
}
