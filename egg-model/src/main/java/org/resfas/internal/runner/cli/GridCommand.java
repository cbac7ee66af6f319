package org.resfas.internal.runner.cli;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.resfas.internal.grid.ActiveCells;
import org.resfas.internal.grid.CellPairs;
import org.resfas.internal.grid.Reservoir;
import org.resfas.internal.runner.output.AtomicFiles;
import org.resfas.internal.runner.output.Csv;
import org.resfas.internal.runner.output.Json;
import org.resfas.internal.runner.output.Text;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "grid",
    description = "Count a deck's active cells, connections and pore volume.",
    footer = {
      "  resfas grid MODEL.DATA --connections trans.csv",
      "  resfas grid MODEL.GRDECL --json"
    })
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class GridCommand implements Callable<Integer> {
  @Parameters(paramLabel = "DECK", description = "An Eclipse deck or GRDECL file.")
  Path deck;

  @Option(
      names = "--connections",
      paramLabel = "OUT.csv",
      description = "Write each transmissibility, in the deck's units.")
  @Nullable Path connections;

  @Mixin CommonOptions common = new CommonOptions();

  @Override
  public Integer call() {
    CommonOptions.checkOutputs(deck, connections);
    Reservoir reservoir = Reservoir.read(deck, common.diagnostics());
    CellPairs pairs =
        new CellPairs(connections == null ? reservoir : reservoir.requirePermeability());
    if (connections != null) {
      try (AtomicFiles files = new AtomicFiles()) {
        files.writeText(connections, out -> Csv.connections(out, reservoir.cells(), pairs));
        files.commit();
      }
    }
    if (!reservoir.hasPermeability()) {
      common.warn(deck + ": PERMX is missing, so all faces that touch count as connections");
    }
    if (!reservoir.hasPorosity()) {
      common.warn(deck + ": PORO is missing, so the pore volume is unknown");
    }
    ActiveCells cells = reservoir.cells();
    double poreVolume =
        reservoir.hasPorosity() ? Arrays.stream(reservoir.poreVolumes()).sum() : Double.NaN;
    common.print(
        () ->
            Json.object(
                "cells", cells.count(), "connections", pairs.count(), "poreVolume", poreVolume),
        () ->
            String.join(
                "\n",
                reservoir.title(),
                "Grid:         " + cells.dimensions() + ", " + reservoir.units() + " units",
                "Active cells: " + Text.count(cells.count()),
                "Connections:  " + Text.count(pairs.count()),
                "Pore volume:  "
                    + (reservoir.hasPorosity()
                        ? Text.rounded(poreVolume, 7) + " " + reservoir.units().volumeName()
                        : "unknown"),
                ""));
    return Main.DONE;
  }
}
