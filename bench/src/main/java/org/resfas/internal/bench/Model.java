package org.resfas.internal.bench;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.resfas.api.Option;
import org.resfas.api.Problem;
import org.resfas.api.SolverOptions;
import org.resfas.internal.deck.Deck;
import org.resfas.internal.deck.Diagnostics;
import org.resfas.internal.grid.Reservoir;
import org.resfas.internal.grid.Side;
import org.resfas.internal.grid.SyntheticEgg;
import org.resfas.internal.runner.problem.SteadyFlow;
import picocli.CommandLine;

/** The runner's steady problem. Each field is a JMH parameter, and a flag of the reports. */
@State(Scope.Benchmark)
public class Model {
  private static final String SYNTHETIC = "synthetic";

  @Param(SYNTHETIC)
  @CommandLine.Option(names = "--deck", description = "Default: the synthetic model.")
  public String deck = SYNTHETIC;

  @Param("0")
  public int refine;

  @Param("all=0")
  @CommandLine.Option(names = "--boundary", description = "As xmin=1/xmax=0. Default: all=0.")
  public String boundary = "all=0";

  @Param("5")
  @CommandLine.Option(names = "--alpha", description = "Default: 5.")
  public double alpha = 5;

  @Param("1")
  @CommandLine.Option(names = "--source", description = "Default: 1.")
  public double source = 1;

  @Param("0")
  @CommandLine.Option(names = "--threads", description = "Default: 0, for all cores.")
  public int threads;

  @Param("VECTOR")
  @CommandLine.Option(names = "--kernels", description = "vector (default) or scalar.")
  public Option.KernelUse kernels = Option.KernelUse.VECTOR;

  @Param("false")
  @CommandLine.Option(names = "--shuffled", description = "Number cells and connections at random.")
  public boolean shuffled;

  Reservoir reservoir() {
    Diagnostics diagnostics = new Diagnostics(keyword -> false, System.err::println);
    Deck read =
        deck.equals(SYNTHETIC) ? SyntheticEgg.deck() : Deck.readGrid(Path.of(deck), diagnostics);
    return Reservoir.of(read, diagnostics).refined(refine);
  }

  Problem problem() {
    Problem problem = new SteadyFlow(alpha, source, sides()).on(reservoir());
    return shuffled ? Shuffle.of(problem) : problem;
  }

  /** Returns the given options with this model's threads and kernels. */
  SolverOptions threaded(SolverOptions options) {
    SolverOptions chosen = options.with(Option.KERNELS, kernels);
    return threads == 0 ? chosen : chosen.with(Option.THREADS, threads);
  }

  private Map<Side, Double> sides() {
    Map<Side, Double> sides = new EnumMap<>(Side.class);
    for (String given : boundary.toUpperCase(Locale.ROOT).split("/", -1)) {
      String[] parts = given.split("=", -1);
      if (parts.length != 2) {
        throw new IllegalArgumentException(
            "the boundary must be like xmin=1/xmax=0, but is " + boundary);
      }
      double pressure = Double.parseDouble(parts[1]);
      sides.putAll(
          parts[0].equals("ALL")
              ? SteadyFlow.allSides(pressure)
              : Map.of(Side.valueOf(parts[0]), pressure));
    }
    return sides;
  }
}
