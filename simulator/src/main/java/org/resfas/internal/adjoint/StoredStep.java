package org.resfas.internal.adjoint;

import java.util.List;
import org.resfas.internal.schedule.Well;
import org.resfas.internal.simulation.State;
import org.resfas.internal.simulation.WellFlows;

/**
 * What the adjoint needs of one time step.
 *
 * @param report the place among the deck's report steps of the one that it belongs to
 * @param meanPressureBefore that at which RESV was converted
 * @param fluxes the total flux of each connection; none with water alone
 */
record StoredStep(
    double time,
    double length,
    int report,
    List<Well> wells,
    WellFlows flows,
    double meanPressureBefore,
    double[] pressures,
    double[] saturations,
    float[] fluxes) {

  static StoredStep of(State to, double length, int report, List<Well> wells, double meanBefore) {
    double[] exact = to.fluxes();
    float[] fluxes = new float[exact.length];
    for (int face = 0; face < fluxes.length; face++) {
      fluxes[face] = (float) exact[face];
    }
    return new StoredStep(
        to.time(),
        length,
        report,
        wells,
        to.wells(),
        meanBefore,
        to.pressures(),
        to.saturations(),
        fluxes);
  }

  /** Returns about how many bytes one takes. */
  static long bytes(int cells, int connections) {
    return 2L * Double.BYTES * cells + (long) Float.BYTES * connections;
  }
}
