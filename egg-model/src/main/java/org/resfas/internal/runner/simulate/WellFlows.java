package org.resfas.internal.runner.simulate;

import java.util.List;
import org.resfas.api.Result;
import org.resfas.api.WellControl;

/**
 * What the wells do during one time step. Rates are those while a well flows, before its efficiency
 * applies, and are positive for production. A shut well has zeros.
 *
 * @param water by well, in the order of WELSPECS
 * @param pressures likewise, at the reference depths
 * @param perforationWater by perforation of the plugin's grid
 * @param modes by well of the plugin's grid; empty before the first step
 */
public record WellFlows(
    double[] water,
    double[] oil,
    double[] pressures,
    double[] perforationWater,
    double[] perforationOil,
    WellControl.Mode[] modes) {
  static WellFlows none(int wells, int perforations) {
    return new WellFlows(
        new double[wells],
        new double[wells],
        new double[wells],
        new double[perforations],
        new double[perforations],
        new WellControl.Mode[0]);
  }

  /** Sums up the flows of the perforations, which are means over time. */
  static WellFlows of(List<Bore> bores, int wells, Result result, double[] water, double[] oil) {
    WellFlows flows =
        new WellFlows(
            new double[wells],
            new double[wells],
            new double[wells],
            water,
            oil,
            result.wellModes());
    double[] solved = result.wellPressures();
    for (Bore bore : bores) {
      // Between perforations that flow both ways, rounding is no rate.
      boolean closed = bore.isStopped() || flows.modes[bore.place()] == WellControl.Mode.STOPPED;
      flows.water[bore.number()] = closed ? 0 : bore.sum(water) / bore.well().efficiency();
      flows.oil[bore.number()] =
          closed || bore.target().injects() ? 0 : bore.sum(oil) / bore.well().efficiency();
      flows.pressures[bore.number()] = solved[bore.place()];
    }
    return flows;
  }
}
