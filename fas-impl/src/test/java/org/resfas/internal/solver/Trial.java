package org.resfas.internal.solver;

import java.util.function.IntUnaryOperator;
import org.resfas.api.Event;
import org.resfas.api.Grid;
import org.resfas.api.Problem;
import org.resfas.api.Result;
import org.resfas.api.SolverOptions;

/**
 * One problem, solved by the plugin and judged by the {@link Oracle}.
 *
 * @param solvable whether the oracle solves it from its own start
 * @param fluxError the largest error of a face or perforation, over what flows there; 0 unless it
 *     converged, and NaN if the oracle finds no solution beside the result
 * @param pressureError the largest error of a pressure, over their range
 */
record Trial(long seed, Result result, boolean solvable, double fluxError, double pressureError) {
  /** Ten times the root of the default tolerance. */
  static final double ALLOWED = 1e-3;

  static Trial of(long seed, Problem problem, String method, SolverOptions options) {
    Result result = Models.solve(method, problem, options);
    Oracle oracle = new Oracle(problem);
    boolean solvable = oracle.solve().isPresent();
    if (!result.converged()) {
      return new Trial(seed, result, solvable, 0, 0);
    }
    return oracle
        .polish(result)
        .map(
            exact ->
                new Trial(
                    seed,
                    result,
                    solvable,
                    fluxError(problem.grid(), result, exact.balance()),
                    Models.distance(result.pressures(), exact.pressures())
                        / oracle.range(exact.pressures())))
        .orElse(new Trial(seed, result, solvable, Double.NaN, Double.NaN));
  }

  boolean isWrong() {
    return fluxError > ALLOWED || pressureError > ALLOWED;
  }

  boolean isUnverified() {
    return Double.isNaN(fluxError);
  }

  boolean isMissed() {
    return solvable && !result.converged();
  }

  boolean fellBack() {
    return result.events().stream().anyMatch(event -> event.kind() == Event.Kind.FALLBACK);
  }

  private static double fluxError(Grid grid, Result result, Balance exact) {
    return Math.max(
        error(result.boundaryFluxes(), exact.boundaryFluxes, grid::pressureFaceCell, exact),
        error(result.perforationFluxes(), exact.perforationFluxes, grid::perforationCell, exact));
  }

  /** A flux that passes zero counts for a small share of the flow in its cell, or of all flow. */
  private static double error(
      double[] fluxes, double[] right, IntUnaryOperator cellOf, Balance exact) {
    double worst = 0;
    for (int i = 0; i < fluxes.length; i++) {
      double local = Math.max(Math.abs(right[i]), 1e-2 * exact.throughflows[cellOf.applyAsInt(i)]);
      double error = Math.max(0, Math.abs(fluxes[i] - right[i]) - exact.noise);
      worst = Math.max(worst, error == 0 ? 0 : error / (local + 1e-8 * exact.throughput));
    }
    return worst;
  }
}
