package org.resfas.internal.bench;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.resfas.api.Option;
import org.resfas.api.SolverOptions;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.parallel.ThreadPool;

/** One default cycle, with the residuals before and after it. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH calls prepare first.
public class CycleBenchmark extends Defaults {
  /** Early cycles linearise and factor every level; later ones keep all that. */
  @Param({"false", "true"})
  public boolean linearizeAnew;

  private final ThreadPool pool = new ThreadPool();
  private KernelSuite kernels;

  @Setup
  public void prepare(Model model) {
    SolverOptions options = model.threaded(SolverOptions.defaults());
    kernels =
        new KernelSuite(new Team(options.get(Option.THREADS), pool), model.problem(), options);
  }

  @TearDown
  public void close() {
    pool.close();
  }

  @Benchmark
  public double cycle() {
    return kernels.cycle(linearizeAnew);
  }
}
