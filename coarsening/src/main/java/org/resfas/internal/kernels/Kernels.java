package org.resfas.internal.kernels;

import org.resfas.internal.layout.SlicedPattern;

/**
 * Loops over the rows from {@code from} up to {@code to}, which are bounds of slices. A {@code
 * triangle} is a pattern's {@code lower} or {@code upper}, and j runs over a row's entries in it.
 * Nothing is checked. All values must be finite, also in rows that no entry refers to.
 */
public interface Kernels {
  /** Returns "scalar" or "vector". */
  String name();

  /** Sets out_i to exp(slope_i (reference - x_i)), within about 1e-308 and 1e308. */
  void exponentials(double[] slopes, double reference, double[] x, double[] out, int from, int to);

  /** Adds a_ij x_j to y_i. */
  void addProduct(
      SlicedPattern pattern, int[] triangle, double[] a, double[] x, double[] y, int from, int to);

  /** For each lower entry, moves the flux t_ij (x_i - x_j - g_ij) from r_i to r_j. */
  void moveLinearFluxes(EdgeWeights edges, double[] x, double[] r, int from, int to);

  /** The same, with each flux divided by (1/2 + b_ij) f_i + (1/2 - b_ij) f_j. */
  void moveScaledFluxes(EdgeWeights edges, double[] f, double[] x, double[] r, int from, int to);

  /** Overwrites y with the solution of (I + L) x = y. */
  void solveLower(SlicedPattern pattern, float[] values, float[] y, int from, int to);

  /** Overwrites y with the solution of (I + U) x = y, from the last row up. */
  void solveUpper(SlicedPattern pattern, float[] values, float[] y, int from, int to);
}
