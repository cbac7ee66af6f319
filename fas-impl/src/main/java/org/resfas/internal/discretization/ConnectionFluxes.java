package org.resfas.internal.discretization;

import org.resfas.api.Grid;
import org.resfas.api.Problem;

/**
 * The fluxes between the cells of a solution, by the formula of {@link Problem} and in the host's
 * numbering. They are computed only when they are asked for, since many hosts never do. No law is
 * called then. Immutable.
 *
 * <p>By then the operator may hold another problem, so this cannot use the operator's own fluxes.
 *
 * @param remainders what each pressure lacks through rounding; empty if that does not matter
 * @param resistivities 1 / k of each cell; empty if all are 1
 */
public record ConnectionFluxes(
    Problem problem, double[] pressures, double[] remainders, double[] resistivities) {
  /** Returns the flux of each connection, from its cell a to its cell b. */
  public double[] compute() {
    Grid grid = problem.grid();
    double[] fluxes = new double[grid.connectionCount()];
    for (int c = 0; c < fluxes.length; c++) {
      int a = grid.cellA(c);
      int b = grid.cellB(c);
      double halfA = grid.halfTransmissibilityA(c);
      double halfB = grid.halfTransmissibilityB(c);
      double drive = pressures[a] - pressures[b] - problem.connectionHead(c);
      double resistance =
          switch (problem.faceAveraging()) {
            case HARMONIC -> 1 / (halfA * conductivity(a)) + 1 / (halfB * conductivity(b));
            case UPSTREAM -> (1 / halfA + 1 / halfB) / conductivity(drive < 0 ? b : a);
            case ARITHMETIC -> (2 / halfA + 2 / halfB) / (conductivity(a) + conductivity(b));
          };
      if (GridGraph.isOpen(halfA) && GridGraph.isOpen(halfB)) {
        drive += remainders.length == 0 ? 0 : remainders[a] - remainders[b];
        fluxes[c] = problem.connectionMobility(c) * drive / resistance + 0.0;
      }
    }
    return fluxes;
  }

  private double conductivity(int cell) {
    return problem.mobility(cell) / (resistivities.length == 0 ? 1 : resistivities[cell]);
  }
}
