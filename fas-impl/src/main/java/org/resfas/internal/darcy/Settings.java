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
    int sweeps,
    boolean fineNewton,
    boolean coarseNewton,
    boolean backtracking,
    double drift) {

  private static final double DRIFT = 1.1;

  public static Settings of(SolverOptions options) {
    boolean krylov = options.get(Option.RELAXATION) == Option.Relaxation.KRYLOV;
    return new Settings(
        krylov,
        options.get(Option.SWEEPS),
        options.get(Option.FINE_LINEARIZATION) == Option.Linearization.NEWTON,
        options.get(Option.COARSE_LINEARIZATION) == Option.Linearization.NEWTON,
        options.get(Option.BACKTRACKING),
        krylov ? 1 : DRIFT);
  }

  /** Returns whether steps are bent to follow k. The paper takes them as they are. */
  boolean bendsSteps() {
    return !krylovRelaxation;
  }
}
