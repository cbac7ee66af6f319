package org.resfas.internal.runner.optimize;

import java.util.List;
import java.util.function.Function;

/**
 * What an optimisation found.
 *
 * @param start the unknowns from which it started
 * @param x the best ones
 * @param resumed how many of the simulations a checkpoint gave
 */
public record Optimum(
    List<Row> rows,
    double[] start,
    double[] x,
    Search.Course course,
    int simulations,
    int resumed) {
  /**
   * A realization under the deck's own controls and under the best. One that is left out has its
   * failure as both.
   */
  public record Row(String name, Valuation own, Valuation best) {}

  /** Returns one of the values of each realization that has both. */
  public double[] values(Function<Row, Valuation> which) {
    return rows.stream()
        .filter(row -> row.best.converged())
        .mapToDouble(row -> which.apply(row).value())
        .toArray();
  }
}
