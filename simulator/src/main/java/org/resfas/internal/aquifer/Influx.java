package org.resfas.internal.aquifer;

import java.util.Arrays;

/**
 * The flow from all aquifers over one time step. The surface rate of water through connection j is
 * {@code conductances[j] * (pressures[j] - p[cells[j]])}, with the oil pressures p at its end.
 *
 * @param before the aquifers at the step's start
 */
public record Influx(
    Aquifers before, double length, int[] cells, double[] conductances, double[] pressures) {
  /** Returns the aquifers at the step's end, given the pressures of all cells then. */
  public Aquifers after(double[] endPressures) {
    double[] rates = new double[cells.length];
    Arrays.setAll(rates, j -> rate(j, endPressures[cells[j]]));
    return before.after(length, rates);
  }

  /** Adds the water that comes during the step to the amounts of all cells. */
  public void addTo(double[] water, double[] endPressures) {
    for (int j = 0; j < cells.length; j++) {
      water[cells[j]] += length * rate(j, endPressures[cells[j]]);
    }
  }

  /** Returns the rate through a connection, at a pressure of its cell. */
  public double rate(int connection, double pressure) {
    return conductances[connection] * (pressures[connection] - pressure);
  }
}
