package org.resfas.internal.solver;

import java.util.Arrays;
import java.util.BitSet;
import org.resfas.api.Budget;
import org.resfas.api.Grid;
import org.resfas.api.Result;
import org.resfas.api.WellControl;
import org.resfas.internal.cycle.ConvergenceReport;
import org.resfas.internal.discretization.ConnectionFluxes;
import org.resfas.internal.gradient.ForwardState;

/** The values of a finished solve, in the host's numbering. */
final class PressureResult extends ConvergenceReport implements Result {
  private final ConnectionFluxes connectionFluxes;
  private final double[] boundaryFluxes;
  private final double[] perforationFluxes;
  private final double[] wellRates;
  private final double[] wellPressures;

  private final WellControl.Mode[] wellModes;
  private final BitSet closedValves;
  private final Budget budget;
  private final double[] imbalances;

  PressureResult(ConvergenceReport report, PressureSystem system, Refinement.Outcome refined) {
    super(report);
    Grid grid = system.problem.grid();
    double[] fluxes = system.outlets.fluxes(refined.remainders());
    connectionFluxes = system.discretization.connectionFluxes(system.problem, refined.remainders());
    perforationFluxes = Arrays.copyOf(fluxes, grid.perforationCount());
    boundaryFluxes = Arrays.copyOfRange(fluxes, grid.perforationCount(), fluxes.length);
    wellRates = new double[grid.wellCount()];
    Arrays.setAll(
        wellRates,
        well ->
            Arrays.stream(fluxes, grid.firstPerforation(well), grid.firstPerforation(well + 1))
                .sum());
    wellPressures = system.wells.pressures();
    wellModes = system.wells.modes();
    closedValves = system.wells.closedValves();
    budget = system.outlets.budget(fluxes, refined.remainders());
    imbalances = system.discretization.byCell(refined.imbalances());
  }

  /** Returns what an adjoint replays. */
  ForwardState state() {
    return new ForwardState(
        connectionFluxes,
        perforationFluxes,
        boundaryFluxes,
        wellPressures,
        wellModes,
        closedValves);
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

  @Override
  public WellControl.Mode[] wellModes() {
    return wellModes.clone();
  }

  @Override
  public Budget budget() {
    return budget;
  }

  @Override
  public double[] imbalances() {
    return imbalances.clone();
  }
}
