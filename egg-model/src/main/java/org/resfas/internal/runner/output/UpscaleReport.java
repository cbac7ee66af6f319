package org.resfas.internal.runner.output;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.resfas.upscaling.Solution;
import org.resfas.upscaling.Upscaling;

/** The size, time and errors of each level of an upscaled graph. */
public final class UpscaleReport {
  private record Level(
      Upscaling.Size size, long nonzeros, double seconds, Solution.Errors errors) {}

  private static final int MOST_RUNS = 20;
  private static final long NANOS_PER_LEVEL = 500_000_000;

  private final List<Level> levels = new ArrayList<>();
  private final int components;
  private final double setupSeconds;

  /** Solves on every level. */
  public UpscaleReport(Upscaling upscaling, double[] sources, double setupSeconds) {
    this.setupSeconds = setupSeconds;
    components = upscaling.componentCount();
    Solution exact = fastest(upscaling, 0, sources);
    for (int level = 0; level < upscaling.levelCount(); level++) {
      Solution solution = level == 0 ? exact : fastest(upscaling, level, sources);
      levels.add(
          new Level(
              upscaling.size(level),
              upscaling.nonzeros(level),
              solution.seconds(),
              solution.errorsAgainst(exact)));
    }
  }

  /** A first solve would mostly time the JVM's compiler, so short ones are repeated. */
  private static Solution fastest(Upscaling upscaling, int level, double[] sources) {
    long start = System.nanoTime();
    Solution best = upscaling.solve(level, sources);
    for (int run = 1; run < MOST_RUNS && System.nanoTime() - start < NANOS_PER_LEVEL; run++) {
      Solution next = upscaling.solve(level, sources);
      best = next.seconds() < best.seconds() ? next : best;
    }
    return best;
  }

  /** Returns the object of --json. */
  public Map<String, Object> json() {
    Level finest = levels.get(0);
    return Json.object(
        "vertices",
        finest.size.vertices(),
        "edges",
        finest.size.edges(),
        "nonzeros",
        finest.nonzeros,
        "components",
        components,
        "setupSeconds",
        setupSeconds,
        "solveSeconds",
        finest.seconds,
        "levels",
        levels.stream().skip(1).map(UpscaleReport::json).toList());
  }

  /** Returns the text for a terminal. */
  public String text() {
    Table table =
        new Table(
            "level",
            "vertices",
            "edges",
            "pressures",
            "fluxes",
            "nonzeros",
            "solve s",
            "pressure error",
            "flux error",
            "divergence error");
    for (int n = 0; n < levels.size(); n++) {
      Level level = levels.get(n);
      table.add(
          n,
          Text.count(level.size.vertices()),
          Text.count(level.size.edges()),
          Text.count(level.size.pressureUnknowns()),
          Text.count(level.size.fluxUnknowns()),
          Text.count(level.nonzeros),
          Text.fixed(level.seconds, 4),
          n == 0 ? "-" : Text.rounded(level.errors.pressure(), 6),
          n == 0 ? "-" : Text.rounded(level.errors.flux(), 6),
          n == 0 ? "-" : Text.rounded(level.errors.divergence(), 6));
    }
    return table
        + "\nComponents: "
        + components
        + ". Set-up: "
        + Text.fixed(setupSeconds, 2)
        + " s. Errors are relative to level 0.\n";
  }

  private static Map<String, Object> json(Level level) {
    return Json.object(
        "vertices",
        level.size.vertices(),
        "edges",
        level.size.edges(),
        "pressureUnknowns",
        level.size.pressureUnknowns(),
        "fluxUnknowns",
        level.size.fluxUnknowns(),
        "nonzeros",
        level.nonzeros,
        "solveSeconds",
        level.seconds,
        "pressureError",
        level.errors.pressure(),
        "fluxError",
        level.errors.flux(),
        "divergenceError",
        level.errors.divergence());
  }
}
