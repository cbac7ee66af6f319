package org.resfas.internal.bench;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.resfas.api.Hierarchy;
import org.resfas.api.PressureSolver;
import org.resfas.api.Problem;
import org.resfas.api.Result;

/** Set-up, and a solve from no first guess. A solve that fails ends the benchmark. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH calls prepare first.
public class SolverBenchmark extends Defaults {
  @Param public ComparedSolver method = ComparedSolver.FAS;

  private Problem problem;
  private PressureSolver solver;

  @Setup
  public void prepare(Model model) {
    problem = model.problem();
    solver = method.setUp(model, problem);
  }

  @TearDown
  public void close() {
    solver.close();
  }

  @Benchmark
  public Hierarchy setUp(Model model) {
    try (PressureSolver fresh = method.setUp(model, problem)) {
      return fresh.hierarchy();
    }
  }

  @Benchmark
  public Result solve() {
    return solver.solve(problem).requireConverged();
  }

  @Benchmark
  public Result setUpAndSolve(Model model) {
    try (PressureSolver fresh = method.setUp(model, problem)) {
      return fresh.solve(problem).requireConverged();
    }
  }
}
