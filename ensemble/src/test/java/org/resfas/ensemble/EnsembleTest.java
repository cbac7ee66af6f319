package org.resfas.ensemble;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.resfas.ensemble.Studies.ONE;
import static org.resfas.ensemble.Studies.THREE;
import static org.resfas.ensemble.Studies.rock;
import static org.resfas.ensemble.Studies.rowModel;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EnsembleTest {
  private static final int CELLS = 200;
  private static final Ensemble ENSEMBLE = Ensemble.of(rowModel(rock(CELLS, 0), rock(CELLS, 0)));

  /** Even members are the base times a factor for each cell, and odd ones are not. */
  private static Supplier<FlowModel> member(int n) {
    return () -> rowModel(rock(CELLS, n), rock(CELLS, n + n % 2));
  }

  private static double[] exactPressures(int n) {
    double[] left = rock(CELLS, n);
    double[] right = rock(CELLS, n + n % 2);
    double[] behind = new double[CELLS];
    double total = 0;
    for (int cell = 0; cell < CELLS; cell++) {
      behind[cell] = total + 1 / left[cell];
      total = behind[cell] + 1 / right[cell];
    }
    for (int cell = 0; cell < CELLS; cell++) {
      behind[cell] = 1 - behind[cell] / total;
    }
    return behind;
  }

  @Test
  void meanAndSpreadAreThoseOfTheExactPressures() {
    int count = 15;
    List<Supplier<FlowModel>> members =
        IntStream.range(0, count).mapToObj(EnsembleTest::member).toList();
    EnsembleResult result = ENSEMBLE.solve(members, THREE);
    List<double[]> exact =
        IntStream.range(0, count).mapToObj(EnsembleTest::exactPressures).toList();
    for (int cell : new int[] {0, 77, CELLS - 1}) {
      double mean = exact.stream().mapToDouble(p -> p[cell]).sum() / count;
      double squares = exact.stream().mapToDouble(p -> Math.pow(p[cell] - mean, 2)).sum();
      assertEquals(mean, result.meanPressures()[cell], 1e-5);
      assertEquals(Math.sqrt(squares / (count - 1)), result.standardDeviations()[cell], 1e-5);
    }
    for (int n = 0; n < count; n++) {
      assertEquals(exact.get(n)[0], result.rows().get(n).maxPressure(), 1e-5);
    }
    assertArrayEquals(result.meanPressures(), ENSEMBLE.solve(members, ONE).meanPressures());
  }

  @Test
  void badMembersLoseNoOthers() {
    Supplier<FlowModel> unreadable =
        () -> {
          throw new IllegalStateException("unreadable");
        };
    EnsembleResult result =
        ENSEMBLE.solve(
            List.of(unreadable, member(2), () -> rowModel(rock(3, 1), rock(3, 1))), THREE);
    assertEquals(
        List.of("BAD_INPUT", "CONVERGED", "BAD_INPUT"),
        result.rows().stream().map(EnsembleResult.Row::status).toList());
    assertEquals("unreadable", result.rows().get(0).message());
    assertArrayEquals(exactPressures(2), result.meanPressures(), 1e-5);
  }

  @Test
  void anUnconvergedMemberHasNoPressure() {
    EnsembleResult result =
        ENSEMBLE
            .withSolver("newton", Map.of("max-iterations", "0", "kirchhoff-start", "false"))
            .solve(List.of(member(2)), ONE);
    assertEquals("ITERATION_LIMIT", result.rows().get(0).status());
    assertEquals(Double.NaN, result.rows().get(0).meanPressure());
    assertEquals(Double.NaN, result.meanPressures()[0]);
  }

  @Test
  void aCheckpointKnowsMembersByContent(@TempDir Path folder) {
    Ensemble kept = ENSEMBLE.withCheckpoint(folder.resolve("run.ckpt"));
    kept.solve(List.of(member(1), member(2)), ONE);
    List<Supplier<FlowModel>> members = List.of(member(2), member(3), member(1));
    EnsembleResult result = kept.solve(members, THREE);
    assertEquals(
        List.of(true, false, true),
        result.rows().stream().map(EnsembleResult.Row::resumed).toList());
    assertArrayEquals(
        ENSEMBLE.solve(members, ONE).standardDeviations(), result.standardDeviations());
  }
}
