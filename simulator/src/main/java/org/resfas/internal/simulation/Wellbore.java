package org.resfas.internal.simulation;

import org.resfas.internal.schedule.Target;
import org.resfas.internal.schedule.Well;

/**
 * A well in which fluid can flow.
 *
 * @param number its place in the order of WELSPECS
 * @param place its place in the plugin's grid
 * @param perforations those that are open, as numbered in that grid, from the heel to the toe
 * @param cells the cell of each
 * @param wellIndices that of each, times the well's efficiency
 */
public record Wellbore(
    int number,
    int place,
    Well well,
    Target target,
    int[] perforations,
    int[] cells,
    double[] wellIndices) {

  /** Returns the sign of a flux in its own direction: fluxes are positive out of the rock. */
  int direction() {
    return target.injects() ? -1 : 1;
  }

  /**
   * Returns whether it is told not to flow: by STOP, or by a zero for the rate that controls it.
   */
  boolean isStopped() {
    return well.state() == Well.State.STOP || RateLimits.isZeroTarget(target);
  }

  /** Returns the sum of some values by perforation. */
  double sum(double[] values) {
    double sum = 0;
    for (int perforation : perforations) {
      sum += values[perforation];
    }
    return sum;
  }
}
