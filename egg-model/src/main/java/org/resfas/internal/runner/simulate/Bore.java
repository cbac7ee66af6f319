package org.resfas.internal.runner.simulate;

import java.util.Arrays;
import org.resfas.api.WellControl;
import org.resfas.internal.runner.fluid.Material;
import org.resfas.internal.runner.fluid.Medium;
import org.resfas.internal.runner.fluid.Pvt;
import org.resfas.internal.runner.fluid.SaturationTable;
import org.resfas.internal.runner.schedule.Target;
import org.resfas.internal.runner.schedule.Target.Phases;
import org.resfas.internal.runner.schedule.Well;

/**
 * A well in which fluid can flow.
 *
 * @param number its place in the order of WELSPECS
 * @param place its place in the plugin's grid
 * @param perforations those that are open, as numbered in that grid, from the heel to the toe
 * @param cells the cell of each
 * @param wellIndices that of each, times the well's efficiency
 */
record Bore(
    int number,
    int place,
    Well well,
    Target target,
    int[] perforations,
    int[] cells,
    double[] wellIndices) {
  boolean isStopped() {
    return well.state() == Well.State.STOP;
  }

  /** Returns the sum of some values by perforation. */
  double sum(double[] values) {
    double sum = 0;
    for (int perforation : perforations) {
      sum += values[perforation];
    }
    return sum;
  }

  /** Returns the highest mean flow of a stream, given the mean pressure of the reservoir. */
  double mostFlow(Phases stream, Medium medium, double meanPressure) {
    Material material = medium.at(cells[0]);
    Phases b =
        new Phases(
            material.water().shrinkage(meanPressure), material.oil().shrinkage(meanPressure));
    return isStopped() ? 0 : well.efficiency() * target.mostFlow(stream, b);
  }

  /** Returns the plugin's control, for a rate of at most this. */
  WellControl control(double mostFlow) {
    WellControl control =
        target.injects()
            ? WellControl.injection(
                mostFlow, isStopped() ? Double.POSITIVE_INFINITY : target.pressure())
            : WellControl.production(
                mostFlow, isStopped() ? Double.NEGATIVE_INFINITY : target.pressure());
    return well.crossflow() ? control : control.withoutCrossflow();
  }

  /**
   * Sets the weight of the fluid between the reference depth and each perforation. Above a
   * perforation, the bore holds the mixture that came from it and from those beyond in the last
   * step.
   */
  void weigh(State state, Medium medium, double[] depths, double[] heads) {
    Phases[] mixtures = mixtures(state, medium);
    double start = state.wells().pressures()[number];
    if (start == 0) {
      double atCell = state.pressures()[cells[0]];
      start =
          atCell
              - (depths[cells[0]] - well.depth())
                  * gradient(medium.at(cells[0]), mixtures[0], atCell);
    }
    double head = 0;
    for (int n = 0; n < cells.length; n++) {
      Material material = medium.at(cells[n]);
      double drop = depths[cells[n]] - (n == 0 ? well.depth() : depths[cells[n - 1]]);
      double midway = start + head + drop / 2 * gradient(material, mixtures[n], start + head);
      head += drop * gradient(material, mixtures[n], midway);
      heads[perforations[n]] = head;
    }
  }

  /** Before a producer has flowed, each cell gives what it would under one drawdown. */
  private Phases[] mixtures(State state, Medium medium) {
    WellFlows flows = state.wells();
    boolean hasFlowed =
        Arrays.stream(perforations)
            .anyMatch(at -> flows.perforationWater()[at] + flows.perforationOil()[at] > 0);
    Phases[] mixtures = new Phases[cells.length];
    double water = 0;
    double oil = 0;
    for (int n = cells.length - 1; n >= 0; n--) {
      Material material = medium.at(cells[n]);
      double p = state.pressures()[cells[n]];
      double s = state.saturations()[cells[n]];
      int row = material.table().row(s);
      Phases own =
          new Phases(
              wellIndices[n]
                  * material.table().value(row, SaturationTable.WATER, s)
                  * material.water().fluidity(p),
              wellIndices[n]
                  * material.table().value(row, SaturationTable.OIL, s)
                  * material.oil().fluidity(p));
      water += hasFlowed ? flows.perforationWater()[perforations[n]] : own.water();
      oil += hasFlowed ? flows.perforationOil()[perforations[n]] : own.oil();
      boolean stagnant = water == 0 && oil == 0;
      mixtures[n] =
          target.injects()
              ? new Phases(1, 0)
              : stagnant ? own : new Phases(Math.abs(water), Math.abs(oil));
    }
    return mixtures;
  }

  private static double gradient(Material material, Phases mixture, double pressure) {
    Pvt water = material.water();
    Pvt oil = material.oil();
    return (mixture.water() * water.weight() + mixture.oil() * oil.weight())
        / (mixture.water() / water.shrinkage(pressure) + mixture.oil() / oil.shrinkage(pressure));
  }
}
