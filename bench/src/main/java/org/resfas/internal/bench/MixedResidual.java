package org.resfas.internal.bench;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.resfas.api.Grid;
import org.resfas.api.Monitor;
import org.resfas.api.Option;
import org.resfas.api.PermeabilityLaw;
import org.resfas.api.PressureSolver;
import org.resfas.api.Problem;
import org.resfas.api.Result;
import org.resfas.api.SolverOptions;
import org.resfas.api.SolverProvider;

/**
 * The paper's stopping measure: the residual of the mixed system, over the sources. With the flux
 * that conserves mass under a pressure's permeability, all of it lies in the drops along the edges.
 */
final class MixedResidual {
  /** Our residual at which the two measures are compared. The paper's meets 1e-8 near there. */
  private static final double NEAR = 1e-5;

  private MixedResidual() {}

  /** Returns the iterations after which a solve meets its tolerance in this measure. */
  static long iterations(
      PressureSolver solver, Problem problem, double[] history, SolverOptions options) {
    Result early = solver.solve(problem, new StopNear());
    double ratio = of(problem, early.pressures()) / early.relativeResidual();
    return Arrays.stream(history)
        .takeWhile(ours -> ratio * ours > options.get(Option.TOLERANCE))
        .count();
  }

  private static double of(Problem problem, double[] pressures) {
    Grid grid = problem.grid();
    double[] k = Arrays.stream(pressures).map(problem.laws().get(0)::multiplier).toArray();
    Problem frozen =
        problem.withLaw(PermeabilityLaw.constant()).withMobilities(k).withFirstGuess(pressures);
    double[] change;
    try (PressureSolver linear =
        SolverProvider.named("fas")
            .setUp(frozen, SolverOptions.defaults().with(Option.TOLERANCE, 1e-10))) {
      change = linear.solve(frozen).requireConverged().pressures();
    }
    Arrays.setAll(change, cell -> change[cell] - pressures[cell]);
    DoubleStream drops =
        DoubleStream.concat(
            IntStream.range(0, grid.connectionCount())
                .mapToDouble(c -> change[grid.cellA(c)] - change[grid.cellB(c)]),
            IntStream.range(0, grid.pressureFaceCount())
                .mapToDouble(face -> change[grid.pressureFaceCell(face)]));
    DoubleStream rightSide =
        DoubleStream.concat(
            IntStream.range(0, grid.cellCount()).mapToDouble(problem::source),
            IntStream.range(0, grid.pressureFaceCount()).mapToDouble(problem::boundaryPressure));
    return Math.sqrt(drops.map(x -> x * x).sum() / rightSide.map(x -> x * x).sum());
  }

  private static final class StopNear implements Monitor {
    private double residual = 1;

    @Override
    public void onIteration(int iteration, double relativeResidual) {
      residual = relativeResidual;
    }

    @Override
    public boolean isCancelled() {
      return residual <= NEAR;
    }
  }
}
