package org.resfas.internal.bench;

import java.util.Map;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.resfas.api.Accumulation;
import org.resfas.api.Gradient;
import org.resfas.api.PressureSolver;
import org.resfas.api.Problem;
import org.resfas.api.Result;

/** A gradient, beside the solve that it belongs to. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH calls prepare first.
public class GradientBenchmark extends Defaults {
  private static final double TIME_STEP = 0.002;

  /** Which step of {@link TimeStepBenchmark} is solved; 0 is the steady problem, with no guess. */
  @Param({"0", "50"})
  public int step;

  private Problem problem;
  private PressureSolver solver;
  private Result result;
  private Map<Gradient.Output, double[]> derivatives;

  /** The objective weighs all pressures and boundary fluxes at random. */
  @Setup
  public void prepare(Model model) {
    problem = model.problem();
    solver = ComparedSolver.FAS.setUp(model, problem);
    Accumulation storage = Accumulation.linear(model.reservoir().volumes());
    for (int i = 0; i < step; i++) {
      double[] previous = i == 0 ? new double[problem.grid().cellCount()] : solve().pressures();
      problem = problem.withTimeStep(TIME_STEP, storage, previous);
    }
    result = solve();
    SplittableRandom random = new SplittableRandom(1);
    derivatives =
        Map.of(
            Gradient.Output.PRESSURES,
            random.doubles(problem.grid().cellCount()).toArray(),
            Gradient.Output.BOUNDARY_FLUXES,
            random.doubles(problem.grid().pressureFaceCount()).toArray());
  }

  @TearDown
  public void close() {
    solver.close();
  }

  @Benchmark
  public Result solve() {
    return solver.solve(problem).requireConverged();
  }

  /** The adjoint solve, and the derivatives by all transmissibilities. */
  @Benchmark
  public double[] gradient() {
    return solver.gradient(result, derivatives).by(Gradient.Parameter.TRANSMISSIBILITIES);
  }
}
