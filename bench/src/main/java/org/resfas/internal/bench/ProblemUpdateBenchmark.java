package org.resfas.internal.bench;

import static org.resfas.internal.bench.Swing.STEPS;

import java.util.List;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.resfas.api.Grid;
import org.resfas.api.Option;
import org.resfas.api.PressureSolver;
import org.resfas.api.Problem;
import org.resfas.api.Result;
import org.resfas.api.SolverOptions;
import org.resfas.api.SolverProvider;

/**
 * The loop of {@link UpdateBenchmark} for a {@link Problem}, whose solve takes the new values
 * itself. Over the number of cycles, the slope is a cycle and the intercept is the new values.
 */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH calls prepare first.
public class ProblemUpdateBenchmark extends Defaults {
  @Param({"1", "3"})
  public int cycles;

  private Problem problem;
  private List<double[]> mobilities;
  private PressureSolver solver;
  private int step;

  @Setup
  public void prepare(Model model) {
    problem = model.problem();
    Grid grid = problem.grid();
    mobilities = IntStream.range(0, STEPS).mapToObj(at -> mobilities(grid, at)).toList();
    SolverOptions options = model.threaded(SolverOptions.defaults());
    SolverProvider fas = SolverProvider.named("fas");
    try (PressureSolver exact = fas.setUp(problem, options)) {
      problem = problem.withFirstGuess(exact.solve(problem).requireConverged().pressures());
    }
    solver = fas.setUp(problem, options.with(Option.MAX_ITERATIONS, cycles));
  }

  @TearDown
  public void close() {
    solver.close();
  }

  @Benchmark
  public double[] updateAndCycles() {
    step = (step + 1) % STEPS;
    Result result = solver.solve(problem.withConnectionMobilities(mobilities.get(step)));
    if (result.iterations() != cycles) {
      throw new IllegalStateException(result.iterations() + " cycles ran, not " + cycles);
    }
    return result.pressures();
  }

  private static double[] mobilities(Grid grid, int step) {
    return IntStream.range(0, grid.connectionCount())
        .mapToDouble(connection -> Swing.at(grid, connection, step).total())
        .toArray();
  }
}
