package org.resfas.internal.bench;

import java.util.Locale;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.resfas.api.Option;
import org.resfas.api.Problem;
import org.resfas.api.SolverOptions;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.parallel.ThreadPool;

/**
 * The kernels beside STREAM's triad. Gigabytes a second over the triad's is how near a kernel comes
 * to the bandwidth of memory, or of the cache if the model fits in that.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.Throughput)
@OutputTimeUnit(TimeUnit.SECONDS)
@SuppressWarnings("NullAway.Init") // JMH calls prepare first.
public class KernelBenchmark extends Defaults {
  /** JMH reports each field per second. */
  @State(Scope.Thread)
  @AuxCounters
  public static class Traffic {
    public double gigabytes;
    public double megacells;
  }

  @Param({"triad", "residual", "linear", "sweeps", "factor", "restrict", "prolong"})
  public String kernel = "";

  private final ThreadPool pool = new ThreadPool();
  private KernelSuite.Kernel chosen;
  private int cells;

  @Setup
  public void prepare(Model model) {
    SolverOptions options = model.threaded(SolverOptions.defaults());
    Problem problem = model.problem();
    cells = problem.grid().cellCount();
    chosen =
        new KernelSuite(new Team(options.get(Option.THREADS), pool), problem, options)
            .named(kernel);
    System.out.printf(Locale.ROOT, "(%.0f bytes per cell) ", chosen.bytes() / cells);
  }

  @TearDown
  public void close() {
    pool.close();
  }

  @Benchmark
  public void run(Traffic traffic) {
    chosen.work().run();
    traffic.gigabytes += 1e-9 * chosen.bytes();
    traffic.megacells += 1e-6 * cells;
  }
}
