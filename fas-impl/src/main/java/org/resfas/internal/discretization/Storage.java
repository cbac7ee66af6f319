package org.resfas.internal.discretization;

import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import org.resfas.api.Accumulation;
import org.resfas.api.Problem;
import org.resfas.internal.parallel.Team;

/** The accumulation term, by row: (amount(p) - amount(previous p)) / time step. */
final class Storage {
  /** Accumulation is probed up to this many times the pressure away from it. */
  private static final double FARTHEST_PROBE = 1e9;

  private final Team team;
  private final GridLayout layout;
  private @Nullable Accumulation accumulation;
  private double[] previousAmounts = {};
  private double timeStep = 1;

  /**
   * If the accumulation is linear: each row's capacity over the time step, and previous pressure.
   */
  private double[] capacities = {};

  private double[] previousPressures = {};
  private boolean linear;

  Storage(Team team, GridLayout layout) {
    this.team = team;
    this.layout = layout;
  }

  void load(Problem problem) {
    accumulation = problem.accumulation().orElse(null);
    timeStep = problem.timeStep();
    linear = accumulation != null && accumulation.isLinear();
    problem.accumulation().ifPresent(given -> loadAmounts(problem, given));
  }

  boolean isPresent() {
    return accumulation != null;
  }

  /** Returns what a computation gives while the term is left out. */
  double without(DoubleSupplier computation) {
    Accumulation kept = accumulation;
    accumulation = null;
    try {
      return computation.getAsDouble();
    } finally {
      accumulation = kept;
    }
  }

  boolean isLinear() {
    return linear;
  }

  /** Subtracts the term from a range of a residual. */
  void subtractRates(double[] x, double[] r, int from, int to) {
    if (accumulation != null && linear) {
      for (int row = from; row < to; row++) {
        r[row] -= capacities[row] * (x[row] - previousPressures[row]);
      }
    } else if (accumulation != null) {
      for (int row = from; row < to; row++) {
        r[row] -= rate(row, x[row]);
      }
    }
  }

  double rate(int row, double pressure) {
    if (accumulation != null && linear) {
      return capacities[row] * (pressure - previousPressures[row]);
    }
    return accumulation == null || !layout.isCell(row)
        ? 0
        : (accumulation.amount(layout.nodeOf[row], pressure) - previousAmounts[row]) / timeStep;
  }

  /** Returns the derivative of {@link #rate}. */
  double capacity(int row, double pressure) {
    if (accumulation != null && linear) {
      return capacities[row];
    }
    return accumulation == null || !layout.isCell(row)
        ? 0
        : accumulation.derivative(layout.nodeOf[row], pressure) / timeStep;
  }

  /**
   * Returns whether a cell's amount depends on its pressure at all. A full aquifer has no capacity
   * at its present pressure, but yields further down.
   */
  boolean responds(int cell, double pressure) {
    if (accumulation == null || accumulation.derivative(cell, pressure) > 0) {
      return accumulation != null;
    }
    double size = pressure == 0 ? 1 : Math.abs(pressure);
    for (double reach = size; reach <= FARTHEST_PROBE * size; reach *= 1e3) {
      if (accumulation.amount(cell, pressure - reach)
          != accumulation.amount(cell, pressure + reach)) {
        return true;
      }
    }
    return false;
  }

  /** Returns the size of the numbers whose difference is the rate. */
  double magnitude(int row) {
    return accumulation == null ? 0 : Math.abs(previousAmounts[row]) / timeStep;
  }

  private void loadAmounts(Problem problem, Accumulation given) {
    previousAmounts = previousAmounts.length == 0 ? new double[layout.rowCount()] : previousAmounts;
    if (linear && capacities.length == 0) {
      capacities = new double[layout.rowCount()];
      previousPressures = new double[layout.rowCount()];
    }
    team.forRanges(
        layout.grid.cellCount(),
        (from, to) -> {
          for (int cell = from; cell < to; cell++) {
            double pressure = problem.previousPressure(cell);
            double amount = given.amount(cell, pressure);
            double slope = given.derivative(cell, pressure);
            if (!(Double.isFinite(amount) && Double.isFinite(slope) && slope >= 0)) {
              throw new IllegalArgumentException(
                  "cell "
                      + cell
                      + ": at pressure "
                      + pressure
                      + " the accumulation has amount "
                      + amount
                      + " and derivative "
                      + slope
                      + "; both must be finite, and the derivative not negative");
            }
            int row = layout.rowOf[cell];
            previousAmounts[row] = amount;
            if (linear) {
              capacities[row] = slope / timeStep;
              previousPressures[row] = pressure;
            }
          }
        });
  }
}
