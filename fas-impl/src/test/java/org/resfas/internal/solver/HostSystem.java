package org.resfas.internal.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.resfas.api.SquareMatrix;

/** A x = b as a simulator assembles it, in double precision, and what its author means by it. */
final class HostSystem {
  /** A connection whose flux the host reads. */
  record Gauge(int from, int to, double conductance) {}

  final int size;

  /** The place of each row in an order that keeps the band narrow. */
  final int[] ranks;

  final List<Map<Integer, Double>> rows = new ArrayList<>();
  final double[] b;
  final double[] guess;

  /** By row, whether it is not meant to add up to zero, and whether it is no part of the model. */
  final boolean[] leaks;

  final boolean[] inactive;

  /** The rows of each region that nothing leaks from. */
  final List<int[]> closedRegions = new ArrayList<>();

  /** The connections across one section, and the sum of all injection. */
  final List<Gauge> section = new ArrayList<>();

  double injection;

  /** Whether the system to solve is that of the transposed matrix. */
  boolean transposed;

  HostSystem(int[] ranks) {
    this.ranks = ranks;
    size = ranks.length;
    IntStream.range(0, size).forEach(row -> rows.add(new TreeMap<>()));
    b = new double[size];
    guess = new double[size];
    leaks = new boolean[size];
    inactive = new boolean[size];
  }

  double diagonal(int row) {
    return rows.get(row).getOrDefault(row, 0.0);
  }

  /** Adds the flux to another cell to one row. */
  void couple(int row, int other, double conductance) {
    rows.get(row).merge(row, conductance, Double::sum);
    rows.get(row).merge(other, -conductance, Double::sum);
  }

  /** Adds the flux to a given pressure, which may be a face's or that of the step before. */
  void leak(int row, double conductance, double pressure) {
    rows.get(row).merge(row, conductance, Double::sum);
    b[row] += conductance * pressure;
    leaks[row] = true;
  }

  /** Makes a row one of the identity. */
  void fix(int row, double pressure) {
    rows.get(row).clear();
    b[row] = 0;
    leak(row, 1, pressure);
  }

  /** Moves the columns of the rows of the identity to the right-hand side. */
  void eliminateFixed() {
    boolean[] fixed = new boolean[size];
    IntStream.range(0, size).forEach(i -> fixed[i] = leaks[i] && rows.get(i).size() == 1);
    for (int i = 0; i < size; i++) {
      for (int j : List.copyOf(rows.get(i).keySet())) {
        if (j != i && fixed[j]) {
          b[i] -= rows.get(i).remove(j) * b[j];
          leaks[i] = true;
        }
      }
    }
  }

  void scaleRow(int row, double factor) {
    rows.get(row).replaceAll((column, value) -> factor * value);
    b[row] *= factor;
  }

  SquareMatrix matrix() {
    int[] starts = new int[size + 1];
    IntStream.range(0, size).forEach(i -> starts[i + 1] = starts[i] + rows.get(i).size());
    return SquareMatrix.ofRows(
        starts,
        rows.stream().flatMap(row -> row.keySet().stream()).mapToInt(j -> j).toArray(),
        rows.stream().flatMap(row -> row.values().stream()).mapToDouble(v -> v).toArray());
  }
}
