package org.resfas.internal.kernels;

import org.resfas.internal.layout.SlicedPattern;

/**
 * The coefficients of two-point fluxes, by lower entry of a pattern.
 *
 * @param conductances t
 * @param biases b: the share of the edge's resistance that lies on the row's side, less 1/2
 * @param heads g: the difference x_i - x_j at which nothing flows; empty if all are 0
 */
public record EdgeWeights(
    SlicedPattern pattern, double[] conductances, double[] biases, double[] heads) {
  /** Returns what drives an entry's flux, given the x of its row and of its column. */
  public double drive(int entry, double own, double other) {
    return heads.length == 0 ? own - other : own - other - heads[entry];
  }

  /** Returns an entry's head. */
  public double head(int entry) {
    return heads.length == 0 ? 0 : heads[entry];
  }
}
