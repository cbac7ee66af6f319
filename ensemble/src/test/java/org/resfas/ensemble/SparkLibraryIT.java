package org.resfas.ensemble;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.resfas.ensemble.Studies.ONE;
import static org.resfas.ensemble.Studies.numbers;
import static org.resfas.ensemble.Studies.square;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** As a library user runs it: from separate jars, of which a local executor process has none. */
@Timeout(600)
class SparkLibraryIT {
  private static final Map<String, String> SETTINGS =
      Map.of(
          "spark.driver.host",
          "127.0.0.1",
          "spark.driver.bindAddress",
          "127.0.0.1",
          "spark.executor.memory",
          "512m",
          "spark.executor.extraJavaOptions",
          "-XX:TieredStopAtLevel=1",
          "spark.rpc.message.maxSize",
          "1");

  @Test
  void anExecutorGetsTheSolverAndAModelLargerThanAMessage() {
    SETTINGS.forEach(System::setProperty);
    try (Workers spark = Workers.spark("local-cluster[1,1,512]")) {
      int[] cells = {300, 300};
      FlowModel model = new Box(cells, new double[] {1, 1}).flow(1, 0);
      EnsembleResult.Row row = Ensemble.of(model).solve(List.of(() -> model), spark).rows().get(0);
      assertTrue(row.converged(), row.message());
      assertEquals(1, row.outflow(), 1e-4);

      MonteCarlo study = square(16, 1, 0);
      assertEquals(numbers(study.estimate(1e-3, ONE)), numbers(study.estimate(1e-3, spark)));
    } finally {
      SETTINGS.keySet().forEach(System::clearProperty);
    }
  }
}
