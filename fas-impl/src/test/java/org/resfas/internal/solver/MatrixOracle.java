package org.resfas.internal.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Solves a {@link HostSystem} to the last digit, by banded elimination and iterative refinement in
 * twice the precision. It shares no code with the plugin.
 */
final class MatrixOracle {
  private record Entry(int row, int column, double value) {}

  private final HostSystem system;
  private final List<Entry> entries = new ArrayList<>();
  private final int n;
  private final int width;
  private final double[][] band;
  private final boolean[] pinned;

  /** By row, the exact sum of one that is meant to add up to zero. */
  private final double[] falseLeaks;

  MatrixOracle(HostSystem system) {
    this.system = system;
    n = system.size;
    falseLeaks = new double[n];
    for (int i = 0; i < n; i++) {
      Sum sum = new Sum();
      for (var entry : system.rows.get(i).entrySet()) {
        int j = entry.getKey();
        entries.add(
            system.transposed
                ? new Entry(j, i, entry.getValue())
                : new Entry(i, j, entry.getValue()));
        sum.add(entry.getValue(), 1);
      }
      falseLeaks[i] = system.leaks[i] ? 0 : sum.value();
    }
    pinned = new boolean[n];
    system.closedRegions.forEach(rows -> pinned[rows[0]] = true);
    width =
        entries.stream()
            .mapToInt(e -> Math.abs(system.ranks[e.row] - system.ranks[e.column]))
            .max()
            .orElse(0);
    band = new double[n][2 * width + 1];
    factor();
  }

  /** Returns the solution with the entries as they are, but for those of closed regions. */
  double[] exact() {
    return solve(!system.closedRegions.isEmpty());
  }

  /** Returns the solution if the rows that should add up to zero did so exactly. */
  double[] intended() {
    return solve(true);
  }

  private double[] solve(boolean sealed) {
    double[] high = new double[n];
    double[] low = new double[n];
    for (int round = 0; round < 40; round++) {
      double[] step = residual(high, low, sealed);
      substitute(step);
      for (int i = 0; i < n; i++) {
        Sum sum = new Sum().add(high[i], 1).add(low[i], 1).add(step[i], 1);
        high[i] = sum.value();
        low[i] = sum.add(high[i], -1).value();
      }
      if (largest(step) <= 1e-18 * largest(high)) {
        return withMeansOfGuess(high);
      }
    }
    throw new AssertionError("the refinement does not settle");
  }

  private double[] residual(double[] high, double[] low, boolean sealed) {
    Sum[] sums = new Sum[n];
    Arrays.setAll(
        sums, i -> new Sum().add(system.b[i], 1).add(sealed ? falseLeaks[i] : 0, high[i]));
    entries.forEach(e -> sums[e.row].add(-e.value, high[e.column]).add(-e.value, low[e.column]));
    return Models.values(n, i -> pinned[i] ? 0 : sums[i].value());
  }

  private double[] withMeansOfGuess(double[] x) {
    for (int[] rows : system.closedRegions) {
      double shift =
          Arrays.stream(rows).mapToDouble(i -> system.guess[i] - x[i]).sum() / rows.length;
      Arrays.stream(rows).forEach(i -> x[i] += shift);
    }
    return x;
  }

  /** These are M-matrices, but for the scale of rows, so they need no pivoting. */
  private void factor() {
    int[] ranks = system.ranks;
    entries.forEach(
        e ->
            band[ranks[e.row]][width + ranks[e.column] - ranks[e.row]] =
                pinned[e.row] ? 0 : e.value);
    system.closedRegions.forEach(rows -> band[ranks[rows[0]]][width] = 1);
    for (int k = 0; k < n; k++) {
      for (int d = 1; d <= width && k + d < n; d++) {
        double[] row = band[k + d];
        row[width - d] /= band[k][width];
        double factor = row[width - d];
        for (int j = 1; factor != 0 && j <= width; j++) {
          row[width - d + j] -= factor * band[k][width + j];
        }
      }
    }
  }

  private void substitute(double[] values) {
    double[] x = new double[n];
    IntStream.range(0, n).forEach(i -> x[system.ranks[i]] = values[i]);
    for (int i = 0; i < n; i++) {
      for (int j = Math.max(0, i - width); j < i; j++) {
        x[i] -= band[i][width + j - i] * x[j];
      }
    }
    for (int i = n - 1; i >= 0; i--) {
      for (int j = i + 1; j < n && j <= i + width; j++) {
        x[i] -= band[i][width + j - i] * x[j];
      }
      x[i] /= band[i][width];
    }
    Arrays.setAll(values, i -> x[system.ranks[i]]);
  }

  private static double largest(double[] values) {
    return Arrays.stream(values).map(Math::abs).max().orElseThrow();
  }

  /** A sum of products that keeps the error of each operation. */
  private static final class Sum {
    private double high;
    private double low;

    Sum add(double a, double b) {
      double product = a * b;
      double next = high + product;
      low +=
          Math.abs(high) >= Math.abs(product) ? (high - next) + product : (product - next) + high;
      low += Math.fma(a, b, -product);
      high = next;
      return this;
    }

    double value() {
      return high + low;
    }
  }
}
