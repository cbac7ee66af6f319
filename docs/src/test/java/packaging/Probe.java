package packaging;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.resfas.api.Grid;
import org.resfas.api.MultigridProvider;
import org.resfas.api.Option;
import org.resfas.api.PermeabilityLaw;
import org.resfas.api.PressureSolver;
import org.resfas.api.Problem;
import org.resfas.api.SolverOptions;
import org.resfas.api.SolverProvider;

/** A host that reaches every library in the plugin. It prints one line, and only if all is well. */
public final class Probe {
  private Probe() {}

  /**
   * With a jar as its argument, it loads the plugin from that, as a server that reloads it would.
   */
  public static void main(String[] arguments) throws IOException {
    if (arguments.length == 0) {
      solveAll(SolverProvider::named);
      MultigridProvider.named("fas");
    } else {
      URL[] jar = {Path.of(arguments[0]).toUri().toURL()};
      try (URLClassLoader first = new URLClassLoader(jar, Probe.class.getClassLoader());
          URLClassLoader second = new URLClassLoader(jar, Probe.class.getClassLoader())) {
        solveAll(name -> SolverProvider.named(name, first));
        Thread.currentThread().setContextClassLoader(second);
        solveAll(SolverProvider::named);
      }
    }
    System.out.println("solved in " + Probe.class.getModule().getName());
  }

  private static void solveAll(Function<String, SolverProvider> providers) {
    // A ladder has faces of several edges, and a hub has a local problem that is sparse.
    int rungs = 300;
    Grid.Builder grid = Grid.builder(2 * rungs + 500);
    for (int cell = 1; cell < 2 * rungs + 500; cell++) {
      grid.addConnection(cell < 2 * rungs ? cell - 1 : 0, cell, 1 + cell % 3);
      if (cell > 1 && cell < 2 * rungs) {
        grid.addConnection(cell - 2, cell, 2);
      }
    }
    grid.addPressureFace(2 * rungs - 1, 1);
    double[] sources = new double[2 * rungs + 500];
    sources[0] = 0.01;
    Problem problem =
        Problem.on(grid.build()).withLaw(PermeabilityLaw.exponential(0.5)).withSources(sources);

    for (String name : List.of("fas", "picard", "newton")) {
      solve(providers.apply(name), problem, SolverOptions.defaults());
    }
    // This JVM has no vector module, so the scalar kernels must stand in.
    solve(
        providers.apply("fas-picard"),
        problem,
        SolverOptions.defaults().with(Option.KERNELS, Option.KernelUse.VECTOR));
    solve(
        providers.apply("fas"),
        problem,
        SolverOptions.paper().with(Option.MODES, 3).with(Option.TRACES, 2));
  }

  private static void solve(SolverProvider provider, Problem problem, SolverOptions options) {
    try (PressureSolver solver = provider.setUp(problem, options)) {
      double outflow = solver.solve(problem).requireConverged().boundaryFluxes()[0];
      if (!(Math.abs(outflow - 0.01) < 1e-8)) {
        throw new AssertionError(provider.name() + " lets out " + outflow);
      }
      String expected = System.getProperty("probe.blas");
      if (expected != null && !expected.equals(solver.hierarchy().blas())) {
        throw new AssertionError("the back end is " + solver.hierarchy().blas());
      }
    }
  }
}
