package org.resfas.internal.runner.cli;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.resfas.internal.runner.output.SimulationReport;
import org.resfas.simulator.SimulationOptions;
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
      names = "--eclipse",
      paramLabel = "FOLDER",
      description =
          "Write SMSPEC, UNSMRY, EGRID, INIT and UNRST files there, named after the deck.")
  @Nullable Path eclipse;

  @Mixin LawFlag law = new LawFlag();
  @Mixin SimulationFlags flags = new SimulationFlags();
  @Mixin CommonOptions common = new CommonOptions();

  @Override
  public Integer call() {
    SimulationOptions options = flags.options();
    String name = String.valueOf(deck.getFileName()).replaceFirst("\\.[^.]*$", "");
    SimulationRun.Outputs outputs =
        new SimulationRun.Outputs(
            summary, vtk, report, eclipse == null ? null : eclipse.resolve(name));
    try (SimulationRun run = new SimulationRun(deck, law.alpha, outputs, common)) {
      SimulationReport result = run.run(flags.method.chosen, options);
      run.print(result);
      return run.status(result);
    }
  }
}
