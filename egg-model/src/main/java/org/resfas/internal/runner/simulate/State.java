package org.resfas.internal.runner.simulate;

import org.resfas.internal.runner.fluid.InitialState;
import org.resfas.internal.runner.fluid.Medium;

/**
 * The reservoir at one time.
 *
 * @param pressures those of oil, where there is an oil phase
 * @param saturations those of water
 * @param water the amount in each cell
 */
public record State(
    double time,
    double[] pressures,
    double[] saturations,
    double[] water,
    double[] oil,
    WellFlows wells,
    Totals totals) {
  static State initial(InitialState start, Medium medium, WellFlows wells) {
    double[] p = start.pressures();
    double[] s = start.saturations();
    double[] water = new double[p.length];
    double[] oil = new double[p.length];
    for (int cell = 0; cell < p.length; cell++) {
      double pores = medium.poreVolume(cell, p[cell]);
      water[cell] = pores * s[cell] * medium.at(cell).water().shrinkage(p[cell]);
      oil[cell] = pores * (1 - s[cell]) * medium.at(cell).oil().shrinkage(p[cell]);
    }
    return new State(0, p, s, water, oil, wells, Totals.NONE);
  }

  /** Returns the same state at a time that is free of rounding. */
  State at(double exactTime) {
    return new State(exactTime, pressures, saturations, water, oil, wells, totals);
  }
}
