package org.resfas.internal.simulation;

import java.util.Arrays;
import org.resfas.api.Result;
import org.resfas.api.WellControl;

/**
 * What a pressure solve gives to transport. Fluxes are those of both phases together, in reservoir
 * volumes. Immutable.
 *
 * @param fluxes by connection, from its cell a to its cell b
 * @param inflows by perforation, positive out of the rock
 * @param wellPressures by well of the plugin's grid, as are the modes
 * @param buoyancies by connection: the potential of water less that of oil, due to gravity
 * @param capacity the volume that all cells together take up for a unit rise of pressure
 */
record FlowField(
    double time,
    double[] pressures,
    double[] fluxes,
    double[] inflows,
    double[] wellPressures,
    WellControl.Mode[] modes,
    double[] buoyancies,
    double capacity) {

  static FlowField of(double time, Result result, PressureEquation equation) {
    return new FlowField(
        time,
        result.pressures(),
        result.connectionFluxes(),
        result.perforationFluxes(),
        result.wellPressures(),
        result.wellModes(),
        equation.buoyancies.clone(),
        equation.capacity());
  }

  /** Returns whether each well has the same mode in another, and each perforation its direction. */
  boolean hasRegimeOf(FlowField other) {
    for (int at = 0; at < inflows.length; at++) {
      if (Math.signum(inflows[at]) != Math.signum(other.inflows[at])) {
        return false;
      }
    }
    return Arrays.equals(modes, other.modes);
  }
}
