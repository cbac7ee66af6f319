package org.resfas.internal.adjoint;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.resfas.api.Accumulation;
import org.resfas.api.Grid;
import org.resfas.api.Option;
import org.resfas.api.PressureSolver;
import org.resfas.api.Problem;
import org.resfas.api.SolverOptions;
import org.resfas.api.SolverProvider;
import org.resfas.api.WellControl;
import org.resfas.internal.simulation.WellJacobian;
import org.resfas.internal.simulation.Wellbore;
import org.resfas.internal.transport.Subdomains;

/**
 * The transpose of a sequential step. A unit of reservoir volume is worth z if it is oil, and z + y
 * if it is water. {@link AdjointTransport} gives y, and the plugin then gives z, from the pressure
 * equation with what y leaves as its sources.
 */
final class SequentialPreconditioner implements AutoCloseable {
  /** As in the pressure equation of the run, so that the level of z is fixed. */
  private static final double LEAST_YIELD = 1e-9;

  /** A rougher solve leaves smooth errors, which swamp the value of a well's rate. */
  private static final double TOLERANCE = 1e-3;

  /** The outer iteration makes up for a solve that does not get there. */
  private static final int MOST_CYCLES = 20;

  private final StepJacobian jacobian;
  private final AdjointTransport transport;
  private final SolverProvider method;
  private final SolverOptions options;
  private final Grid grid;
  private Problem problem;
  private @Nullable PressureSolver solver;

  SequentialPreconditioner(
      StepJacobian jacobian, Subdomains subdomains, SolverProvider method, SolverOptions options) {
    this.jacobian = jacobian;
    this.method = method;
    this.options =
        options
            .with(Option.TOLERANCE, TOLERANCE)
            .with(Option.MAX_ITERATIONS, MOST_CYCLES)
            .with(Option.FALLBACKS, false);
    transport = new AdjointTransport(jacobian, subdomains);
    grid = jacobian.network.grid;
    problem = Problem.on(grid);
  }

  /** Takes in the Jacobian's present values. */
  void update() {
    transport.update();
    CellTerms water = jacobian.water;
    CellTerms oil = jacobian.oil;
    double[] capacities = new double[grid.cellCount()];
    for (int cell = 0; cell < capacities.length; cell++) {
      double capacity =
          water.amountsP[cell] * water.volume(cell) + oil.amountsP[cell] * oil.volume(cell);
      capacities[cell] = Math.max(capacity, LEAST_YIELD * water.amountsS[cell]);
    }
    double[] shares = new double[grid.perforationCount()];
    WellControl[] controls = new WellControl[grid.wellCount()];
    Arrays.fill(controls, WellControl.shut());
    for (WellJacobian well : jacobian.wells) {
      Wellbore wellbore = well.wellbore;
      controls[wellbore.place()] =
          well.holdsPressure()
              ? WellControl.bottomHolePressure(0)
              : WellControl.injection(0, Double.POSITIVE_INFINITY);
      for (int n = 0; n < well.cells().length; n++) {
        int at = wellbore.perforations()[n];
        shares[at] = well.conductance(n) / grid.wellIndex(at);
      }
    }
    problem =
        Problem.on(grid)
            .withConnectionMobilities(jacobian.mobilities)
            .withPerforationMobilities(shares)
            .withWellControls(controls)
            .withTimeStep(
                jacobian.length, Accumulation.linear(capacities), new double[capacities.length]);
  }

  /** Returns a correction of the adjoint for a residual, which it overwrites. */
  double[] apply(double[] r) {
    double[] y = transport.solve(r);
    double[] change = new double[r.length];
    for (int cell = 0; cell < y.length; cell++) {
      change[2 * cell] = y[cell] * jacobian.water.volume(cell);
    }
    jacobian.subtractTransposed(change, r);
    double[] sources = new double[y.length];
    Arrays.setAll(sources, cell -> r[2 * cell]);
    solver = solver == null ? method.setUp(problem, options) : solver;
    double[] z = solver.solve(problem.withSources(sources)).pressures();
    for (int cell = 0; cell < z.length; cell++) {
      change[2 * cell] += z[cell] * jacobian.water.volume(cell);
      change[2 * cell + 1] = z[cell] * jacobian.oil.volume(cell);
    }
    return change;
  }

  @Override
  public void close() {
    if (solver != null) {
      solver.close();
    }
  }
}
