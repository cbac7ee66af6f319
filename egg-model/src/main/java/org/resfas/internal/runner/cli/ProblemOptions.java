package org.resfas.internal.runner.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.resfas.internal.deck.Diagnostics;
import org.resfas.internal.grid.Reservoir;
import org.resfas.internal.grid.Side;
import org.resfas.internal.grid.SyntheticEgg;
import org.resfas.internal.input.InputException;
import org.resfas.internal.input.Memory;
import org.resfas.internal.runner.problem.SteadyFlow;
import picocli.CommandLine.Option;

/** The options of the steady problem. */
final class ProblemOptions {
  @Option(
      names = "--alpha",
      paramLabel = "A",
      description = "Permeability is k0 exp(A p). Default: ${DEFAULT-VALUE}.")
  double alpha = 5;

  @Option(
      names = "--source",
      paramLabel = "F",
      description = "Inflow per unit of bulk volume. Default: ${DEFAULT-VALUE}.")
  double source = 1;

  @Option(
      names = "--boundary",
      paramLabel = "SIDE=P",
      description =
          "Pressure on all, xmin, xmax, ymin, ymax, zmin or zmax. Repeatable; sides not named are closed. Default: all=0.")
  List<String> boundaries = new ArrayList<>();

  @Option(
      names = "--refine",
      paramLabel = "R",
      description = "Split each cell 2^R ways on each axis.")
  int refinement;

  /** Returns the equation that the options describe. */
  SteadyFlow flow() {
    Map<Side, Double> pressures = new EnumMap<>(Side.class);
    for (String given : boundaries.isEmpty() ? List.of("all=0") : boundaries) {
      String[] parts = given.split("=", -1);
      String name = parts[0].strip().toUpperCase(Locale.ROOT);
      List<Side> sides =
          Arrays.stream(Side.values())
              .filter(side -> name.equals("ALL") || name.equals(side.name()))
              .toList();
      if (parts.length != 2 || sides.isEmpty() || !Main.isFiniteNumber(parts[1].strip())) {
        throw new InputException(
            "--boundary must be SIDE=P, with a number P and one of the sides all, xmin, xmax,"
                + " ymin, ymax, zmin and zmax, but is '"
                + given
                + "'");
      }
      sides.forEach(side -> pressures.put(side, Double.valueOf(parts[1])));
    }
    return new SteadyFlow(alpha, source, pressures);
  }

  /**
   * Reads a deck, or makes the synthetic model, and refines it if a solve on that fits the heap.
   */
  Reservoir reservoir(@Nullable Path deck, Diagnostics diagnostics, double bytesPerCell) {
    if (refinement < 0) {
      throw new InputException("--refine must not be negative, but is " + refinement);
    }
    Reservoir reservoir =
        deck == null
            ? Reservoir.of(SyntheticEgg.deck(), diagnostics)
            : Reservoir.read(deck, diagnostics);
    Memory.require(reservoir.cells().count() * Math.pow(8, refinement), bytesPerCell);
    return reservoir.refined(refinement);
  }
}
