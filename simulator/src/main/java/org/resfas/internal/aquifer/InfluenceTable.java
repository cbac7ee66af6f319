package org.resfas.internal.aquifer;

import java.util.Arrays;
import org.resfas.internal.deck.Items;

/**
 * The dimensionless fall of pressure at an aquifer's inner edge under a constant rate, against
 * dimensionless time. It is linear between its rows, and its end slopes continue beyond them.
 */
final class InfluenceTable {
  /** An infinite aquifer: van Everdingen and Hurst, Trans. AIME 186 (1949), at OPM Flow's rows. */
  static final InfluenceTable INFINITE =
      new InfluenceTable(
          new double[] {
            0.01, 0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1, 1.5, 2, 2.5, 3,
            4, 5, 6, 7, 8, 9, 10, 15, 20, 25, 30, 40, 50, 60, 70, 80, 90, 100, 150, 200, 250, 300,
            400, 500, 600, 700, 800, 900, 1000, 2000, 5000, 8000, 10000
          },
          new double[] {
            0.112, 0.229, 0.315, 0.376, 0.424, 0.469, 0.503, 0.564, 0.616, 0.659, 0.702, 0.735,
            0.772, 0.802, 0.927, 1.02, 1.101, 1.169, 1.275, 1.362, 1.436, 1.5, 1.556, 1.604, 1.651,
            1.829, 1.96, 2.067, 2.147, 2.282, 2.388, 2.476, 2.55, 2.615, 2.672, 2.723, 2.921, 3.064,
            3.173, 3.263, 3.406, 3.516, 3.608, 3.684, 3.75, 3.809, 3.86, 4.1801, 4.635, 4.8732,
            4.9815
          });

  private final double[] times;
  private final double[] pressures;

  private InfluenceTable(double[] times, double[] pressures) {
    this.times = times;
    this.pressures = pressures;
  }

  /** Reads a table of AQUTAB. */
  static InfluenceTable of(Items table) {
    int rows = table.size() / 2;
    if (rows < 2 || table.size() % 2 != 0) {
      throw table.error(
          "a table needs two or more rows of 2 values, but has " + table.size() + " values");
    }
    double[] times = new double[rows];
    double[] pressures = new double[rows];
    for (int row = 0; row < rows; row++) {
      times[row] = table.nonNegative(2 * row + 1, "a dimensionless time");
      pressures[row] = table.nonNegative(2 * row + 2, "a dimensionless pressure");
      if (row > 0
          && (times[row] <= times[row - 1]
              || pressures[row] < pressures[row - 1]
              || pressures[row] == 0)) {
        throw table.error("time and pressure must rise, but do not in row " + (row + 1));
      }
    }
    return new InfluenceTable(times, pressures);
  }

  double value(double time) {
    int row = row(time);
    return pressures[row] + slope(time) * (time - times[row]);
  }

  double slope(double time) {
    int row = row(time);
    return (pressures[row + 1] - pressures[row]) / (times[row + 1] - times[row]);
  }

  /** A time on a row belongs to the interval before it, which a step to that time has crossed. */
  private int row(double time) {
    int found = Arrays.binarySearch(times, time);
    return Math.max(0, Math.min(times.length - 2, (found < 0 ? -found - 1 : found) - 1));
  }
}
