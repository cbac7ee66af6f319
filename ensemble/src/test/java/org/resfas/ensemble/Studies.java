package org.resfas.ensemble;

import java.util.List;
import java.util.Random;
import org.resfas.api.Grid;

/** Small models for the tests. */
final class Studies {
  static final Workers ONE = Workers.threads(1);
  static final Workers THREE = Workers.threads(3);

  private Studies() {}

  static MonteCarlo square(int cells, double variance, double alpha) {
    Box box = new Box(new int[] {cells, cells}, new double[] {1, 1});
    return MonteCarlo.of(box.flow(1, alpha), box.field(variance, 0.2, 0.2), box.outlet(1));
  }

  /** Returns all that an estimate says, but its times and what was resumed. */
  static List<List<Object>> numbers(Estimate estimate) {
    return estimate.levels().stream()
        .map(
            l ->
                List.<Object>of(
                    l.cells(),
                    l.samples(),
                    l.failures(),
                    l.mean(),
                    l.variance(),
                    l.quantityMean(),
                    l.quantityVariance()))
        .toList();
  }

  /** Returns a row of cells between the pressures 1 and 0, with a permeability for each half. */
  static Grid row(double[] left, double[] right) {
    int n = left.length;
    Grid.Builder grid = Grid.builder(n);
    for (int cell = 0; cell + 1 < n; cell++) {
      grid.addConnection(cell, cell + 1, right[cell], left[cell + 1]);
    }
    grid.addPressureFace(0, left[0]);
    grid.addPressureFace(n - 1, right[n - 1]);
    return grid.build();
  }

  static FlowModel rowModel(double[] left, double[] right) {
    return FlowModel.of(row(left, right), new double[left.length], new double[] {1, 0}, 0);
  }

  static double[] rock(int cells, long seed) {
    return new Random(seed).doubles(cells, 0.1, 10).toArray();
  }
}
