package org.resfas.internal.twopoint;

import static org.resfas.internal.layout.SlicedPattern.LANES;

import org.resfas.internal.layout.SlicedPattern;
import org.resfas.internal.relaxation.Linearization;

/**
 * One slice of a Jacobian, while it is being summed.
 *
 * @param row the slice's first row
 * @param slopes d ln k / dp, by row
 * @param conductances by row, the sum of its edges' conductances
 * @param diagonal by lane
 * @param entries those of the lower slots, then those of the upper ones
 */
record SliceDerivative(
    SlicedPattern pattern,
    Linearization linearization,
    int row,
    double[] slopes,
    double[] conductances,
    double[] diagonal,
    double[] entries) {
  /** Returns the slice's first entry in a triangle. */
  int first(int[] triangle) {
    return LANES * triangle[row / LANES];
  }

  /** Returns where its entries in a triangle end. */
  int end(int[] triangle) {
    return LANES * triangle[row / LANES + 1];
  }

  /** Returns what must be added to the number of an entry in a triangle, to find it here. */
  int shift(int[] triangle) {
    int below = end(pattern.lower()) - first(pattern.lower());
    return (first(triangle) == first(pattern.lower()) ? 0 : below) - first(triangle);
  }
}
