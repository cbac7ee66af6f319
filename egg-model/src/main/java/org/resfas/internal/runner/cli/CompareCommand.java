package org.resfas.internal.runner.cli;

import java.util.List;
import java.util.Objects;
import org.resfas.api.Monitor;
import org.resfas.api.Option;
import org.resfas.api.Problem;
import org.resfas.api.SolverOptions;
import org.resfas.internal.runner.grid.Reservoir;
import org.resfas.internal.runner.grid.SyntheticEgg;
import org.resfas.internal.runner.output.AtomicFiles;
import org.resfas.internal.runner.output.Json;
import org.resfas.internal.runner.output.Progress;
import org.resfas.internal.runner.output.SolveReport;
import org.resfas.internal.runner.problem.SteadyFlow;
import org.resfas.internal.runner.solve.Run;
import picocli.CommandLine.Command;

@Command(
    name = "compare",
    description =
        "Time FAS and its Picard V-cycle beside one-level Picard and Newton, on the problem of solve.",
    footer = {
      "  resfas compare EGG27.DATA --report egg.html",
      "  resfas compare --refine 1 --repeat 3 --json"
    })
final class CompareCommand extends SteadyCommand {
  private static final int LARGEST_WARM_UP = 200_000;

  /** One run of a small problem is too short to be timed alone. */
  private static final int SMALL_PROBLEM_ROUNDS = 3;

  private static final int WARM_UP_ROUNDS = 40;
  private static final double WARM_UP_SECONDS = 5;

  /** These reach all of a method's code, and leave the time to the other methods. */
  private static final int WARM_UP_ITERATIONS = 6;

  @Override
  public Integer call() {
    CommonOptions.checkOutputs(deck, report);
    SolverOptions options = solverFlags.warmOptions();
    SteadyFlow flow = problemOptions.flow();
    Reservoir reservoir = reservoir();
    Problem problem = flow.on(reservoir);
    boolean small = reservoir.cells().count() <= LARGEST_WARM_UP;
    warmUp(
        small ? problem : flow.on(Reservoir.of(SyntheticEgg.deck(), common.diagnostics())),
        options);
    int rounds = Objects.requireNonNullElse(repeat, small ? SMALL_PROBLEM_ROUNDS : 1);
    List<Run> runs =
        fastestRuns(List.of(Method.values()), problem, options, rounds, report != null);

    List<String> conditions = conditions(reservoir, flow, options);
    conditions.add(
        "All methods share that start and stop. Each first ran untimed on "
            + (small ? "this" : "a small")
            + " problem, to warm up the JVM.");
    conditions.add(
        (rounds > 1 ? "Times are each method's fastest of " + rounds + " runs. " : "")
            + "Speed-ups are over picard.");
    SolveReport summary = new SolveReport(reservoir, conditions, runs);
    if (report != null) {
      try (AtomicFiles files = new AtomicFiles()) {
        files.writeText(report, summary.page()::writeTo);
        files.commit();
      }
    }
    common.print(
        () -> Json.object("runs", runs.stream().map(SolveReport::json).toList()), summary::text);
    return status(runs);
  }

  /**
   * Runs all methods in turn, since otherwise the first would pay for compiling what they share.
   */
  private static void warmUp(Problem problem, SolverOptions options) {
    SolverOptions brief =
        options
            .with(Option.MAX_SECONDS, WARM_UP_SECONDS)
            .with(Option.MAX_ITERATIONS, WARM_UP_ITERATIONS);
    double seconds = 0;
    try (Progress progress = new Progress("warm-up")) {
      for (int round = 0; round < WARM_UP_ROUNDS && seconds < WARM_UP_SECONDS; round++) {
        for (Method method : Method.values()) {
          seconds += Run.of(method.toString(), problem, brief, Monitor.NONE, false).seconds();
          progress.update(Math.max(seconds / WARM_UP_SECONDS, (double) round / WARM_UP_ROUNDS), "");
        }
      }
    }
  }
}
