package org.resfas.internal.linear;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.resfas.internal.linear.TestMatrix.CELLS;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.resfas.api.LinearProvider;
import org.resfas.api.LinearSolver;
import org.resfas.api.Option;
import org.resfas.api.SolverOptions;

/** After any series of new values, a solver serves about as well as a new one. */
class MatrixUpdateTest {
  private static final SolverOptions OPTIONS = SolverOptions.defaults().with(Option.THREADS, 2);

  private static LinearSolver setUp(TestMatrix matrix) {
    return LinearProvider.named("fas").setUp(matrix.build(), OPTIONS);
  }

  private static int iterations(LinearSolver solver, TestMatrix matrix) {
    LinearSolver.Solution solution = solver.solve(matrix.times(matrix.field())).requireConverged();
    DoubleSummaryStatistics x = Arrays.stream(matrix.field()).summaryStatistics();
    assertArrayEquals(matrix.field(), solution.values(), 1e-4 * (x.getMax() - x.getMin()));
    return solution.iterations();
  }

  private static void assertUpdates(LinearSolver solver, TestMatrix matrix) {
    assertUpdates(solver, matrix, best -> best + 2);
  }

  private static void assertUpdates(LinearSolver solver, TestMatrix matrix, IntUnaryOperator most) {
    solver.update(matrix.build());
    try (LinearSolver fresh = setUp(matrix)) {
      int updated = iterations(solver, matrix);
      int best = iterations(fresh, matrix);
      assertTrue(
          updated <= most.applyAsInt(best),
          updated + " iterations, where a new set-up takes " + best);
    }
  }

  private static TestMatrix withScaledRows(TestMatrix matrix, Random random) {
    double[] scales = random.doubles(CELLS, -3, 3).map(u -> Math.pow(10, u)).toArray();
    return matrix.change((i, j, v) -> scales[i] * v);
  }

  /** The skews span those that are carried as they are, relaxed by one cycle, and fitted anew. */
  @ParameterizedTest
  @CsvSource({"0, 1", "0.01, 1", "0.1, 1", "0.1, 0.1", "0.5, 0.05", "0.5, 1"})
  void rowsMayChangeTheirScaleAndSkewAtEveryStep(double skew, double renewed) {
    Random random = new Random(5);
    try (LinearSolver solver = setUp(withScaledRows(TestMatrix.open(skew), random))) {
      for (int step = 0; step < 12; step++) {
        TestMatrix matrix = TestMatrix.open(skew).skewed(renewed * skew, random);
        assertUpdates(solver, withScaledRows(matrix, random));
      }
    }
  }

  /**
   * Couplings change fourfold here, and the kept coarse levels fit them less than new ones. A
   * stronger drift away from the open side would let the rounding of b decide x.
   */
  @Test
  void aStrongSkewThatChangesCostsAtMostTwiceTheIterations() {
    Random random = new Random(5);
    try (LinearSolver solver = setUp(withScaledRows(TestMatrix.open(1), random))) {
      for (int step = 0; step < 12; step++) {
        TestMatrix matrix = TestMatrix.open(1).skewed(3, random);
        assertUpdates(solver, withScaledRows(matrix, random), best -> 2 * best);
      }
    }
  }

  @Test
  void aMatrixMayChangeItsKind() {
    Random random = new Random(6);
    try (LinearSolver solver = setUp(TestMatrix.open(0))) {
      assertUpdates(solver, withScaledRows(TestMatrix.open(0.2), random));
      assertUpdates(solver, TestMatrix.open(0.2).transposed());
      assertUpdates(solver, TestMatrix.open(0).change((i, j, v) -> -1e-16 * v));
      assertUpdates(solver, withScaledRows(TestMatrix.open(0), random));
      assertUpdates(solver, TestMatrix.open(0).change((i, j, v) -> i % 7 == 0 && i != j ? 0 : v));
      assertUpdates(solver, withScaledRows(TestMatrix.open(0), random));
    }
  }
}
