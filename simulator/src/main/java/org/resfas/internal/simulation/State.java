package org.resfas.internal.simulation;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.resfas.internal.aquifer.Aquifers;
import org.resfas.internal.fluid.Medium;

/**
 * The reservoir at one time.
 *
 * @param pressures those of oil, where there is an oil phase
 * @param saturations those of water
 * @param water the amount in each cell
 * @param settling the time over which any misfit of the amounts in the pores is to be made up
 * @param trend that of a flood's last pressure solves
 */
public record State(
    double time,
    double[] pressures,
    double[] saturations,
    double[] water,
    double[] oil,
    WellFlows wells,
    Totals totals,
    Aquifers aquifers,
    double settling,
    @Nullable FlowTrend trend) {
  /** Returns cells whose fluids just fill their pores, without a time, wells or aquifers. */
  public static State filled(Medium medium, double[] pressures, double[] saturations) {
    return initial(pressures, saturations, medium, WellFlows.none(0, 0), Aquifers.none(medium));
  }

  static State initial(double[] p, double[] s, Medium medium, WellFlows wells, Aquifers aquifers) {
    double[] water = new double[p.length];
    double[] oil = new double[p.length];
    for (int cell = 0; cell < p.length; cell++) {
      double pores = medium.poreVolume(cell, p[cell]);
      water[cell] = pores * s[cell] * medium.at(cell).water().shrinkage(p[cell]);
      oil[cell] = pores * (1 - s[cell]) * medium.at(cell).oil().shrinkage(p[cell]);
    }
    return new State(0, p, s, water, oil, wells, Totals.NONE, aquifers, 0, null);
  }

  /** Returns this state with the pressures and wells of another, which a change of wells resets. */
  State withFlowOf(State other) {
    return new State(
        time,
        other.pressures,
        saturations,
        water,
        oil,
        other.wells,
        totals,
        aquifers,
        settling,
        trend);
  }

  /** Returns the total flux of each connection during the step to here; none with water alone. */
  public double[] fluxes() {
    return trend == null ? new double[0] : trend.at(time).fluxes();
  }

  /** Returns the trend, unless the wells have changed since. */
  Optional<FlowTrend> trendUnder(List<Wellbore> wellbores) {
    return Optional.ofNullable(trend).filter(known -> known.wellbores().equals(wellbores));
  }

  /** Returns the same state at a later time. */
  State at(double later) {
    return new State(
        later, pressures, saturations, water, oil, wells, totals, aquifers, settling, trend);
  }
}
