package example;

import java.util.Map;
import org.resfas.api.Gradient;
import org.resfas.api.Grid;
import org.resfas.api.PermeabilityLaw;
import org.resfas.api.PressureSolver;
import org.resfas.api.Problem;
import org.resfas.api.Result;
import org.resfas.api.SolverProvider;

/** How the rate through a core answers to the pressure at its inlet, and to its law. */
public final class FirstGradient {
  private FirstGradient() {}

  public static void main(String[] arguments) {
    Grid.Builder core = Grid.builder(500);
    for (int cell = 0; cell < 499; cell++) {
      core.addConnection(cell, cell + 1, 500.0);
    }
    core.addPressureFaces(new int[] {0, 499}, new double[] {1000, 1000});
    Problem problem =
        Problem.on(core.build())
            .withBoundaryPressures(new double[] {1, 0})
            .withLaw(PermeabilityLaw.exponential(1.0));
    try (PressureSolver solver = SolverProvider.named("fas").setUp(problem)) {
      Result result = solver.solve(problem);
      // The objective is the flux through the second face.
      Gradient gradient =
          solver.gradient(result, Map.of(Gradient.Output.BOUNDARY_FLUXES, new double[] {0, 1}));
      double byInlet = gradient.by(Gradient.Parameter.BOUNDARY_PRESSURES)[0];
      double byAlpha = gradient.by(Gradient.Parameter.ALPHAS)[0];
      System.out.println(byInlet + " " + byAlpha);
    }
  }
}
