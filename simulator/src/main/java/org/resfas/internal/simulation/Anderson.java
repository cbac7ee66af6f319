package org.resfas.internal.simulation;

import java.util.ArrayList;
import java.util.List;

/**
 * Accelerates an iteration x = G(x). Of the last few values of G it takes the combination whose
 * residuals G(x) - x combine to the least norm (Walker and Ni, SIAM J. Numer. Anal. 49, 2011). That
 * converges also where plain steps overshoot and grow, as they do if gravity or capillarity moves
 * far more than the wells.
 *
 * <p>The plugin has its own, for its cycles, which a host cannot reach through the API.
 */
public final class Anderson {
  private static final int DEPTH = 8;

  /** A difference with less than this share of its own is mostly noise. */
  private static final double INDEPENDENT = 1e-2;

  /** Newest first. */
  private final List<double[]> values = new ArrayList<>();

  private final List<double[]> residuals = new ArrayList<>();

  /** Takes an iterate and its value of G, and returns the next iterate. */
  public double[] next(double[] x, double[] value) {
    double[] residual = value.clone();
    Vectors.addMultiple(residual, -1, x);
    LeastSquares fit = new LeastSquares(INDEPENDENT);
    for (int k = 0; k < values.size() && k < DEPTH; k++) {
      fit.add(
          Vectors.difference(values.get(k), value), Vectors.difference(residual, residuals.get(k)));
    }
    values.add(0, value);
    residuals.add(0, residual);
    return fit.addBest(value, residual);
  }
}
