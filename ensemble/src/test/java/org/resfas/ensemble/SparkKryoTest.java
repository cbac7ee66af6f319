package org.resfas.ensemble;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.resfas.ensemble.Studies.THREE;
import static org.resfas.ensemble.Studies.numbers;
import static org.resfas.ensemble.Studies.rock;
import static org.resfas.ensemble.Studies.rowModel;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.spark.SparkEnv;
import org.apache.spark.serializer.KryoSerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs on an executor process on 127.0.0.1, under Kryo at its strictest. */
@Timeout(600)
class SparkKryoTest {
  private static final Map<String, String> SETTINGS =
      Map.of(
          "spark.serializer",
          KryoSerializer.class.getName(),
          "spark.kryo.registrationRequired",
          "true");

  private static Workers spark;

  @BeforeAll
  static void start() {
    SparkTest.SETTINGS.forEach(System::setProperty);
    SETTINGS.forEach(System::setProperty);
    spark = Workers.spark("local-cluster[1,1,512]");
    assertTrue(SparkEnv.get().serializer() instanceof KryoSerializer);
  }

  @AfterAll
  static void stop() {
    spark.close();
    SparkTest.SETTINGS.keySet().forEach(System::clearProperty);
    SETTINGS.keySet().forEach(System::clearProperty);
  }

  @Test
  void monteCarloGivesTheSameNumbersAsOnThreads() {
    MonteCarlo study = Studies.square(64, 1, 1);
    long[] counts = {4, 8, 16};
    assertEquals(numbers(study.estimate(counts, THREE)), numbers(study.estimate(counts, spark)));
  }

  /** The larger ones are too large for a message, so they are broadcast. */
  @ParameterizedTest
  @ValueSource(ints = {200, 60_000})
  void soDoRealizations(int cells) {
    Ensemble ensemble = Ensemble.of(rowModel(rock(cells, 0), rock(cells, 0)));
    List<Supplier<FlowModel>> members =
        List.of(
            () -> rowModel(rock(cells, 1), rock(cells, 1)),
            () -> rowModel(rock(cells, 2), rock(cells, 3)));
    EnsembleResult result = ensemble.solve(members, spark);
    assertTrue(result.rows().stream().allMatch(EnsembleResult.Row::converged));
    assertArrayEquals(
        ensemble.solve(members, THREE).standardDeviations(), result.standardDeviations());
  }
}
