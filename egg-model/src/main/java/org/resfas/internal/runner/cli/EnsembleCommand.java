package org.resfas.internal.runner.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.resfas.ensemble.Ensemble;
import org.resfas.ensemble.EnsembleResult;
import org.resfas.ensemble.FlowModel;
import org.resfas.internal.grid.Reservoir;
import org.resfas.internal.input.InputException;
import org.resfas.internal.input.Memory;
import org.resfas.internal.runner.output.AtomicFiles;
import org.resfas.internal.runner.output.EnsembleReport;
import org.resfas.internal.runner.output.Progress;
import org.resfas.internal.runner.problem.RandomFlow;
import org.resfas.internal.runner.problem.Realizations;
import org.resfas.internal.runner.problem.SteadyFlow;
import org.resfas.internal.runner.problem.WellHead;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParseResult;

@Command(
    name = "ensemble",
    description = "Solve the steady problem, or simulate, with each of many permeability files.",
    footer = {
      "  resfas ensemble EGG27.DATA realizations/PERM*.INC --pressure spread.csv",
      "  resfas ensemble EGG.DATA realizations/PERM*.INC --simulate --summary p10-p90.csv"
    })
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class EnsembleCommand implements Callable<Integer> {
  @Parameters(index = "0", paramLabel = "DECK", description = "An Eclipse deck or GRDECL file.")
  Path deck;

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "PERM.INC",
      description = "Files with PERMX, and perhaps PERMY and PERMZ.")
  List<Path> files = new ArrayList<>();

  @Mixin MethodFlag method = new MethodFlag();

  @Option(
      names = "--summary",
      paramLabel = "OUT.csv",
      description = "Write a row for each file, or with --simulate the percentiles of each curve.")
  @Nullable Path summary;

  @Option(
      names = "--pressure",
      paramLabel = "OUT.csv",
      description = "Write the mean and standard deviation of each cell's pressure.")
  @Nullable Path pressure;

  @Option(names = "--report", paramLabel = "OUT.html", description = "Write a self-contained page.")
  @Nullable Path report;

  @Option(
      names = "--simulate",
      description =
          "Run each through the schedule, for P10, P50 and P90 curves. The default of --alpha is then 0.")
  boolean simulate;

  @Mixin TimeStepOptions timeSteps = new TimeStepOptions();
  @Mixin ProblemOptions problemOptions = new ProblemOptions();
  @Mixin SolverFlags solverFlags = new SolverFlags();
  @Mixin WorkerOptions workers = new WorkerOptions();
  @Mixin CommonOptions common = new CommonOptions();

  @Override
  public Integer call() {
    CommonOptions.checkOutputs(deck, summary, pressure, report, workers.checkpoint);
    files.forEach(
        file -> CommonOptions.checkOutputs(file, summary, pressure, report, workers.checkpoint));
    ParseResult given = common.command.commandLine().getParseResult();
    for (String flag :
        simulate
            ? List.of("--source", "--boundary", "--refine", "--pressure")
            : List.of("--max-step")) {
      if (given.hasMatchedOption(flag)) {
        throw new InputException(
            flag + (simulate ? " does not go with" : " needs") + " --simulate");
      }
    }
    if (simulate) {
      return new ForecastRun(this, given.hasMatchedOption("--alpha") ? problemOptions.alpha : 0)
          .call();
    }
    if (problemOptions.refinement < 0) {
      throw new InputException(
          "--refine must not be negative, but is " + problemOptions.refinement);
    }
    SteadyFlow flow = problemOptions.flow();
    Realizations realizations =
        new Realizations(deck, problemOptions.refinement, common.diagnostics());
    Memory.require(realizations.base().cells().count(), Memory.perCell(solverFlags.options()));
    long start = System.nanoTime();
    EnsembleResult result =
        solve(realizations, rock -> RandomFlow.model(flow.on(rock), flow.alpha()));
    EnsembleReport shown =
        new EnsembleReport(realizations.base(), files, result, (System.nanoTime() - start) / 1e9);
    write(shown);
    common.print(shown::json, shown::text);
    shown.failures().forEach(common::error);
    if (result.rows().stream().anyMatch(row -> row.status().equals("BAD_INPUT"))) {
      return Main.BAD_INPUT;
    }
    return shown.failures().isEmpty() ? Main.DONE : Main.NOT_CONVERGED;
  }

  private EnsembleResult solve(Realizations realizations, Function<Reservoir, FlowModel> model) {
    Ensemble base =
        Ensemble.of(model.apply(realizations.base()))
            .withSolver(method.chosen.toString(), solverFlags.entries());
    Ensemble kept = workers.checkpoint == null ? base : base.withCheckpoint(workers.checkpoint);
    List<Supplier<FlowModel>> members = new ArrayList<>();
    files.forEach(file -> members.add(() -> model.apply(realizations.read(file))));
    try (Progress progress = new Progress("ensemble")) {
      Ensemble ensemble = kept.withProgress(share -> progress.update(share, "solving"));
      return workers.run(solverFlags.threads, on -> ensemble.solve(members, on));
    }
  }

  private void write(EnsembleReport shown) {
    try (AtomicFiles out = new AtomicFiles()) {
      if (summary != null) {
        out.writeText(summary, shown::writeRows);
      }
      if (pressure != null && shown.converged() > 0) {
        out.writeText(pressure, shown::writePressures);
      } else if (pressure != null) {
        common.warn("there is no answer, so no pressures are written");
      }
      if (report != null) {
        out.writeText(report, shown.page(WellHead.readIfAny(deck))::writeTo);
      }
      out.commit();
    }
  }
}
