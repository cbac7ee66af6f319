package org.resfas.api;

import java.util.Arrays;

/** See {@link PermeabilityLaw#tabulated}. */
final class TabulatedLaw implements PermeabilityLaw {
  private final double[] pressures;
  private final double[] multipliers;

  TabulatedLaw(double[] pressures, double[] multipliers) {
    Require.that(pressures.length > 0, "a permeability table needs at least one row");
    this.pressures = Require.allFinite(pressures, pressures.length, "pressure", "table row");
    this.multipliers = Require.allFinite(multipliers, pressures.length, "multiplier", "table row");
    for (int row = 0; row < pressures.length; row++) {
      Require.positive(multipliers[row], "table row " + row + ": multiplier");
      if (row > 0 && pressures[row] <= pressures[row - 1]) {
        throw Require.refusal("table row", row, "pressures must increase from row to row");
      }
    }
  }

  @Override
  public double multiplier(double pressure) {
    int row = rowBelow(pressure);
    if (row < 0 || row == pressures.length - 1) {
      return multipliers[Math.max(row, 0)];
    }
    return multipliers[row] + slope(row) * (pressure - pressures[row]);
  }

  @Override
  public double derivative(double pressure) {
    return slope(rowBelow(pressure));
  }

  private int rowBelow(double pressure) {
    int found = Arrays.binarySearch(pressures, pressure);
    return found >= 0 ? found : -found - 2;
  }

  private double slope(int row) {
    if (row < 0 || row == pressures.length - 1) {
      return 0;
    }
    return (multipliers[row + 1] - multipliers[row]) / (pressures[row + 1] - pressures[row]);
  }
}
