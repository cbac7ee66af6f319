package org.resfas.internal.darcy;

import org.resfas.api.Option;
import org.resfas.api.SolverOptions;

/**
 * How the levels of a cycle behave.
 *
 * @param drift a linearisation is kept until a coefficient has changed by this factor
 */
public record Settings(
    boolean krylovRelaxation,
    double[] preWeights,
    double[] postWeights,
    boolean fineNewton,
    boolean coarseNewton,
    boolean backtracking,
    double drift) {

  private static final double DRIFT = 1.15;

  /** The part of ILU's spectrum that is left to relaxation. */
  private static final double LOWEST = 0.42;

  private static final double HIGHEST = 1.17;

  public static Settings of(SolverOptions options) {
    boolean krylov = options.get(Option.RELAXATION) == Option.Relaxation.KRYLOV;
    return new Settings(
        krylov,
        weights(options.get(Option.SWEEPS), 0),
        weights(options.get(Option.SWEEPS), 1),
        options.get(Option.FINE_LINEARIZATION) == Option.Linearization.NEWTON,
        options.get(Option.COARSE_LINEARIZATION) == Option.Linearization.NEWTON,
        options.get(Option.BACKTRACKING),
        krylov ? 1 : DRIFT);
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

  /** Returns whether steps are bent to follow k. The paper takes them as they are. */
  boolean bendsSteps() {
    return !krylovRelaxation;
  }
}
