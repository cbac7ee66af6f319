package org.resfas.internal.discretization;

import org.resfas.api.FaceAveraging;
import org.resfas.api.Grid;
import org.resfas.api.Problem;

/**
 * The fluxes between the cells of a solution, by the formula of {@link Problem} and in the host's
 * numbering. They are computed only when they are asked for, since many hosts never do. No law is
 * called then. Immutable.
 *
 * @param resistivities 1 / k of each cell; empty if all are 1
 */
public record ConnectionFluxes(Problem problem, double[] pressures, double[] resistivities) {
  /** Returns the flux of each connection, from its cell a to its cell b. */
  public double[] compute() {
    Grid grid = problem.grid();
    boolean upstream = problem.faceAveraging() == FaceAveraging.UPSTREAM;
    double[] fluxes = new double[grid.connectionCount()];
    for (int c = 0; c < fluxes.length; c++) {
      double halfA = grid.halfTransmissibilityA(c);
      double halfB = grid.halfTransmissibilityB(c);
      double drive =
          pressures[grid.cellA(c)] - pressures[grid.cellB(c)] - problem.connectionHead(c);
      int a = upstream && drive < 0 ? grid.cellB(c) : grid.cellA(c);
      int b = upstream ? a : grid.cellB(c);
      if (GridGraph.isOpen(halfA) && GridGraph.isOpen(halfB)) {
        fluxes[c] =
            problem.connectionMobility(c) * drive / (resistance(a, halfA) + resistance(b, halfB))
                + 0.0;
      }
    }
    return fluxes;
  }

  private double resistance(int cell, double half) {
    return (resistivities.length == 0 ? 1 : resistivities[cell]) / (half * problem.mobility(cell));
  }
}
