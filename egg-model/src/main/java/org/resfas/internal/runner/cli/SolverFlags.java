package org.resfas.internal.runner.cli;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.resfas.api.SolverOptions;
import picocli.CommandLine.Option;

/** The options of the solvers. Their defaults and checks are the plugin's. */
final class SolverFlags {
  private static final double ABSOLUTE_TOLERANCE = 1e-10;

  @Option(
      names = "--preset",
      paramLabel = "NAME",
      description = "default, or paper for the paper's settings.")
  @Nullable String preset;

  @Option(
      names = "--modes",
      paramLabel = "M",
      description = "Exactly M pressure modes per aggregate.")
  @Nullable Integer modes;

  @Option(names = "--traces", paramLabel = "T", description = "The most flux traces per face.")
  @Nullable Integer traces;

  @Option(
      names = "--coarsening-factor",
      paramLabel = "C",
      description = "The cells per aggregate to aim for.")
  @Nullable Integer coarseningFactor;

  @Option(
      names = "--levels",
      paramLabel = "L",
      description = "The most levels, the finest included.")
  @Nullable Integer levels;

  @Option(names = "--tolerance", paramLabel = "T", description = "The relative residual to reach.")
  @Nullable Double tolerance;

  @Option(
      names = "--max-iterations",
      paramLabel = "N",
      description = "The most iterations of one solve.")
  @Nullable Integer maxIterations;

  @Option(names = "--threads", paramLabel = "N", description = "Default: all cores.")
  @Nullable Integer threads;

  @Option(
      names = "--option",
      paramLabel = "KEY=VALUE",
      description = "Any option of the plugin. Repeatable; an unknown key lists the known ones.")
  Map<String, String> others = new LinkedHashMap<>();

  SolverOptions options() {
    return SolverOptions.fromMap(entries());
  }

  /** As {@link #options}, for a system in any units: only --option sets an absolute tolerance. */
  SolverOptions relativeOptions() {
    Map<String, String> entries = entries();
    entries.remove("absolute-tolerance");
    entries.putAll(others);
    return SolverOptions.fromMap(entries);
  }

  /** As {@link #options}, for timings of a warm JVM: they wait for the vector kernels. */
  SolverOptions warmOptions() {
    Map<String, String> entries = entries();
    entries.putIfAbsent("kernels", "vector");
    return SolverOptions.fromMap(entries);
  }

  Map<String, String> entries() {
    Map<String, String> entries = new HashMap<>();
    put(entries, "preset", preset);
    put(entries, "modes", modes);
    put(entries, "mode-threshold", modes == null ? null : Double.POSITIVE_INFINITY);
    put(entries, "traces", traces);
    put(entries, "coarsening-factor", coarseningFactor);
    put(entries, "levels", levels);
    put(entries, "max-iterations", maxIterations);
    put(entries, "threads", threads);
    if (tolerance != null) {
      put(entries, "tolerance", tolerance);
      put(
          entries,
          "absolute-tolerance",
          Math.max(0, Math.min(ABSOLUTE_TOLERANCE, tolerance / 100)));
    }
    entries.putAll(others);
    return entries;
  }

  private static void put(Map<String, String> entries, String key, @Nullable Object value) {
    if (value != null) {
      entries.put(key, value.toString());
    }
  }
}
