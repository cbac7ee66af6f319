package org.resfas.internal.solver;

import org.resfas.api.Result;
import org.resfas.internal.cycle.ConvergenceReport;
import org.resfas.internal.discretization.ConnectionFluxes;
import org.resfas.internal.discretization.Discretization;

/** The values of a finished solve, in the host's numbering. */
final class PressureResult extends ConvergenceReport implements Result {
  private final ConnectionFluxes connectionFluxes;
  private final double[] boundaryFluxes;
  private final double[] perforationFluxes;
  private final double[] wellRates;
  private final double[] wellPressures;

  PressureResult(ConvergenceReport report, PressureSystem system) {
    super(report);
    Discretization discretization = system.discretization;
    connectionFluxes = discretization.connectionFluxes(system.problem);
    boundaryFluxes = discretization.boundaryFluxes();
    perforationFluxes = discretization.perforationFluxes();
    wellRates = system.wells.rates();
    wellPressures = system.wells.pressures();
  }

  @Override
  public double[] pressures() {
    return connectionFluxes.pressures().clone();
  }

  @Override
  public double[] connectionFluxes() {
    return connectionFluxes.compute();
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
