package org.resfas.internal.linear;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.resfas.internal.linear.TestMatrix.CELLS;
import static org.resfas.internal.linear.TestMatrix.closed;
import static org.resfas.internal.linear.TestMatrix.open;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.resfas.api.LinearProvider;
import org.resfas.api.LinearSolver;

/** A host that brings new values at every Newton step, and asks for a few cycles with each. */
class NewtonLoopTest {
  private static LinearSolver setUp(TestMatrix matrix) {
    return LinearProvider.named("fas").setUp(matrix.build());
  }

  private static double[] cycle(LinearSolver solver, double[] r) {
    double[] z = new double[r.length];
    solver.precondition(r, z);
    return z;
  }

  /** Returns the root mean square of the error that three cycles leave of a field of size 1. */
  private static double errorLeft(LinearSolver solver, TestMatrix matrix) {
    double[] error = matrix.field();
    for (int k = 0; k < 3; k++) {
      double[] z = cycle(solver, matrix.times(error));
      Arrays.setAll(error, i -> error[i] - z[i]);
    }
    return Math.sqrt(Arrays.stream(error).map(e -> e * e).sum() / error.length);
  }

  private static void assertAsGoodAsNew(LinearSolver solver, TestMatrix matrix) {
    try (LinearSolver fresh = setUp(matrix)) {
      double error = errorLeft(solver, matrix);
      double best = errorLeft(fresh, matrix);
      assertTrue(error < 2 * best, error + " is left, where a new set-up leaves " + best);
    }
  }

  private static TestMatrix timeStep() {
    return closed(0.01).withStorage(1e-4);
  }

  @Test
  void aSlightChangeIsLeftToTheHostButNotByASolve() {
    TestMatrix next = timeStep().withMobilities(cell -> cell == 100 ? 2 : 1.002);
    double[] b = next.times(next.field());
    try (LinearSolver solver = setUp(timeStep())) {
      double[] before = cycle(solver, b);
      solver.update(next.build());
      assertArrayEquals(before, cycle(solver, b));
      assertArrayEquals(next.field(), solver.solve(b).requireConverged().values(), 1e-4);
    }
  }

  @Test
  void aHostThatTakesManyCyclesGetsEveryChange() {
    double[] b = timeStep().times(timeStep().field());
    try (LinearSolver solver = setUp(timeStep())) {
      IntStream.range(0, 30).forEach(k -> cycle(solver, b));
      double before = cycle(solver, b)[0];
      solver.update(timeStep().change((i, j, v) -> 1.004 * v).build());
      assertArrayEquals(new double[] {before / 1.004}, Arrays.copyOf(cycle(solver, b), 1), 1e-4);
    }
  }

  static Stream<TestMatrix> changesThatCount() {
    return Stream.of(
        closed(0.01).withStorage(1e-3),
        timeStep().change((i, j, v) -> i == 100 ? 10 * v : v),
        timeStep().withMobilities(cell -> cell % 20 == 0 ? 3 : 1));
  }

  @ParameterizedTest
  @MethodSource("changesThatCount")
  void anotherTimeStepOrWellOrFrontIsTakenAtOnce(TestMatrix next) {
    double[] b = next.times(next.field());
    try (LinearSolver solver = setUp(timeStep())) {
      double[] before = cycle(solver, b);
      solver.update(next.build());
      assertFalse(Arrays.equals(before, cycle(solver, b)));
      assertAsGoodAsNew(solver, next);
    }
  }

  /** Flow leaves zeros at faces that carry no flux, so its matrix fills in from the wells. */
  @Test
  void edgesThatComeAndGoCostFewSetUps() {
    Random random = new Random(1);
    int setUps = 0;
    try (LinearSolver solver = setUp(open(0.01).withMobilities(cell -> 0).withStorage(0.01))) {
      int[] aggregates = {};
      for (int step = 1; step <= 60; step++) {
        int reach = step * CELLS / 10;
        int still = random.nextInt(500);
        TestMatrix matrix =
            open(0.01).withMobilities(c -> c < reach && c % 500 != still ? 1 : 0).withStorage(0.01);
        solver.update(matrix.build());
        double error = errorLeft(solver, matrix);
        assertTrue(error < 0.25, "step " + step + " leaves " + error);
        if (step % 20 == 0) {
          assertAsGoodAsNew(solver, matrix);
        }
        setUps += Arrays.equals(aggregates, solver.hierarchy().aggregates(1)) ? 0 : 1;
        aggregates = solver.hierarchy().aggregates(1);
      }
    }
    assertTrue(setUps <= 6, setUps + " set-ups");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void aSolveIsRightWhateverCameBefore(int seed) {
    Random random = new Random(seed);
    try (LinearSolver solver = setUp(open(0))) {
      for (int step = 0; step < 25; step++) {
        double idle = Math.pow(random.nextDouble(), 4);
        double[] mobilities =
            random.doubles(CELLS).map(u -> u < idle ? 0 : Math.pow(u, seed)).toArray();
        int fixed = 2 + random.nextInt(CELLS);
        TestMatrix matrix =
            open(0.1 * random.nextInt(2))
                .withMobilities(cell -> mobilities[cell])
                .change((i, j, v) -> i % fixed == 1 ? 0 : v)
                .withStorage(Math.pow(10, -3 * random.nextDouble()));
        solver.update(matrix.build());
        cycle(solver, matrix.field());
        if (random.nextBoolean()) {
          double[] x = solver.solve(matrix.times(matrix.field())).requireConverged().values();
          assertArrayEquals(matrix.field(), x, 2e-4, "step " + step);
        }
      }
    }
  }
}
