package example;

import org.resfas.api.Grid;
import org.resfas.api.PermeabilityLaw;
import org.resfas.api.PressureSolver;
import org.resfas.api.Problem;
import org.resfas.api.Result;
import org.resfas.api.SolverProvider;

/** Flow along a core of 1,000 cells, whose permeability rises with pressure. */
public final class FirstSolve {
  private FirstSolve() {}

  public static void main(String[] arguments) {
    int cells = 1000;
    Grid.Builder grid = Grid.builder(cells);
    for (int cell = 1; cell < cells; cell++) {
      grid.addConnection(cell - 1, cell, 1000.0);
    }
    grid.addPressureFace(0, 2000.0);
    grid.addPressureFace(cells - 1, 2000.0);
    Problem problem =
        Problem.on(grid.build())
            .withLaw(PermeabilityLaw.exponential(1.0))
            .withBoundaryPressures(new double[] {1, 0});
    try (PressureSolver solver = SolverProvider.named("fas").setUp(problem)) {
      Result result = solver.solve(problem).requireConverged();
      System.out.println("flow rate " + result.boundaryFluxes()[1]);
    }
  }
}
