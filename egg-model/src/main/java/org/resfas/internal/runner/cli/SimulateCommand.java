package org.resfas.internal.runner.cli;

import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.resfas.api.SolverOptions;
import org.resfas.api.SolverProvider;
import org.resfas.internal.runner.InputException;
import org.resfas.internal.runner.deck.Deck;
import org.resfas.internal.runner.eclipse.EclipseCase;
import org.resfas.internal.runner.grid.Reservoir;
import org.resfas.internal.runner.output.AtomicFiles;
import org.resfas.internal.runner.output.Csv;
import org.resfas.internal.runner.output.Progress;
import org.resfas.internal.runner.output.SaturationFrames;
import org.resfas.internal.runner.output.SimulationReport;
import org.resfas.internal.runner.output.VtkSeries;
import org.resfas.internal.runner.simulate.History;
import org.resfas.internal.runner.simulate.Simulator;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "simulate",
    description = "Run a deck of water, or of oil and water, through its schedule.",
    footer = {
      "  resfas simulate FLOOD.DATA --summary wells.csv --report wells.html",
      "  resfas simulate FLOOD.DATA --eclipse results",
      "  resfas simulate EGG27_WELLS.DATA --alpha 0.01 --vtk run.pvd"
    })
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class SimulateCommand implements Callable<Integer> {
  @Parameters(paramLabel = "DECK", description = "An Eclipse deck.")
  Path deck;

  @Option(
      names = "--summary",
      paramLabel = "OUT.csv",
      description = "Write well rates and pressures at each report step.")
  @Nullable Path summary;

  @Option(
      names = "--vtk",
      paramLabel = "OUT.pvd",
      description = "Write a time series, with one .vtu file beside it for each step.")
  @Nullable Path vtk;

  @Option(names = "--report", paramLabel = "OUT.html", description = "Write a self-contained page.")
  @Nullable Path report;

  @Option(
      names = "--alpha",
      paramLabel = "A",
      description =
          "Scale permeability by exp(A (p - the pressure of ROCK)), in the deck's units. Default: 0.")
  double alpha;

  @Option(
      names = "--method",
      paramLabel = "NAME",
      description = "${COMPLETION-CANDIDATES}. Default: ${DEFAULT-VALUE}.")
  Method method = Method.FAS;

  @Option(
      names = "--eclipse",
      paramLabel = "FOLDER",
      description =
          "Write SMSPEC, UNSMRY, EGRID, INIT and UNRST files there, named after the deck.")
  @Nullable Path eclipse;

  @Mixin TimeStepOptions timeSteps = new TimeStepOptions();

  @Mixin SolverFlags solverFlags = new SolverFlags();
  @Mixin CommonOptions common = new CommonOptions();

  @Override
  public Integer call() {
    CommonOptions.checkOutputs(deck, summary, vtk, report);
    SolverOptions options = solverFlags.options();
    Simulator simulator =
        Simulator.read(found -> Deck.readAll(deck, found), alpha, common.diagnostics());
    Reservoir reservoir = simulator.reservoir();

    SimulationReport result;
    try (AtomicFiles files = new AtomicFiles();
        Progress progress = new Progress("simulate")) {
      Optional<VtkSeries> series =
          Optional.ofNullable(vtk)
              .map(index -> new VtkSeries(index, reservoir, simulator.hasOil(), files));
      Optional<EclipseCase> results =
          Optional.ofNullable(eclipse).map(folder -> startCase(folder, simulator, files));
      SaturationFrames frames = new SaturationFrames(reservoir, simulator.reportTimes().length);
      History history =
          simulator.run(
              SolverProvider.named(method.toString()),
              options,
              timeSteps.maxStep(),
              (share, state, hierarchy) -> {
                series.ifPresent(present -> present.add(state, hierarchy));
                results.ifPresent(present -> present.add(state));
                if (report != null) {
                  frames.add(state);
                }
                progress.update(share, (long) state.time() + " " + reservoir.units().timeName());
              });
      result = new SimulationReport(reservoir, method.toString(), history, frames);
      if (history.converged()) {
        series.ifPresent(VtkSeries::finish);
        results.ifPresent(present -> present.finish(history));
        if (summary != null) {
          files.writeText(summary, out -> Csv.summary(out, history));
        }
      } else {
        files.discard();
      }
      if (report != null) {
        files.writeText(report, result.page()::writeTo);
      }
      files.commit();
    }
    common.print(result::json, result::text);
    History history = result.history();
    if (!history.converged() && (summary != null || vtk != null || eclipse != null)) {
      common.warn("the run is not complete, so no summary, VTK or Eclipse files are written");
    }
    return history.converged()
        ? Main.DONE
        : common.notConverged(method.toString(), history.status(), history.message());
  }

  private EclipseCase startCase(Path folder, Simulator simulator, AtomicFiles files) {
    EclipseCase results = new EclipseCase(folder, deck, simulator, files);
    for (Path file : EclipseCase.files(folder, deck)) {
      CommonOptions.checkOutputs(deck, summary, vtk, report, file);
      if (simulator.inputs().stream().anyMatch(input -> CommonOptions.isSame(input, file))) {
        throw new InputException("cannot write " + file + ": the deck reads it");
      }
    }
    return results;
  }
}
