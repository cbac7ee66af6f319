package org.resfas.internal.runner.cli;

import java.util.List;
import java.util.Objects;
import org.resfas.api.Problem;
import org.resfas.api.SolverOptions;
import org.resfas.internal.grid.Reservoir;
import org.resfas.internal.runner.output.AtomicFiles;
import org.resfas.internal.runner.output.Json;
import org.resfas.internal.runner.output.SolveReport;
import org.resfas.internal.runner.problem.SteadyFlow;
import org.resfas.internal.runner.problem.WellHead;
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
  /** One run of a small problem is too short to be timed alone. */
  private static final int SMALL_PROBLEM_ROUNDS = 5;

  @Override
  public Integer call() {
    CommonOptions.checkOutputs(deck, report);
    SolverOptions options = solverFlags.warmOptions();
    SteadyFlow flow = problemOptions.flow();
    Reservoir reservoir = reservoir();
    Problem problem = flow.on(reservoir);
    boolean small = isSmall(problem);
    warmUp(List.of(Method.values()), flow, problem, options);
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
        files.writeText(report, summary.page(WellHead.readIfAny(deck))::writeTo);
        files.commit();
      }
    }
    common.print(
        () -> Json.object("runs", runs.stream().map(SolveReport::json).toList()), summary::text);
    return status(runs);
  }
}
