package org.resfas.internal.bench;

import static org.resfas.internal.bench.Swing.STEPS;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.resfas.api.LinearProvider;
import org.resfas.api.LinearSolver;
import org.resfas.api.Problem;
import org.resfas.api.SolverOptions;

/**
 * What a simulator asks for at each Newton step: new values, and then three cycles. The matrix is
 * the pressure block of oil and water, whose saturations swing to and fro.
 */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH calls prepare first.
public class UpdateBenchmark extends Defaults {
  /** The deviation of the logarithms of each cell's weights on its two balances. 0 is symmetric. */
  @Param({"0", "0.01", "0.3"})
  public double spread;

  private List<PressureBlock> blocks;
  private LinearSolver solver;
  private double[] z;
  private int step;

  @Setup
  public void prepare(Model model) {
    blocks = IntStream.range(0, STEPS).mapToObj(at -> block(model.problem(), at)).toList();
    SolverOptions options = model.threaded(SolverOptions.defaults());
    solver = LinearProvider.named("fas").setUp(blocks.get(0).matrix(), options);
    z = new double[blocks.get(0).b().length];
  }

  @TearDown
  public void close() {
    solver.close();
  }

  @Benchmark
  public double[] updateAndThreeCycles() {
    step = (step + 1) % STEPS;
    solver.update(blocks.get(step).matrix());
    return threeCycles();
  }

  @Benchmark
  public double[] threeCycles() {
    for (int cycle = 0; cycle < 3; cycle++) {
      solver.precondition(blocks.get(step).b(), z);
    }
    return z;
  }

  private PressureBlock block(Problem problem, int at) {
    int cells = problem.grid().cellCount();
    Random random = new Random(1);
    double[] weights =
        IntStream.range(0, 2 * cells)
            .mapToDouble(i -> Math.exp(spread * random.nextGaussian()))
            .toArray();
    return PressureBlock.of(
        problem,
        (connection, cell) -> {
          Swing mobility = Swing.at(problem.grid(), connection, at);
          return weights[2 * cell] * mobility.water() + weights[2 * cell + 1] * mobility.oil();
        });
  }
}
