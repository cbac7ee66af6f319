package org.resfas.internal.simulation;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.resfas.api.Option;
import org.resfas.api.SolverOptions;
import org.resfas.internal.Decks;
import org.resfas.simulator.ReservoirModel;
import org.resfas.simulator.Simulation;
import org.resfas.simulator.SimulationOptions;
import org.resfas.simulator.StepFailedException;

/**
 * Runs random floods with default steps, and again in very short ones. The property resfas.floods
 * gives their number, resfas.floods.first the first seed, and resfas.floods.folder keeps the decks.
 */
class FloodSweepTest {
  private static final int SHORT_STEPS = 1000;

  /** A total counts against no less than this share of the water that was produced or injected. */
  private static final double TRACE = 0.05;

  @TempDir Path temporary;

  private record Trial(int seed, String failure, int steps, double imbalance, double error) {
    boolean passes() {
      return failure.isEmpty() && steps <= 1000 && imbalance < 1e-5 && error <= 0.02;
    }
  }

  @Test
  void allFinishInFewStepsWithTheTotalsOfShortSteps() {
    int first = Integer.getInteger("resfas.floods.first", 0);
    Path folder = Path.of(System.getProperty("resfas.floods.folder", temporary.toString()));
    List<Trial> trials =
        IntStream.range(first, first + Integer.getInteger("resfas.floods", 40))
            .parallel()
            .mapToObj(seed -> trial(seed, folder))
            .toList();
    System.out.println("Steps: " + quantiles(trials, Trial::steps));
    System.out.println("Error of totals: " + quantiles(trials, Trial::error));
    assertEquals(List.of(), trials.stream().filter(trial -> !trial.passes()).toList());
  }

  private static Trial trial(int seed, Path folder) {
    Path deck = Decks.write(folder, "FLOOD" + seed + ".DATA", RandomFlood.deck(seed));
    ReservoirModel model = ReservoirModel.read(deck);
    double[] times = model.reportTimes();
    SimulationOptions options =
        SimulationOptions.defaults().withSolver(SolverOptions.defaults().with(Option.THREADS, 1));
    Simulation found = new Simulation(model, options);
    Simulation right =
        new Simulation(model, options.withMaxStep(times[times.length - 1] / SHORT_STEPS));
    try {
      found.run();
      right.run();
    } catch (StepFailedException failure) {
      return new Trial(seed, failure.getMessage(), found.statistics().timeSteps(), 0, 0);
    }
    double imbalance =
        Math.max(found.waterBalance().relativeError(), found.oilBalance().relativeError());
    return new Trial(seed, "", found.statistics().timeSteps(), imbalance, error(found, right));
  }

  /** Returns the largest difference at any report, over the final total or that of oil. */
  private static double error(Simulation found, Simulation right) {
    double least =
        Math.max(right.value("FOPT"), TRACE * Math.max(right.value("FWPT"), right.value("FWIT")));
    least = Math.max(least, 1e-6 * (right.oilBalance().initial() + right.waterBalance().initial()));
    double worst = 0;
    for (String total : List.of("FOPT", "FWPT", "FWIT")) {
      double[] ofFound = found.summary(total);
      double[] ofRight = right.summary(total);
      for (int n = 0; n < ofRight.length; n++) {
        worst =
            Math.max(
                worst, Math.abs(ofFound[n] - ofRight[n]) / Math.max(least, right.value(total)));
      }
    }
    return worst;
  }

  private static String quantiles(List<Trial> trials, ToDoubleFunction<Trial> value) {
    List<Trial> sorted = trials.stream().sorted(Comparator.comparingDouble(value)).toList();
    Trial worst = sorted.get(sorted.size() - 1);
    return "median %.3g, 99%% below %.3g, most %.3g at seed %d"
        .formatted(
            value.applyAsDouble(sorted.get(sorted.size() / 2)),
            value.applyAsDouble(sorted.get(sorted.size() * 99 / 100)),
            value.applyAsDouble(worst),
            worst.seed());
  }
}
