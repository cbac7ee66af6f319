package org.resfas.internal.simulation;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.resfas.internal.transport.Adjacency;
import org.resfas.internal.transport.CellFluids;
import org.resfas.internal.transport.Subdomains;

/**
 * How far a pressure solve and the transport after it are from agreement. Each measure is in units
 * of its tolerance, so a step is done when none exceeds 1.
 */
record Mismatch(Subdomains subdomains, CellFluids fluids, PressureEquation equation) {
  /** The share by which mobilities may differ, weighted by flow: in all, and in each well. */
  private static final double MOBILITY = 0.05;

  /** The volume by which all cells together are too full or too empty, over the volume moved. */
  private static final double VOLUME = 0.02;

  /** The same for any one cell, over its pores. */
  private static final double FILL = 0.1;

  /** The error of the level of pressure, over the spread of the pressures in and at the wells. */
  private static final double LEVEL = 0.002;

  /** Even at rest, this share of the pores counts as moved. */
  private static final double LEAST_MOVED = 1e-7;

  /** And this share as having passed the faces. */
  private static final double LEAST_PASSED = 1e-5;

  /** Returns how badly the fluids fill the pores, but for misfits that are left to later steps. */
  double ofVolumes(State from, State to, double[] misfits, double throughWells) {
    Subdomains.Partials volumes =
        subdomains.reduceCells(
            3, (first, end, values) -> addVolumes(from, to, misfits, first, end, values));
    return Math.max(
        volumes.sum(0) / (throughWells + volumes.sum(1)) / VOLUME, volumes.max(2) / FILL);
  }

  /**
   * Returns how far a solve would move all pressures, to make room for the fluids. Where no well
   * holds a pressure, a misfit that is small beside the flow can mean much of that.
   */
  double ofLevel(State to, FlowField field, List<WellModel> wells, double length) {
    double surplus =
        subdomains.reduceCells(1, (first, end, sum) -> sum[0] += surplus(to, first, end)).sum(0);
    double room = field.capacity();
    DoubleSummaryStatistics pressures = new DoubleSummaryStatistics();
    for (WellModel well : wells) {
      room += length * well.response(field, to);
      pressures.accept(field.wellPressures()[well.wellbore.place()]);
      pressures.accept(to.pressures()[well.wellbore.cells()[0]]);
    }
    double spread = wells.isEmpty() ? 0 : pressures.getMax() - pressures.getMin();
    return Math.abs(surplus) / room / (LEVEL * spread);
  }

  private double surplus(State to, int first, int end) {
    double sum = 0;
    for (int cell = first; cell < end; cell++) {
      sum += fluids.misfit(cell, to.water(), to.oil());
    }
    return sum;
  }

  /** Updates the volume that is off, that which moved, and the largest share that is off. */
  private void addVolumes(
      State from, State to, double[] misfits, int first, int end, double[] values) {
    double off = 0;
    double moved = 0;
    double worst = values[2];
    for (int cell = first; cell < end; cell++) {
      double pores = fluids.poreVolumes[cell];
      double excess = Math.abs(fluids.misfit(cell, to.water(), to.oil()) - misfits[cell]);
      off += excess;
      worst = excess > worst * pores ? excess / pores : worst;
      moved += pores * (Math.abs(to.saturations()[cell] - from.saturations()[cell]) + LEAST_MOVED);
    }
    values[0] += off;
    values[1] += moved;
    values[2] = worst;
  }

  /**
   * Returns how far the fluxes of a solve are off: because the mobilities are not those that its
   * equation had, or because a phase has turned round, as at a contact.
   */
  double ofFluxes(State to, FlowField solved, List<WellModel> wells, double length) {
    double[] errors = new double[to.saturations().length];
    double pores =
        subdomains
            .reduceCells(1, (first, end, sum) -> sum[0] += compare(to, errors, first, end))
            .sum(0);
    Subdomains.Partials flows =
        subdomains.reduceFaces(3, (first, end, sums) -> addFaces(errors, solved, first, end, sums));
    double passed =
        flows.sum(0) + Vectors.sumOfMagnitudes(solved.inflows()) + LEAST_PASSED * pores / length;
    double worst =
        Math.max(flows.sum(1) / (flows.sum(0) + Double.MIN_NORMAL), flows.sum(2) / passed);
    for (WellModel well : wells) {
      worst = Math.max(worst, inWell(errors, well.wellbore, solved.inflows()));
    }
    return worst / MOBILITY;
  }

  /** Sets the relative error of some cells' mobilities, and returns their pore volume. */
  private double compare(State to, double[] errors, int first, int end) {
    double pores = 0;
    for (int cell = first; cell < end; cell++) {
      double now = fluids.mobility(cell, to.saturations()[cell]);
      double assumed = equation.mobility(cell);
      errors[cell] = 2 * (now - assumed) / (now + assumed);
      pores += fluids.poreVolumes[cell];
    }
    return pores;
  }

  /** Adds the flow, its error from mobilities, and that from directions. */
  private void addFaces(double[] errors, FlowField solved, int first, int end, double[] sums) {
    Adjacency faces = subdomains.faces;
    double flow = 0;
    double ofMobilities = 0;
    double ofDirections = 0;
    for (int face = first; face < end; face++) {
      double flux = solved.fluxes()[face];
      flow += Math.abs(flux);
      ofMobilities +=
          Math.abs(flux * errors[Adjacency.upstream(flux, faces.cellA[face], faces.cellB[face])]);
      ofDirections += equation.upwindError(face, solved);
    }
    sums[0] += flow;
    sums[1] += ofMobilities;
    sums[2] += ofDirections;
  }

  private static double inWell(double[] errors, Wellbore wellbore, double[] inflows) {
    double error = 0;
    double flow = Double.MIN_NORMAL;
    for (int n = 0; n < wellbore.cells().length; n++) {
      error += Math.abs(inflows[wellbore.perforations()[n]]) * errors[wellbore.cells()[n]];
      flow += Math.abs(inflows[wellbore.perforations()[n]]);
    }
    return Math.abs(error) / flow;
  }
}
