package org.resfas.internal.solver;

import org.resfas.api.Result;
import org.resfas.internal.cycle.Report;
import org.resfas.internal.equation.Equation;
import org.resfas.internal.equation.Wells;
import org.resfas.internal.parallel.Team;

/** The values of a finished solve, in the host's numbering. */
final class PressureResult extends Report implements Result {
  private final double[] pressures;
  private final double[] connectionFluxes;
  private final double[] boundaryFluxes;
  private final double[] perforationFluxes;
  private final double[] wellRates;
  private final double[] wellPressures;

  /** The equation must have been evaluated at p last. */
  PressureResult(Report report, Team team, Equation equation, Wells wells, double[] p) {
    super(report);
    int[] nodeOf = equation.network.nodeOf;
    double[] byCell = new double[equation.network.grid.cellCount()];
    team.forRanges(
        byCell.length,
        (from, to) -> {
          for (int cell = from; cell < to; cell++) {
            byCell[cell] = p[nodeOf[cell]];
          }
        });
    pressures = byCell;
    connectionFluxes = equation.fluxes.ofConnections(p);
    boundaryFluxes = equation.fluxes.ofFaces();
    perforationFluxes = equation.fluxes.ofPerforations();
    wellRates = wells.rates();
    wellPressures = wells.pressures(p);
  }

  @Override
  public double[] pressures() {
    return pressures.clone();
  }

  @Override
  public double[] connectionFluxes() {
    return connectionFluxes.clone();
  }

  @Override
  public double[] boundaryFluxes() {
    return boundaryFluxes.clone();
  }

  @Override
  public double[] perforationFluxes() {
    return perforationFluxes.clone();
  }

  @Override
  public double[] wellRates() {
    return wellRates.clone();
  }

  @Override
  public double[] wellPressures() {
    return wellPressures.clone();
  }
}
