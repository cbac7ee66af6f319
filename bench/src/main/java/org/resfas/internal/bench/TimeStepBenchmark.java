package org.resfas.internal.bench;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.resfas.api.Accumulation;
import org.resfas.api.PressureSolver;
import org.resfas.api.Problem;

/**
 * Many warm-started steps on one hierarchy, from p = 0 to near the steady state. The score is per
 * step, and includes what a host pays for passing pressures in and out.
 */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH calls prepare first.
public class TimeStepBenchmark extends Defaults {
  private static final int STEPS = 200;

  @Param({"FAS", "PICARD", "NEWTON"})
  public ComparedSolver method = ComparedSolver.FAS;

  /** The capacity is 1 per bulk volume, so the Egg model settles by a time of about 1. */
  @Param("0.002")
  public double timeStep;

  private Problem problem;
  private Accumulation accumulation;
  private PressureSolver solver;

  @Setup
  public void prepare(Model model) {
    problem = model.problem();
    accumulation = Accumulation.linear(model.reservoir().volumes());
    solver = method.setUp(model, problem);
  }

  @TearDown
  public void close() {
    solver.close();
  }

  @Benchmark
  @OperationsPerInvocation(STEPS)
  public double[] step() {
    double[] pressures = new double[problem.grid().cellCount()];
    for (int step = 0; step < STEPS; step++) {
      pressures =
          solver
              .solve(problem.withTimeStep(timeStep, accumulation, pressures))
              .requireConverged()
              .pressures();
    }
    return pressures;
  }
}
