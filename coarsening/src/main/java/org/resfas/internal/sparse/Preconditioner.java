package org.resfas.internal.sparse;

/** An approximate inverse of a sparse matrix whose values change while its pattern stays. */
public interface Preconditioner {
  /** Takes in the matrix's present values. */
  void update();

  /** Overwrites z with an approximation of A^-1 r. */
  void apply(double[] r, double[] z);
}
