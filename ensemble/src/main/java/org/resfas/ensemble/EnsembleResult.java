package org.resfas.ensemble;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.resfas.internal.realizations.Outcome;

/** A row for each realization, and each cell's pressure over those that converged. Immutable. */
public final class EnsembleResult {
  /**
   * One realization. Unless it converged, its pressures and outflow are NaN.
   *
   * @param status the name of a {@link org.resfas.api.Status}, or {@code BAD_INPUT}
   * @param meanPressure over cells
   * @param outflow the sum of the boundary fluxes that leave
   * @param resumed whether it came from a checkpoint
   */
  public record Row(
      String status,
      String message,
      int iterations,
      double seconds,
      double minPressure,
      double meanPressure,
      double maxPressure,
      double outflow,
      boolean resumed) {
    /** Returns whether the realization has an answer. */
    public boolean converged() {
      return status.equals("CONVERGED");
    }
  }

  private final List<Row> rows = new ArrayList<>();
  private final double[] means;
  private final double[] squares;
  private int converged;

  EnsembleResult(int cellCount) {
    means = new double[cellCount];
    squares = new double[cellCount];
  }

  /** Returns the rows, in the order of the realizations. */
  public List<Row> rows() {
    return List.copyOf(rows);
  }

  /** Returns each cell's mean pressure; NaN if no realization converged. */
  public double[] meanPressures() {
    return Arrays.stream(means).map(mean -> converged == 0 ? Double.NaN : mean).toArray();
  }

  /** Returns the sample standard deviation of each cell's pressure; NaN if fewer than two did. */
  public double[] standardDeviations() {
    return Arrays.stream(squares)
        .map(sum -> converged < 2 ? Double.NaN : Math.sqrt(sum / (converged - 1)))
        .toArray();
  }

  void add(Outcome outcome, boolean resumed) {
    double[] pressures = outcome.pressures();
    boolean good = pressures.length > 0;
    converged += good ? 1 : 0;
    for (int cell = 0; cell < pressures.length; cell++) {
      double step = pressures[cell] - means[cell];
      means[cell] += step / converged;
      squares[cell] += step * (pressures[cell] - means[cell]);
    }
    DoubleSummaryStatistics range =
        Arrays.stream(good ? pressures : new double[] {Double.NaN}).summaryStatistics();
    rows.add(
        new Row(
            outcome.status(),
            outcome.message(),
            outcome.iterations(),
            outcome.seconds(),
            range.getMin(),
            range.getAverage(),
            range.getMax(),
            outcome.outflow(),
            resumed));
  }
}
