package org.resfas.internal.simulation;

import org.resfas.api.Option;
import org.resfas.api.SolverOptions;

/**
 * What a flood makes of the solver's options.
 *
 * @param solver with the defaults of a flood
 * @param subdomains one for each thread, as far as the model is large enough
 * @param tightness the factor on all tolerances within a step. It follows that of the solver
 */
public record FloodOptions(SolverOptions solver, int subdomains, double tightness) {
  /** Transport conserves both phases anyway, so fluxes need only be right to about its root. */
  private static final double PRESSURE_TOLERANCE = 1e-3;

  /** The wells' own iterations are not converged much further. */
  private static final double TIGHTEST = 1e-4;

  /** Fewer cells are done before the JVM's compiler is, and leave that a core. */
  private static final int LARGE = 100_000;

  public static FloodOptions of(SolverOptions given, int cells) {
    int threads = given.get(Option.THREADS);
    threads = given.isSet(Option.THREADS) || cells >= LARGE ? threads : Math.max(1, threads - 1);
    double tolerance =
        given.isSet(Option.TOLERANCE) ? given.get(Option.TOLERANCE) : PRESSURE_TOLERANCE;
    return new FloodOptions(
        given.with(Option.THREADS, threads).with(Option.TOLERANCE, tolerance),
        Math.max(1, Math.min(threads, cells / (LARGE / 2))),
        Math.max(TIGHTEST, Math.min(1, tolerance / PRESSURE_TOLERANCE)));
  }
}
