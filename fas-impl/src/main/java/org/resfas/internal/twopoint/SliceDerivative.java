package org.resfas.internal.twopoint;

import static org.resfas.internal.layout.SlicedPattern.LANES;

import org.resfas.internal.layout.SlicedPattern;
import org.resfas.internal.relaxation.Linearization;

/** One slice of a Jacobian after another, while it is being summed. */
final class SliceDerivative {
  final Linearization linearization;

  /** By row: d ln k / dp, and the sum of its edges' conductances. */
  final double[] slopes;

  final double[] conductances;

  /** The diagonal by lane; the entries of the lower slots, and then those of the upper ones. */
  final double[] diagonal;

  final double[] entries;

  /** The present slice's first row. */
  int row;

  private final SlicedPattern pattern;

  SliceDerivative(
      SlicedPattern pattern,
      Linearization linearization,
      double[] slopes,
      double[] conductances,
      double[] diagonal,
      double[] entries) {
    this.pattern = pattern;
    this.linearization = linearization;
    this.slopes = slopes;
    this.conductances = conductances;
    this.diagonal = diagonal;
    this.entries = entries;
  }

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
    return (isLower(triangle) ? 0 : below) - first(triangle);
  }

  /** Returns the factor on the biases and heads of edges, as seen from this triangle's rows. */
  double sign(int[] triangle) {
    return isLower(triangle) ? 1 : -1;
  }

  /** Returns the lower entry of an entry's edge, where its weights stand. */
  int lowerEntry(int entry) {
    return pattern.lowerEntry(entry);
  }

  private boolean isLower(int[] triangle) {
    return triangle[0] < pattern.upper()[0];
  }
}
