package org.resfas.internal.runner.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.resfas.api.Monitor;
import org.resfas.api.Option;
import org.resfas.api.Problem;
import org.resfas.api.SolverOptions;
import org.resfas.internal.grid.Reservoir;
import org.resfas.internal.grid.Side;
import org.resfas.internal.grid.SyntheticEgg;
import org.resfas.internal.input.InputException;
import org.resfas.internal.input.Memory;
import org.resfas.internal.runner.output.Progress;
import org.resfas.internal.runner.output.Text;
import org.resfas.internal.runner.problem.SteadyFlow;
import org.resfas.internal.runner.solve.Run;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** What solve and compare share: one steady problem, and timed runs on it. */
abstract class SteadyCommand implements Callable<Integer> {
  private static final int LARGEST_WARM_UP = 200_000;

  @Parameters(
      arity = "0..1",
      paramLabel = "DECK",
      description = "An Eclipse deck or GRDECL file. Default: a synthetic egg-shaped model.")
  @Nullable Path deck;

  @CommandLine.Option(
      names = "--report",
      paramLabel = "OUT.html",
      description = "Write a self-contained page.")
  @Nullable Path report;

  @CommandLine.Option(
      names = "--repeat",
      paramLabel = "N",
      description = "Set up and solve N times from scratch, and report the fastest run.")
  @Nullable Integer repeat;

  @Mixin ProblemOptions problemOptions = new ProblemOptions();
  @Mixin SolverFlags solverFlags = new SolverFlags();
  @Mixin CommonOptions common = new CommonOptions();

  /** Reads the model. */
  Reservoir reservoir() {
    if (repeat != null && repeat < 1) {
      throw new InputException("--repeat must be at least 1, but is " + repeat);
    }
    return problemOptions.reservoir(
        deck, common.diagnostics(), Memory.perCell(solverFlags.options()));
  }

  /**
   * Returns each method's fastest run. The methods take turns, so that none has a better moment.
   */
  List<Run> fastestRuns(
      List<Method> methods,
      Problem problem,
      SolverOptions options,
      int rounds,
      boolean withAggregates) {
    Map<Method, Run> fastest = new LinkedHashMap<>();
    for (int round = 1; round <= rounds; round++) {
      for (Method method : methods) {
        if (rounds > 1 || methods.size() > 1) {
          System.gc(); // No run should pay for the garbage of the one before.
        }
        try (Progress progress =
            new Progress(method + (rounds > 1 ? " " + round + "/" + rounds : ""))) {
          progress.update(0, "setting up");
          Monitor monitor = progress.monitor(options.get(Option.TOLERANCE));
          fastest.merge(
              method,
              Run.of(method.toString(), problem, options, monitor, withAggregates),
              Run::faster);
        }
      }
    }
    return List.copyOf(fastest.values());
  }

  static boolean isSmall(Problem problem) {
    return problem.grid().cellCount() <= LARGEST_WARM_UP;
  }

  /** Warms the JVM up on the problem, or on the synthetic model if that would take long. */
  void warmUp(List<Method> methods, SteadyFlow flow, Problem problem, SolverOptions options) {
    JitWarmUp.run(
        methods,
        isSmall(problem)
            ? problem
            : flow.on(Reservoir.of(SyntheticEgg.deck(), common.diagnostics())),
        options);
  }

  /** Describes the problem, the start and the stopping rule. */
  List<String> conditions(Reservoir reservoir, SteadyFlow flow, SolverOptions options) {
    String boundary =
        flow.boundary().size() == Side.values().length
                && Set.copyOf(flow.boundary().values()).size() == 1
            ? Text.rounded(flow.boundary().values().iterator().next(), 7) + " on all sides"
            : flow.boundary().entrySet().stream()
                .map(
                    side ->
                        Text.rounded(side.getValue(), 7)
                            + " on "
                            + side.getKey().name().toLowerCase(Locale.ROOT))
                .collect(Collectors.joining(", "));
    return new ArrayList<>(
        List.of(
            reservoir.cells().dimensions()
                + " cells, "
                + Text.count(reservoir.cells().count())
                + " active; alpha "
                + Text.rounded(flow.alpha(), 7)
                + ", source "
                + Text.rounded(flow.source(), 7)
                + ", pressure "
                + boundary
                + ".",
            "Start: "
                + (options.get(Option.KIRCHHOFF_START) ? "Kirchhoff transform" : "uniform pressure")
                + ". Stop: cell balance at most "
                + Text.power(options.get(Option.TOLERANCE))
                + " of its value at p = 0, and fluxes settled. Threads: "
                + options.get(Option.THREADS)
                + "."));
  }

  /** Returns the exit status, and says why for each run that did not converge. */
  int status(List<Run> runs) {
    int status = Main.DONE;
    for (Run run : runs) {
      if (!run.converged()) {
        status = common.notConverged(run.method(), run.outcome().status(), run.outcome().message());
      }
    }
    return status;
  }
}
