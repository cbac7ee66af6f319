package org.resfas.simulator;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.resfas.internal.Decks;
import org.resfas.internal.simulation.RandomFlood;

/**
 * Compares the gradients of random floods with central differences, along a random direction. The
 * property resfas.gradients gives their number, and resfas.gradients.first the first seed.
 */
class GradientSweepTest {
  @TempDir Path folder;

  /** Both errors are shares of the sum of the sizes of the derivative's terms. */
  private record Trial(int seed, double ofDifferences, double ofDefaults) {}

  @Test
  void tightGradientsMatchDifferencesAndDefaultOnesAreClose() {
    int first = Integer.getInteger("resfas.gradients.first", 0);
    List<Trial> trials =
        IntStream.range(first, first + Integer.getInteger("resfas.gradients", 10))
            .parallel()
            .mapToObj(this::trial)
            .toList();
    System.out.println("Tight, against differences: " + quantiles(trials, Trial::ofDifferences));
    System.out.println("Default, against tight: " + quantiles(trials, Trial::ofDefaults));
    List<Trial> wrong = trials.stream().filter(trial -> !(trial.ofDifferences <= 1e-3)).toList();
    // A default run may lie on the other side of a kink than the tight one.
    List<Trial> far = trials.stream().filter(trial -> !(trial.ofDefaults <= 0.03)).toList();
    System.out.println("Beyond 0.1%: " + wrong + "\nBeyond 3%: " + far);
    assertTrue(wrong.size() <= trials.size() / 50, wrong::toString);
    assertTrue(far.size() <= trials.size() / 10, far::toString);
  }

  @ParameterizedTest(name = "{1}")
  @CsvSource({
    "1098, an injector rests at its pressure limit with crossflow",
    "1000, the first flow of a well at an oil rate of zero would be water",
    "1058, a slight drawdown makes the weight of the column count"
  })
  void wellsNearRest(int seed, String name) {
    Trial trial = trial(seed);
    assertTrue(trial.ofDifferences <= 1e-3 && trial.ofDefaults <= 0.03, trial::toString);
  }

  private Trial trial(int seed) {
    Path deck = Decks.write(folder, "FLOOD" + seed + ".DATA", RandomFlood.deck(seed));
    ReservoirModel model =
        ReservoirModel.read(deck, DeckOptions.defaults().withAlpha(seed % 3 == 0 ? 0.004 : 0));
    Simulation usual = Cases.finished(new Simulation(model, Cases.ONE_THREAD));
    SimulationOptions tight = Cases.TIGHT.withTimeSteps(usual.timeSteps());
    Map<String, double[]> weights = weights(usual, new SplittableRandom(seed));
    Direction direction = new Direction(model, seed);

    double[] exact = direction.terms(direction.run(0, tight).gradient(weights));
    double[] loose = direction.terms(usual.gradient(weights));
    double size = Arrays.stream(exact).map(Math::abs).sum() + 1e-4;
    double slope = Arrays.stream(exact).sum();
    // An event that moves to another step is a kink, which a shorter difference may not reach.
    DoubleUnaryOperator objective = h -> Cases.weighted(direction.run(h, tight), weights);
    double miss = Double.POSITIVE_INFINITY;
    for (double h = 1e-3; h > 5e-6 && miss > 1e-4 * size; h /= 10) {
      double difference = (objective.applyAsDouble(h) - objective.applyAsDouble(-h)) / (2 * h);
      miss = Math.min(miss, Math.abs(difference - slope));
    }
    double off =
        IntStream.range(0, exact.length).mapToDouble(n -> Math.abs(loose[n] - exact[n])).sum();
    return new Trial(seed, miss / size, off / size);
  }

  /** Each total and the mean pressure count at every report, as a share of their largest values. */
  private static Map<String, double[]> weights(Simulation run, SplittableRandom random) {
    double volume = 1 + run.value("FOPT") + run.value("FWPT") + run.value("FWIT");
    int reports = run.summary("TIME").length;
    return Map.of(
        "FOPT", random.doubles(reports, 0, 3 / volume).toArray(),
        "FWPT", random.doubles(reports, -1 / volume, 0).toArray(),
        "FWIT", random.doubles(reports, -0.3 / volume, 0).toArray(),
        "FPR", random.doubles(reports, 0, 1e-3).toArray());
  }

  private static String quantiles(List<Trial> trials, ToDoubleFunction<Trial> value) {
    double[] sorted = trials.stream().mapToDouble(value).sorted().toArray();
    return "median %.2g, 90%% below %.2g, most %.2g"
        .formatted(
            sorted[sorted.length / 2], sorted[sorted.length * 9 / 10], sorted[sorted.length - 1]);
  }
}
