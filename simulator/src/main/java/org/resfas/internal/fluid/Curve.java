package org.resfas.internal.fluid;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.resfas.internal.deck.Items;

/** A function that is linear between the rows of a table. */
final class Curve {
  private final double[] x;
  private final double[] y;
  private final double[] slopes;

  Curve(double[] x, double[] y) {
    this.x = x;
    this.y = y;
    slopes = new double[x.length - 1];
    Arrays.setAll(slopes, row -> (y[row + 1] - y[row]) / (x[row + 1] - x[row]));
  }

  /**
   * Reads a column against the first. A default is interpolated, or at an end the nearest value.
   */
  static Curve of(Items table, int columns, int column) {
    int rows = table.size() / columns;
    if (rows < 2 || table.size() % columns != 0) {
      throw table.error(
          "a table needs two or more rows of "
              + columns
              + " values, but has "
              + table.size()
              + " values");
    }
    double[] x = new double[rows];
    for (int row = 0; row < rows; row++) {
      x[row] = table.number(columns * row + 1);
      if (row > 0 && x[row] <= x[row - 1]) {
        throw table.error("the first column must rise, but does not in row " + (row + 1));
      }
    }
    int[] given =
        IntStream.range(0, rows).filter(row -> table.has(columns * row + column)).toArray();
    if (given.length == 0) {
      throw table.error("column " + column + " is defaulted in every row");
    }
    Curve sparse =
        new Curve(
            Arrays.stream(given).mapToDouble(row -> x[row]).toArray(),
            Arrays.stream(given)
                .mapToDouble(row -> table.number(columns * row + column))
                .toArray());
    return new Curve(x, Arrays.stream(x).map(sparse::clamped).toArray());
  }

  double[] knots() {
    return x;
  }

  /** Returns whether it never moves against a direction: 1 for up and -1 for down. */
  boolean runs(int direction) {
    return Arrays.stream(slopes).allMatch(slope -> slope * direction >= 0);
  }

  double least() {
    return Arrays.stream(y).min().orElseThrow();
  }

  /** Returns the value, with the end slopes continued beyond the table. */
  double extended(double at) {
    int row = row(at);
    return y[row] + slopes[row] * (at - x[row]);
  }

  /** Returns the value, which is constant beyond the table. */
  double clamped(double at) {
    int row = Arrays.binarySearch(x, Math.max(x[0], Math.min(x[x.length - 1], at)));
    return row >= 0 ? y[row] : extended(at);
  }

  double slope(double at) {
    return slopes[row(at)];
  }

  private int row(double at) {
    int row = 0;
    while (row + 2 < x.length && at >= x[row + 1]) {
      row++;
    }
    return row;
  }
}
