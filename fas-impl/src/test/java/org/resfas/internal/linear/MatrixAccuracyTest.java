package org.resfas.internal.linear;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.resfas.internal.linear.TestMatrix.CELLS;
import static org.resfas.internal.linear.TestMatrix.closed;
import static org.resfas.internal.linear.TestMatrix.open;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.resfas.api.LinearProvider;
import org.resfas.api.LinearSolver;
import org.resfas.api.Monitor;
import org.resfas.api.Status;

/** What CONVERGED promises of x, at the edges of double precision. The sweep has the rest. */
class MatrixAccuracyTest {
  private static LinearSolver.Solution solve(TestMatrix matrix, double[] b, double guess) {
    try (LinearSolver solver = LinearProvider.named("fas").setUp(matrix.build())) {
      return solver.solve(b, filled(b.length, guess), solver.options(), Monitor.NONE);
    }
  }

  private static double[] filled(int size, double value) {
    double[] values = new double[size];
    Arrays.fill(values, value);
    return values;
  }

  private static double[] scaled(double factor, double[] values) {
    return Arrays.stream(values).map(value -> factor * value).toArray();
  }

  @ParameterizedTest
  @CsvSource({"1, 1e-170", "1, 1e160", "1e-200, 1", "1e200, 1", "1e-200, 1e250", "1e200, 1e-290"})
  void unitsMakeNoDifferenceToASolveOrACycle(double ofEntries, double ofX) {
    TestMatrix matrix = open(0).change((i, j, v) -> ofEntries * v);
    double[] b = matrix.times(scaled(ofX, matrix.field()));
    try (LinearSolver solver = LinearProvider.named("fas").setUp(matrix.build())) {
      LinearSolver.Solution found = solver.solve(b).requireConverged();
      assertArrayEquals(matrix.field(), scaled(1 / ofX, found.values()), 1e-5);
      assertTrue(found.iterations() <= 9 && found.relativeResidual() <= 1e-8, found.message());
      solver.precondition(b, b);
      double[] plain = open(0).times(matrix.field());
      solver.update(open(0).build());
      solver.precondition(plain, plain);
      assertArrayEquals(plain, scaled(1 / ofX, b), 1e-4);
    }
  }

  @Test
  void aGuessThatDwarfsTheAnswerDoesNoHarm() {
    TestMatrix matrix = open(0);
    double[] b = matrix.times(scaled(1e-170, matrix.field()));
    assertArrayEquals(
        matrix.field(), scaled(1e170, solve(matrix, b, 200).requireConverged().values()), 1e-5);
  }

  @ParameterizedTest
  @CsvSource({
    "1, CONVERGED",
    "1e-6, CONVERGED",
    "1e-13, ROUNDING_LIMIT",
    "1e-170, ROUNDING_LIMIT",
    "0, CONVERGED"
  })
  void aClosedRegionKeepsTheMeanOfItsGuess(double size, Status status) {
    for (double skew : new double[] {0, 0.2}) {
      TestMatrix matrix = closed(skew);
      LinearSolver.Solution found = solve(matrix, scaled(size, matrix.times(matrix.field())), 200);
      assertEquals(status, found.status(), found.message());
      double[] right = Arrays.stream(matrix.field()).map(p -> 200 + size * p).toArray();
      assertArrayEquals(right, found.values(), 1e-4 * size + 1e-13);
    }
  }

  @Test
  void smallRowsCannotHideAnImbalance() {
    TestMatrix matrix = closed(0).change((i, j, v) -> i == 7 ? 1e-15 * v : v);
    double[] b = matrix.times(matrix.field());
    b[7] += 1e-15 * CELLS;
    assertEquals(Status.UNBALANCED_SOURCES, solve(matrix, b, 0).status());
  }

  /** A sand of two cells lies between two cells of shale, each of which has a face. */
  private static TestMatrix sealedSand() {
    TestMatrix matrix = new TestMatrix();
    matrix.size = 4;
    double[] links = {1e-10, 0.3, 1e-10};
    for (int i = 0; i < 3; i++) {
      matrix.couple(i, i + 1, links[i]).couple(i + 1, i, links[i]);
    }
    return matrix.add(0, 0, 1e-10).add(3, 3, 1e-10);
  }

  @ParameterizedTest
  @CsvSource({"0, 1, CONVERGED", "3e7, 0, CONVERGED", "3e7, 1, ROUNDING_LIMIT"})
  void roundingInTheHostsEntriesIsNamedWhereItMovesX(double datum, double drop, Status status) {
    TestMatrix matrix = sealedSand();
    LinearSolver.Solution found =
        solve(matrix, new double[] {1e-10 * (datum + drop), 0, 0, 1e-10 * datum}, 0);
    assertEquals(status, found.status(), found.message());
    double[] right = DoubleStream.of(0.75, 0.5, 0.5, 0.25).map(p -> datum + drop * p).toArray();
    assertArrayEquals(right, found.values(), 1e-6 * (datum + drop));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.2})
  void aUniformStateCostsFewerStepsThanAnother(double skew) {
    TestMatrix matrix = open(skew);
    LinearSolver.Solution found = solve(matrix, matrix.times(filled(CELLS, 300)), 0);
    assertArrayEquals(filled(CELLS, 300), found.requireConverged().values(), 1e-9);
    assertTrue(found.iterations() <= 7, found.message());
  }
}
