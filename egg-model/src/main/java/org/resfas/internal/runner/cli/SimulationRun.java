package org.resfas.internal.runner.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.resfas.api.Hierarchy;
import org.resfas.internal.deck.Units;
import org.resfas.internal.grid.Reservoir;
import org.resfas.internal.input.InputException;
import org.resfas.internal.runner.output.AtomicFiles;
import org.resfas.internal.runner.output.Csv;
import org.resfas.internal.runner.output.EclipseCase;
import org.resfas.internal.runner.output.IncompleteMark;
import org.resfas.internal.runner.output.Progress;
import org.resfas.internal.runner.output.SaturationFrames;
import org.resfas.internal.runner.output.SimulationReport;
import org.resfas.internal.runner.output.VtkSeries;
import org.resfas.internal.runner.problem.WellHead;
import org.resfas.internal.runner.solve.History;
import org.resfas.simulator.EclipseWriter;
import org.resfas.simulator.ReservoirModel;
import org.resfas.simulator.Simulation;
import org.resfas.simulator.SimulationOptions;

/** What {@code simulate} and {@code flow} do: run one deck, and write its files. */
final class SimulationRun implements AutoCloseable {
  /**
   * The files that are wanted.
   *
   * @param eclipse the stem of the binary files
   */
  record Outputs(
      @Nullable Path summary, @Nullable Path vtk, @Nullable Path report, @Nullable Path eclipse) {
    private Stream<IncompleteMark> marks() {
      return Stream.of(summary, vtk, eclipse).filter(Objects::nonNull).map(IncompleteMark::new);
    }

    private List<String> names() {
      return Stream.of(summary, vtk, report, eclipse == null ? null : eclipse + ".*")
          .filter(Objects::nonNull)
          .map(String::valueOf)
          .toList();
    }
  }

  final ReservoirModel model;
  private final Path deck;
  private final Outputs outputs;
  private final CommonOptions common;
  private final AtomicFiles files = new AtomicFiles();
  private final List<Path> inputs;

  /** The shapes of the cells, if anything is drawn. */
  private final Optional<Reservoir> grid;

  private final List<WellHead> wells;

  /** How many of the simulation's warnings have been passed on. */
  private int warned;

  /** Reads a deck, and checks that the outputs can be written. */
  SimulationRun(Path deck, double alpha, Outputs outputs, CommonOptions common) {
    this.deck = deck;
    this.outputs = outputs;
    this.common = common;
    CommonOptions.checkOutputs(deck, outputs.summary, outputs.vtk, outputs.report);
    boolean draws = outputs.vtk != null || outputs.report != null;
    DeckInput input = DeckInput.read(deck, alpha, draws, common);
    model = input.model();
    inputs = input.files();
    grid = input.grid();
    wells = input.wells();
    if (outputs.eclipse != null) {
      checkCase(outputs.eclipse);
    }
  }

  static void makeFolderOf(Path file) {
    Path folder = file.toAbsolutePath().getParent();
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw InputException.of("cannot make the folder " + file.getParent(), e);
    }
  }

  /** Writes the grid and the rock, and simulates nothing. */
  void dryRun() {
    startCase(new Simulation(model)).ifPresent(this::writeGridFiles);
    files.commit();
  }

  /** Runs the schedule, and writes the report steps that it finishes. */
  SimulationReport run(Method method, SimulationOptions options) {
    SimulationOptions chosen = options.withDeckVectors(outputs.eclipse != null);
    Recorder recorder;
    History history;
    try (Simulation simulation = new Simulation(model, chosen)) {
      recorder = new Recorder(simulation);
      history = recorder.run();
    }
    SimulationReport result = new SimulationReport(method.toString(), history);
    if (history.reports().isEmpty()) {
      files.discard();
    } else {
      recorder.finish(history);
    }
    if (outputs.report != null) {
      files.writeText(
          outputs.report, result.page(grid.orElseThrow(), wells, recorder.frames)::writeTo);
    }
    if (history.converged()) {
      files.commit();
      outputs.marks().forEach(IncompleteMark::remove);
    } else {
      commitIncomplete(history);
    }
    return result;
  }

  /** Prints the result. The table of report steps is left out if files hold it. */
  void print(SimulationReport result) {
    List<String> written = outputs.names();
    boolean whole = result.history().converged();
    String wrote = whole ? "Wrote " + String.join(", ", written) + "\n" : "";
    common.print(result::json, () -> written.isEmpty() ? result.text() : result.brief() + wrote);
  }

  /** Says why a run failed, if it did, and returns the exit status. */
  int status(SimulationReport result) {
    History history = result.history();
    return history.converged()
        ? Main.DONE
        : common.notConverged(result.method(), history.status(), history.message());
  }

  @Override
  public void close() {
    files.close();
  }

  private void checkCase(Path stem) {
    makeFolderOf(stem);
    for (String extension :
        Stream.concat(Stream.of("EGRID", "INIT"), EclipseCase.RESULTS.stream()).toList()) {
      Path target = EclipseCase.file(stem, extension);
      CommonOptions.checkOutputs(deck, outputs.summary, outputs.vtk, outputs.report, target);
      if (isInput(target) && !extension.equals("EGRID")) {
        throw new InputException("cannot write " + target + ": the deck reads it");
      }
    }
  }

  private Optional<EclipseCase> startCase(Simulation simulation) {
    if (outputs.eclipse == null) {
      return Optional.empty();
    }
    passOnWarnings(simulation);
    EclipseWriter writer = new EclipseWriter(simulation);
    writer.warnings().forEach(common::warn);
    return Optional.of(new EclipseCase(outputs.eclipse, writer, files));
  }

  private void passOnWarnings(Simulation simulation) {
    List<String> all = simulation.warnings();
    all.subList(warned, all.size()).forEach(common::warn);
    warned = all.size();
  }

  private boolean isInput(Path file) {
    return inputs.stream().anyMatch(input -> CommonOptions.isSame(input, file));
  }

  private void writeGridFiles(EclipseCase started) {
    Path egrid = EclipseCase.file(started.stem(), "EGRID");
    if (isInput(egrid)) {
      common.warn(egrid + " is left as it is, since the deck reads it");
    }
    started.writeGridFiles(!isInput(egrid));
  }

  private void commitIncomplete(History history) {
    int finished = history.reports().size();
    String extent = "only " + finished + " of " + model.reportTimes().length + " report steps";
    if (finished > 0) {
      outputs
          .marks()
          .forEach(
              mark ->
                  mark.write(files, "The run failed after " + extent + ": " + history.message()));
    }
    if (outputs.marks().findAny().isPresent()) {
      common.warn(
          finished > 0
              ? "the files are " + IncompleteMark.WORD + ": they hold " + extent
              : "no report step was finished, so no summary, VTK or Eclipse files are written");
    }
    files.commitWithBackups(List.of()).ifPresent(common::warnOfBackups);
  }

  /** Passes each state on to the outputs that want it. */
  private final class Recorder {
    private final Simulation simulation;
    private final Optional<EclipseCase> results;
    private final Optional<VtkSeries> series;
    private final SaturationFrames frames = new SaturationFrames(model);

    Recorder(Simulation simulation) {
      this.simulation = simulation;
      results = startCase(simulation);
      series =
          Optional.ofNullable(outputs.vtk)
              .map(index -> new VtkSeries(index, grid.orElseThrow(), model.hasOil(), files));
    }

    History run() {
      double steps = model.reportTimes().length;
      String unit = Units.valueOf(model.units()).timeName();
      try (Progress progress = new Progress("simulate")) {
        Hierarchy hierarchy = simulation.hierarchy();
        IntConsumer reached =
            finished -> {
              record(hierarchy);
              progress.update(finished / steps, (long) simulation.time() + " " + unit);
            };
        reached.accept(0);
        return History.of(simulation, reached);
      } finally {
        passOnWarnings(simulation);
      }
    }

    void finish(History history) {
      series.ifPresent(present -> present.finish(history.converged()));
      results.ifPresent(SimulationRun.this::writeGridFiles);
      results.ifPresent(EclipseCase::finish);
      if (outputs.summary != null) {
        files.writeText(outputs.summary, out -> Csv.summary(out, history));
      }
    }

    private void record(Hierarchy hierarchy) {
      passOnWarnings(simulation);
      series.ifPresent(present -> present.add(simulation, hierarchy));
      results.ifPresent(EclipseCase::reached);
      if (outputs.report != null) {
        frames.add(simulation);
      }
    }
  }
}
