package org.resfas.internal.sampling;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.resfas.api.Grid;
import org.resfas.api.Option;
import org.resfas.api.PressureSolver;
import org.resfas.api.Problem;
import org.resfas.api.Result;
import org.resfas.api.SolverOptions;
import org.resfas.api.SolverProvider;
import org.resfas.internal.level.TwoPointLevel;

/** The cells themselves: their field, and the flow through it by the plugin. */
final class FineLevel implements AutoCloseable {
  private final Study study;
  private final FineField field;
  private final Problem problem;
  private final PressureSolver solver;

  FineLevel(Study study, TwoPointLevel diffusion) {
    this.study = study;
    field = new FineField(study.spde(), diffusion);
    problem = study.flow().problem();
    // The faster on each: a step of Newton's method is one run of AMG, which is at its best in 2D.
    String method = study.spde().sizes().length == 2 ? "newton" : "fas";
    solver =
        SolverProvider.named(method)
            .setUp(
                problem,
                SolverOptions.defaults()
                    .with(Option.THREADS, 1)
                    .with(Option.REFRESH, false)
                    .with(Option.ABSOLUTE_TOLERANCE, 0.0)
                    .with(Option.TOLERANCE, Accuracy.FINE_FLOW));
  }

  /** Returns what takes noise to its outflow, for one thread. */
  ToDoubleFunction<double[]> solver() {
    UnaryOperator<double[]> fieldOf = field.solver();
    return noise -> {
      double[] mobilities = fieldOf.apply(noise);
      for (int cell = 0; cell < mobilities.length; cell++) {
        mobilities[cell] = Math.exp(mobilities[cell]);
        if (!(mobilities[cell] > 0 && mobilities[cell] < Double.POSITIVE_INFINITY)) {
          throw new ArithmeticException("the permeability leaves the range of numbers");
        }
      }
      return outflow(solve(problem.withMobilities(mobilities)));
    };
  }

  /**
   * The adjoint pressure is 1 on the outlet and 0 on other faces. A half resistance matters by its
   * flux times the adjoint's drop over it.
   */
  Response response() {
    Grid grid = problem.grid();
    double[] onOutlet = new double[grid.pressureFaceCount()];
    Arrays.stream(study.outlet()).forEach(face -> onOutlet[face] = 1);
    Result flow = solve(problem);
    double[] adjoint = solve(Problem.on(grid).withBoundaryPressures(onOutlet)).pressures();
    double[] byField = new double[adjoint.length];
    double[] fluxes = flow.connectionFluxes();
    for (int c = 0; c < fluxes.length; c++) {
      double work = fluxes[c] * (adjoint[grid.cellB(c)] - adjoint[grid.cellA(c)]);
      double both =
          grid.halfTransmissibilityA(c) + grid.halfTransmissibilityB(c) + Double.MIN_NORMAL;
      byField[grid.cellA(c)] += work * grid.halfTransmissibilityB(c) / both;
      byField[grid.cellB(c)] += work * grid.halfTransmissibilityA(c) / both;
    }
    double[] outflows = flow.boundaryFluxes();
    for (int face = 0; face < outflows.length; face++) {
      byField[grid.pressureFaceCell(face)] +=
          outflows[face] * (onOutlet[face] - adjoint[grid.pressureFaceCell(face)]);
    }
    // The field's equation is symmetric, so it is its own adjoint.
    return Response.of(outflow(flow), field.solver().apply(byField));
  }

  @Override
  public void close() {
    solver.close();
  }

  private Result solve(Problem posed) {
    Result result = solver.solve(posed);
    if (!result.converged()) {
      throw new ArithmeticException(result.status() + ": " + result.message());
    }
    return result;
  }

  private double outflow(Result result) {
    double[] fluxes = result.boundaryFluxes();
    return Arrays.stream(study.outlet()).mapToDouble(face -> fluxes[face]).sum();
  }
}
