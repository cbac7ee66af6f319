package org.resfas.internal.runner.simulate;

import java.util.List;

/**
 * How far a pressure solve and the transport after it are from agreement. Each measure is in units
 * of its tolerance, so a step is done when none exceeds 1.
 */
record Mismatch(Faces faces, CellFluids fluids, PressureEquation equation) {
  /** The share by which mobilities may differ, weighted by flow: in all, and in each well. */
  private static final double MOBILITY = 0.05;

  /** The volume by which all cells together are too full or too empty, over the volume moved. */
  private static final double VOLUME = 0.02;

  /** The same for any one cell, over its pores. */
  private static final double FILL = 0.1;

  /** Even at rest, this share of the pores counts as moved. */
  private static final double LEAST_MOVED = 1e-7;

  /** Returns how badly the fluids fill the pores, given the volume that has passed the wells. */
  double ofVolumes(State from, State to, double throughWells) {
    double moved = throughWells;
    double unfilled = 0;
    double worst = 0;
    for (int cell = 0; cell < to.water().length; cell++) {
      double pores = fluids.poreVolumes[cell];
      double excess =
          Math.abs(
              to.water()[cell] / fluids.waterB[cell] + to.oil()[cell] / fluids.oilB[cell] - pores);
      unfilled += excess;
      worst = excess > worst * pores ? excess / pores : worst;
      moved += pores * (Math.abs(to.saturations()[cell] - from.saturations()[cell]) + LEAST_MOVED);
    }
    return Math.max(unfilled / moved / VOLUME, worst / FILL);
  }

  /** Returns how far the mobilities are from those that the pressure equation had. */
  double ofMobilities(State to, double[] totals, List<Bore> bores, double[] inflows) {
    double[] errors = new double[to.saturations().length];
    for (int cell = 0; cell < errors.length; cell++) {
      double now = fluids.mobility(cell, to.saturations()[cell]);
      double assumed = equation.mobility(cell);
      errors[cell] = 2 * (now - assumed) / (now + assumed);
    }
    double worst = inFaces(errors, totals);
    for (Bore bore : bores) {
      worst = Math.max(worst, inWell(errors, bore, inflows));
    }
    return worst / MOBILITY;
  }

  private double inFaces(double[] errors, double[] totals) {
    double error = 0;
    double flow = Double.MIN_NORMAL;
    for (int face = 0; face < totals.length; face++) {
      error +=
          Math.abs(totals[face] * errors[totals[face] > 0 ? faces.cellA[face] : faces.cellB[face]]);
      flow += Math.abs(totals[face]);
    }
    return error / flow;
  }

  private static double inWell(double[] errors, Bore bore, double[] inflows) {
    double error = 0;
    double flow = Double.MIN_NORMAL;
    for (int n = 0; n < bore.cells().length; n++) {
      error += Math.abs(inflows[bore.perforations()[n]]) * errors[bore.cells()[n]];
      flow += Math.abs(inflows[bore.perforations()[n]]);
    }
    return Math.abs(error) / flow;
  }
}
