package org.resfas.ensemble;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.resfas.ensemble.Studies.ONE;
import static org.resfas.ensemble.Studies.THREE;
import static org.resfas.ensemble.Studies.numbers;
import static org.resfas.ensemble.Studies.square;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.resfas.api.Grid;

class MonteCarloTest {
  private static void assertAgreesWithPlain(MonteCarlo study) {
    Estimate multilevel = study.estimate(1e-4, THREE);
    Estimate plain = study.withSeed(2).estimate(new long[] {500}, THREE);
    assertTrue(multilevel.levels().size() > 1);
    assertTrue(multilevel.standardError() <= Math.sqrt(1e-4));
    assertEquals(
        plain.mean(),
        multilevel.mean(),
        3 * Math.hypot(plain.standardError(), multilevel.standardError()));
    // Levels that did not share their noise would have twice the flux's variance.
    Estimate.Level finest = multilevel.levels().get(0);
    assertTrue(finest.variance() < 0.1 * finest.quantityVariance(), finest.toString());
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1.5})
  void theSquareAgreesWithPlainMonteCarlo(double alpha) {
    assertAgreesWithPlain(square(16, 1, alpha).withCoarseningFactor(4));
  }

  @Test
  void theCubeAgreesWithPlainMonteCarlo() {
    Box box = new Box(new int[] {8, 8, 8}, new double[] {1, 1, 1});
    assertAgreesWithPlain(
        MonteCarlo.of(box.flow(2, 0), box.field(1, 0.3, 0.3, 0.3), box.outlet(2))
            .withCoarseningFactor(8));
  }

  /** The sum telescopes only if a level has one mean, with its own noise and with a finer one's. */
  @Test
  void aLevelHasTheSameMeanInBothOfItsTerms() {
    List<Estimate.Level> levels =
        square(16, 2, 0)
            .withCoarseningFactor(4)
            .withLevels(3)
            .estimate(new long[] {2, 20_000, 40_000}, THREE)
            .levels();
    Estimate.Level finer = levels.get(1);
    Estimate.Level own = levels.get(2);
    double error =
        Math.sqrt(finer.quantityVariance() / finer.samples() + own.variance() / own.samples());
    assertEquals(own.mean(), finer.quantityMean() - finer.mean(), 3 * error);
  }

  @Test
  void uniformRockHasTheAnalyticFluxOnEveryLevel() {
    for (double alpha : new double[] {0, 2}) {
      double exact = alpha == 0 ? 1 : -Math.expm1(-alpha) / alpha;
      Estimate estimate = square(64, 0, alpha).estimate(1e-4, ONE);
      assertEquals(3, estimate.levels().size());
      estimate.levels().forEach(level -> assertEquals(exact, level.quantityMean(), 1e-3));
      assertEquals(0, estimate.standardError());
    }
  }

  @Test
  void theFinestLevelSolvesWithThePublishedField() {
    Box row = new Box(new int[] {50, 1}, new double[] {1, 1});
    RandomField field = row.field(1, 0.2, 0.2);
    double expected =
        IntStream.range(0, 2)
            .mapToDouble(i -> 50 / Arrays.stream(field.sample(9, i)).map(t -> Math.exp(-t)).sum())
            .average()
            .orElseThrow();
    MonteCarlo study = MonteCarlo.of(row.flow(0, 0), field, row.outlet(0)).withSeed(9);
    assertEquals(expected, study.estimate(new long[] {2}, ONE).mean(), 1e-5);
  }

  @Test
  void numbersDoNotDependOnTheThreads() {
    MonteCarlo study = square(48, 1, 1);
    assertEquals(numbers(study.estimate(5e-4, ONE)), numbers(study.estimate(5e-4, THREE)));
    assertNotEquals(study.estimate(1e-2, ONE).mean(), study.withSeed(2).estimate(1e-2, ONE).mean());
  }

  @Test
  void countsFollowTheTarget() {
    MonteCarlo study = square(32, 1, 0);
    Estimate loose = study.estimate(1e-3, THREE);
    Estimate tight = study.estimate(4e-5, THREE);
    assertTrue(loose.standardError() > 2 * tight.standardError());
    assertTrue(tight.standardError() > 0.8 * Math.sqrt(4e-5), "it sampled far more than needed");
    assertTrue(tight.levels().get(1).samples() > 5 * tight.levels().get(0).samples());
  }

  /** Permeability falls with pressure, so tight rock cannot carry the source away. */
  private static MonteCarlo choked(double source) {
    double[] halves = {2, 2, 2, 2, 2, 2, 2, 2};
    Grid grid = Studies.row(halves, halves);
    double[] sources = new double[8];
    Arrays.fill(sources, source);
    int[][] indices = {IntStream.range(0, 8).toArray(), new int[8]};
    return MonteCarlo.of(
        FlowModel.of(grid, sources, new double[2], -1),
        RandomField.of(grid, indices, new double[][] {halves, halves}, 1, 8, 8),
        new int[] {1});
  }

  @Test
  void failedSamplesAreCountedAndExplained() {
    Estimate.Level level = choked(0.08).estimate(new long[] {40}, THREE).levels().get(0);
    assertEquals(40, level.samples() + level.failures());
    assertTrue(level.failures() > 0 && level.samples() > 0, level.toString());
    assertTrue(level.firstFailure().matches("sample \\d+: [A-Z_]+: .+"), level.firstFailure());
  }

  @Test
  void aStudyWhoseSamplesAllFailEnds() {
    Estimate estimate = choked(1e4).estimate(1e-9, ONE);
    assertEquals(20, estimate.failures());
    assertEquals(Double.NaN, estimate.mean());
  }

  @Test
  void anInterruptEndsTheRun() {
    MonteCarlo study = square(16, 1, 0).withProgress(share -> Thread.currentThread().interrupt());
    assertThrows(CancellationException.class, () -> study.estimate(1e-12, ONE));
    assertTrue(Thread.interrupted());
  }

  @Test
  void badRequestsAreRefused() {
    MonteCarlo study = square(8, 1, 0);
    assertThrows(IllegalArgumentException.class, () -> study.estimate(0, ONE));
    assertThrows(IllegalArgumentException.class, () -> study.estimate(new long[] {5, 1}, ONE));
    assertThrows(
        IllegalArgumentException.class, () -> study.estimate(new long[] {5, 5, 5, 5, 5}, ONE));
    Box box = new Box(new int[] {4, 6}, new double[] {1, 1});
    RandomField turned = new Box(new int[] {6, 4}, new double[] {1, 1}).field(1, 1, 1);
    assertThrows(
        IllegalArgumentException.class, () -> MonteCarlo.of(box.flow(0, 0), turned, box.outlet(0)));
  }
}
