package org.resfas.internal.runner.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.resfas.internal.deck.Units;
import org.resfas.internal.input.InputException;
import org.resfas.internal.runner.output.AtomicFiles;
import org.resfas.internal.runner.output.EclipseCase;
import org.resfas.internal.runner.output.PrintFile;
import org.resfas.internal.runner.output.SimulationReport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Unmatched;

@Command(
    name = "flow",
    description = "Simulate in the place of OPM Flow: take its flags, and write its files.",
    preprocessor = FlowFlags.WithoutVersion.class,
    footer = {
      "  resfas flow FLOOD.DATA",
      "  resfas flow FLOOD --output-dir=results --threads-per-process=1",
      "",
      "Flow's flags for its solvers and logs are ignored, with a warning."
    })
final class FlowCommand implements Callable<Integer> {
  private static final double SECONDS_PER_DAY = 86_400;

  @Parameters(
      arity = "0..1",
      paramLabel = "DECK",
      description = "An Eclipse deck, with or without .DATA.")
  @Nullable Path named;

  @Mixin FlowFlags flags = new FlowFlags();
  @Unmatched List<String> otherFlags = new ArrayList<>();
  @Mixin SimulationFlags simulation = new SimulationFlags();
  @Mixin CommonOptions common = new CommonOptions();

  private @Nullable SimulationReport result;
  private final List<String> bugs = new ArrayList<>();

  @Override
  public Integer call() {
    if (flags.reportVersions) {
      common.print(Map::of, () -> "default: " + Main.Version.name() + "\n");
      return Main.DONE;
    }
    Path deck = findDeck();
    String name =
        String.valueOf(deck.getFileName())
            .replaceFirst("(?i)\\.DATA$", "")
            .toUpperCase(Locale.ROOT);
    Path stem = flags.folder == null ? deck.resolveSibling(name) : flags.folder.resolve(name);
    SimulationRun.makeFolderOf(stem);
    CommonOptions.checkOutputs(deck, EclipseCase.file(stem, "PRT"));
    try {
      return simulate(deck, stem);
    } catch (InputException | IllegalArgumentException | OutOfMemoryError refusal) {
      common.errors.addAll(List.of(String.valueOf(refusal.getMessage()).split("\nerror: ", -1)));
      throw refusal;
    } catch (RuntimeException | Error defect) {
      bugs.add(defect.toString());
      throw defect;
    } finally {
      writePrintFile(deck, stem);
    }
  }

  private Path findDeck() {
    Path given = named == null ? flags.deck : named;
    if (given == null) {
      throw new InputException("the deck is missing: resfas flow CASE.DATA");
    }
    return Stream.of(given, Path.of(given + ".data"), Path.of(given + ".DATA"))
        .filter(Files::isRegularFile)
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "cannot read " + given + ": there is no such deck, with or without .DATA"));
  }

  private int simulate(Path deck, Path stem) {
    flags.check(otherFlags, common::warn);
    if (flags.threads > 0) {
      simulation.solver.threads = flags.threads;
    }
    SimulationRun.Outputs outputs =
        new SimulationRun.Outputs(null, null, null, flags.binaryFiles ? stem : null);
    try (SimulationRun run = new SimulationRun(deck, 0, outputs, common)) {
      if (flags.dryRun) {
        run.dryRun();
        return Main.DONE;
      }
      double longest =
          Units.valueOf(run.model.units()).fromSeconds(SECONDS_PER_DAY * flags.maxDays);
      simulation.timeSteps.maxStep = Math.min(simulation.timeSteps.maxStep, longest);
      SimulationReport finished = run.run(simulation.method.chosen, simulation.options());
      result = finished;
      if (flags.terminal) {
        run.print(finished);
      }
      return run.status(finished);
    }
  }

  private void writePrintFile(Path deck, Path stem) {
    try (AtomicFiles files = new AtomicFiles()) {
      PrintFile print =
          new PrintFile(
              Main.Version.name() + ", in the place of OPM Flow, on " + deck,
              result == null ? "" : result.text(),
              List.copyOf(common.warnings),
              common.errors,
              bugs);
      files.writeText(EclipseCase.file(stem, "PRT"), print::writeTo);
      if (common.errors.isEmpty() && bugs.isEmpty()) {
        files.commit();
      } else {
        files.commitWithBackups(staleResults(stem)).ifPresent(common::warnOfBackups);
      }
    }
  }

  /** A caller that ignores errors must not take the results of an earlier run for this one's. */
  private List<Path> staleResults(Path stem) {
    boolean replaced = result != null && !result.history().reports().isEmpty();
    return replaced
        ? List.of()
        : EclipseCase.RESULTS.stream().map(extension -> EclipseCase.file(stem, extension)).toList();
  }
}
