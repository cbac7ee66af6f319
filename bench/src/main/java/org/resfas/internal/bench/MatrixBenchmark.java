package org.resfas.internal.bench;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.resfas.api.Hierarchy;
import org.resfas.api.LinearProvider;
import org.resfas.api.LinearSolver;
import org.resfas.api.SolverOptions;

/** The model at alpha 0, as a host's matrix. Compare it with {@link SolverBenchmark} at alpha 0. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH calls prepare first.
public class MatrixBenchmark extends Defaults {
  private PressureBlock block;
  private LinearSolver solver;

  @Setup
  public void prepare(Model model) {
    block = PressureBlock.of(model.problem(), (connection, cell) -> 1);
    solver =
        LinearProvider.named("fas").setUp(block.matrix(), model.threaded(SolverOptions.defaults()));
  }

  @TearDown
  public void close() {
    solver.close();
  }

  @Benchmark
  public Hierarchy setUp() {
    try (LinearSolver fresh = LinearProvider.named("fas").setUp(block.matrix(), solver.options())) {
      return fresh.hierarchy();
    }
  }

  @Benchmark
  public LinearSolver.Solution solve() {
    return solver.solve(block.b()).requireConverged();
  }
}
