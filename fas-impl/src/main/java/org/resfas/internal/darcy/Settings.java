package org.resfas.internal.darcy;

import org.resfas.api.Option;
import org.resfas.api.SolverOptions;

/**
 * How one level of a cycle behaves.
 *
 * @param krylovRelaxation whether it relaxes as the paper does, rather than by sweeps
 * @param preWeights the weight of each sweep before the coarse correction
 * @param postWeights the same after it
 */
public record Settings(
    boolean krylovRelaxation,
    double[] preWeights,
    double[] postWeights,
    boolean newton,
    boolean backtracking) {

  private static final double DRIFT = 1.15;

  /** The part of ILU's spectrum that is left to relaxation. */
  private static final double LOWEST = 0.42;

  private static final double HIGHEST = 1.17;

  /** Returns the settings of the finest level. */
  public static Settings fine(SolverOptions options) {
    return of(options, options.get(Option.SWEEPS), options.get(Option.FINE_LINEARIZATION));
  }

  /** Returns the settings of the others, which are visited more often. */
  static Settings coarse(SolverOptions options) {
    int sweeps = Math.max(1, options.get(Option.SWEEPS) - 1);
    return of(options, sweeps, options.get(Option.COARSE_LINEARIZATION));
  }

  /** Returns the factor by which a coefficient may change before it is linearised again. */
  double drift() {
    return krylovRelaxation ? 1 : DRIFT;
  }

  /** Returns whether steps are bent to follow k. The paper takes them as they are. */
  boolean bendsSteps() {
    return !krylovRelaxation;
  }

  private static Settings of(SolverOptions options, int sweeps, Option.Linearization kind) {
    return new Settings(
        options.get(Option.RELAXATION) == Option.Relaxation.KRYLOV,
        weights(sweeps, 0),
        weights(sweeps, 1),
        kind == Option.Linearization.NEWTON,
        options.get(Option.BACKTRACKING));
  }

  /**
   * The sweeps before and after a correction take turns at the roots of one Chebyshev polynomial.
   */
  private static double[] weights(int sweeps, int turn) {
    double[] weights = new double[sweeps];
    for (int k = 0; k < sweeps; k++) {
      double angle = Math.PI * (2 * k + turn + 0.5) / (2 * sweeps);
      weights[k] = 2 / (HIGHEST + LOWEST - (HIGHEST - LOWEST) * Math.cos(angle));
    }
    return weights;
  }
}
