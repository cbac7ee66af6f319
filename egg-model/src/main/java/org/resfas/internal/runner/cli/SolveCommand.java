package org.resfas.internal.runner.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.resfas.api.Problem;
import org.resfas.api.SolverOptions;
import org.resfas.internal.grid.Reservoir;
import org.resfas.internal.runner.output.AtomicFiles;
import org.resfas.internal.runner.output.Csv;
import org.resfas.internal.runner.output.SolveReport;
import org.resfas.internal.runner.output.Vtk;
import org.resfas.internal.runner.problem.SteadyFlow;
import org.resfas.internal.runner.problem.WellHead;
import org.resfas.internal.runner.solve.Run;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "solve",
    description = "Solve -div(k0 exp(alpha p) grad p) = f on a deck's grid.",
    footer = {
      "  resfas solve EGG27.DATA --pressure p.csv --report egg.html",
      "  resfas solve --refine 1 --preset paper --modes 5 --json",
      "  resfas solve SPE10.DATA --source 0 --boundary ymin=1 --boundary ymax=0"
    })
final class SolveCommand extends SteadyCommand {
  @Mixin MethodFlag method = new MethodFlag();

  @Option(
      names = "--pressure",
      paramLabel = "OUT.csv",
      description = "Write i, j, k and pressure of each cell.")
  @Nullable Path pressure;

  @Option(
      names = "--vtk",
      paramLabel = "OUT.vtu",
      description = "Write cells, pressure, permeability and aggregates.")
  @Nullable Path vtk;

  @Override
  public Integer call() {
    CommonOptions.checkOutputs(deck, pressure, vtk, report);
    int rounds = Objects.requireNonNullElse(repeat, 1);
    SolverOptions options = rounds > 1 ? solverFlags.warmOptions() : solverFlags.options();
    SteadyFlow flow = problemOptions.flow();
    Reservoir reservoir = reservoir();
    Problem problem = flow.on(reservoir);
    if (rounds > 1) {
      warmUp(List.of(method.chosen), flow, problem, options);
    }
    List<Run> runs =
        fastestRuns(
            List.of(method.chosen), problem, options, rounds, vtk != null || report != null);
    Run run = runs.get(0);
    List<String> conditions = conditions(reservoir, flow, options);
    if (rounds > 1) {
      conditions.add("Times are those of the fastest of " + rounds + " runs, after a warm-up.");
    }
    SolveReport summary = new SolveReport(reservoir, conditions, runs);
    try (AtomicFiles files = new AtomicFiles()) {
      if (pressure != null && run.converged()) {
        files.writeText(pressure, out -> Csv.pressures(out, reservoir.cells(), run.pressures()));
      }
      if (vtk != null && run.converged()) {
        files.write(
            vtk,
            out ->
                Vtk.write(
                    out,
                    reservoir,
                    Map.of("pressure", run.pressures()),
                    run.levels().aggregates()));
      }
      if (report != null) {
        files.writeText(report, summary.page(WellHead.readIfAny(deck))::writeTo);
      }
      files.commit();
    }
    common.print(() -> SolveReport.json(run), summary::text);
    if (!run.converged() && (pressure != null || vtk != null)) {
      common.warn("there is no answer, so no pressures are written");
    }
    return status(runs);
  }
}
