package org.resfas.internal.linear;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.resfas.internal.linear.TestMatrix.CELLS;
import static org.resfas.internal.linear.TestMatrix.SIDE;
import static org.resfas.internal.linear.TestMatrix.closed;
import static org.resfas.internal.linear.TestMatrix.open;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.resfas.api.Event;
import org.resfas.api.LinearProvider;
import org.resfas.api.LinearSolver;
import org.resfas.api.Monitor;
import org.resfas.api.Option;
import org.resfas.api.SolverOptions;
import org.resfas.api.SquareMatrix;
import org.resfas.api.Status;

class LinearSolverTest {
  private static final SolverOptions OPTIONS = SolverOptions.defaults().with(Option.THREADS, 2);

  private static LinearSolver setUp(SquareMatrix matrix) {
    return LinearProvider.named("fas").setUp(matrix, OPTIONS);
  }

  private static LinearSolver.Solution solve(TestMatrix matrix, double[] b) {
    try (LinearSolver solver = setUp(matrix.build())) {
      return solver.solve(b);
    }
  }

  /** A factor of 10^-decades to 10^decades that is the same each time. */
  private static double scale(int row, double decades) {
    return Math.pow(10, decades * Math.sin(row * (double) row));
  }

  private static TestMatrix withWells() {
    TestMatrix matrix = closed(0);
    for (int cell = 0; cell < 200; cell++) {
      matrix
          .couple(CELLS, cell, 50)
          .couple(cell, CELLS, 50)
          .couple(CELLS - 1 - cell, CELLS + 1, 50);
    }
    return matrix.add(CELLS + 1, CELLS + 1, 1);
  }

  private static TestMatrix withFixedRows(double diagonal, double kept) {
    TestMatrix matrix = closed(0).change((i, j, v) -> i % SIDE == 0 || i % 7 == 0 ? kept * v : v);
    IntStream.range(0, CELLS)
        .filter(i -> i % SIDE == 0 || i % 7 == 0)
        .forEach(i -> matrix.add(i, i, diagonal));
    return matrix;
  }

  private static TestMatrix withEachCell(
      TestMatrix matrix, BiConsumer<TestMatrix, Integer> addition) {
    IntStream.range(0, CELLS).forEach(cell -> addition.accept(matrix, cell));
    return matrix;
  }

  static Stream<Arguments> hostsMatrices() {
    return Stream.of(
        Arguments.of("plain", 9, open(0)),
        Arguments.of("negative, in SI units", 9, open(0).change((i, j, v) -> -1e-16 * v)),
        Arguments.of(
            "rows of any scale and sign",
            10,
            open(0).change((i, j, v) -> (i % 3 == 0 ? -v : v) * scale(i, 8))),
        Arguments.of(
            "kept in single precision",
            9,
            open(0).change((i, j, v) -> (float) (v * (i == j ? 1 - 1e-7 * Math.cos(i) : 1)))),
        Arguments.of("singular", 11, closed(0)),
        Arguments.of(
            "singular, with sums below zero",
            11,
            closed(0).change((i, j, v) -> i == j ? v * (1 - 2e-15) : v)),
        Arguments.of("a time step", 9, withEachCell(closed(0), (m, i) -> m.add(i, i, 0.5))),
        Arguments.of("dense wells, on rate and on pressure", 11, withWells()),
        Arguments.of("rows of the identity", 9, withFixedRows(1, 0)),
        Arguments.of("penalties", 9, withFixedRows(1e30, 1)),
        Arguments.of("shuffled", 12, open(0).renumbered(i -> i * 1237 % CELLS)),
        Arguments.of("weighted as in CPR", 12, open(0.2).change((i, j, v) -> v * scale(i, 2))),
        Arguments.of("a conservation law's Jacobian", 12, open(0.2).transposed()),
        Arguments.of(
            "k(p) in the columns", 9, open(0).change((i, j, v) -> v * Math.exp(j % SIDE / 5.0))),
        Arguments.of(
            "multipoint",
            13,
            withEachCell(
                open(0),
                (m, i) -> {
                  if (i % SIDE > 0 && i + SIDE < CELLS) {
                    m.couple(i, i + SIDE - 1, -0.2).couple(i + SIDE - 1, i, -0.15);
                  }
                })));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("hostsMatrices")
  void solvesWhatHostsAssembleByTheCycleAlone(String name, int mostIterations, TestMatrix matrix) {
    double[] right = matrix.field();
    double[] b = matrix.times(right);
    LinearSolver.Solution found = solve(matrix, b).requireConverged();
    assertArrayEquals(right, found.values(), 1e-5);
    assertEquals(matrix.relativeResidual(b, found.values()), found.relativeResidual(), 1e-13);
    assertTrue(
        found.relativeResidual() <= 1e-8 && found.iterations() <= mostIterations, found.message());
    assertEquals(List.of(), found.events());
  }

  /** The transposed cycle is right if y' M x = x' M' y, as far as a cycle is symmetric. */
  @ParameterizedTest(name = "{0}")
  @MethodSource("hostsMatrices")
  void theTransposeIsServedByTheSameLevels(String name, int mostIterations, TestMatrix matrix) {
    double[] right = matrix.field();
    double[] forward = matrix.times(right);
    try (LinearSolver solver = setUp(matrix.build())) {
      double[] b = matrix.transposed().times(matrix.overDiagonal(right));
      double[] z = new double[b.length];
      solver.precondition(forward, z);
      double product = dot(b, z);
      solver.transposed().precondition(b, z);
      assertEquals(1, dot(forward, z) / product, 0.05);
      LinearSolver.Solution found = solver.transposed().solve(b).requireConverged();
      assertTrue(matrix.relativeResidual(b, found.values()) <= 1e-8, found.message());
      assertEquals(List.of(), found.events());
    }
  }

  private static double dot(double[] x, double[] y) {
    return IntStream.range(0, x.length).mapToDouble(i -> x[i] * y[i]).sum();
  }

  @Test
  void anUpdateOfEitherSideAppliesToBoth() {
    TestMatrix matrix = open(0.3);
    double[] right = matrix.field();
    try (LinearSolver solver = setUp(open(0).build())) {
      LinearSolver transposed = solver.transposed();
      transposed.update(matrix.build());
      assertArrayEquals(right, transposed.solve(matrix.times(right)).values(), 1e-5);
      assertArrayEquals(right, solver.solve(matrix.transposed().times(right)).values(), 1e-5);
      solver.update(matrix.transposed().build());
      assertArrayEquals(right, transposed.solve(matrix.transposed().times(right)).values(), 1e-5);
    }
  }

  @Test
  void aMonitorGetsEachIterate() {
    TestMatrix matrix = open(0);
    double[] b = matrix.times(matrix.field());
    List<Double> residuals = new ArrayList<>(List.of(1.0));
    Monitor monitor =
        new Monitor() {
          @Override
          public void onIteration(int iteration, double relativeResidual) {}

          @Override
          public void onIterate(int iteration, Supplier<double[]> x) {
            residuals.add(iteration, matrix.relativeResidual(b, x.get()));
          }
        };
    try (LinearSolver solver = setUp(matrix.build())) {
      assertArrayEquals(
          solver.solve(b, new double[CELLS], OPTIONS, monitor).residualHistory(),
          residuals.stream().mapToDouble(r -> r).toArray(),
          1e-12);
    }
  }

  @Test
  void fallsBackWhereScalingHidesTheConstants() {
    TestMatrix matrix = open(0).change((i, j, v) -> scale(i, 2) * v * scale(j, 2));
    LinearSolver.Solution found = solve(matrix, matrix.times(matrix.field())).requireConverged();
    assertArrayEquals(matrix.field(), found.values(), 1e-4);
    assertEquals(Event.Kind.FALLBACK, found.events().get(0).kind());
  }

  @Test
  void spectralLevelsServeToo() {
    TestMatrix matrix = open(0);
    try (LinearSolver solver =
        LinearProvider.named("fas").setUp(matrix.build(), OPTIONS.with(Option.MODES, 2))) {
      assertArrayEquals(
          matrix.field(),
          solver.solve(matrix.times(matrix.field())).requireConverged().values(),
          1e-5);
    }
  }

  @Test
  void newValuesKeepTheLevelsAndANewPatternDoesNot() {
    TestMatrix matrix = open(0);
    SquareMatrix first = matrix.build();
    try (LinearSolver solver = setUp(first)) {
      int[] aggregates = solver.hierarchy().aggregates(1);
      matrix.change((i, j, v) -> v * scale(i, 3) * (i == j ? 1.001 : 1));
      solver.update(first.withValues(matrix.values()));
      assertArrayEquals(
          matrix.field(),
          solver.solve(matrix.times(matrix.field())).requireConverged().values(),
          1e-5);
      assertArrayEquals(aggregates, solver.hierarchy().aggregates(1));

      TestMatrix other = withWells();
      solver.update(other.build());
      assertArrayEquals(
          other.field(),
          solver.solve(other.times(other.field())).requireConverged().values(),
          1e-5);
      assertEquals(-1, solver.hierarchy().aggregates(1)[CELLS + 1]);
    }
  }

  @Test
  void oneCycleCutsTheErrorAndMayWorkInPlace() {
    TestMatrix matrix = withFixedRows(1, 0);
    double[] z = matrix.times(matrix.field());
    try (LinearSolver solver = setUp(matrix.build())) {
      solver.precondition(z, z);
    }
    assertArrayEquals(matrix.field(), z, 0.05);
  }

  @Test
  void theThreeLayoutsAgreeAndDuplicatesAddUp() {
    for (SquareMatrix matrix :
        List.of(
            SquareMatrix.ofRows(
                new int[] {0, 3, 4}, new int[] {1, 0, 0, 1}, new double[] {-1, 1, 2, 4}),
            SquareMatrix.ofColumns(
                new int[] {0, 1, 3}, new int[] {0, 1, 0}, new double[] {3, 4, -1}),
            SquareMatrix.ofTriplets(2, new int[] {1, 0, 0}, new int[] {1, 1, 0}, new double[3])
                .withValues(new double[] {4, -1, 3}))) {
      try (LinearSolver solver = setUp(matrix)) {
        assertArrayEquals(
            new double[] {1, 2},
            solver.solve(new double[] {1, 8}).requireConverged().values(),
            1e-12);
        assertArrayEquals(new double[2], solver.solve(new double[2]).requireConverged().values());
      }
    }
  }

  @Test
  void failuresAreNamed() {
    double[] ones = new double[CELLS];
    Arrays.fill(ones, 1);
    assertFails(Status.UNBALANCED_SOURCES, "singular on the 4608 rows", solve(closed(0), ones));
    assertFails(
        Status.UNBALANCED_SOURCES,
        "row 5 (counted from 0) is empty",
        solve(open(0).change((i, j, v) -> i == 5 ? 0 : v), ones));
    try (LinearSolver solver = setUp(withEachCell(open(0), (m, i) -> m.add(i, i, -20)).build())) {
      LinearSolver.Solution found =
          solver.solve(ones, ones, OPTIONS.with(Option.FALLBACKS, false), Monitor.NONE);
      assertFails(Status.UNSUITABLE_MATRIX, "outweigh the diagonal", found);
      assertTrue(found.iterations() < 120, found.message());

      solver.update(open(0).build());
      assertFails(
          Status.ITERATION_LIMIT,
          "after 2",
          solver.solve(ones, ones, OPTIONS.with(Option.MAX_ITERATIONS, 2), Monitor.NONE));
      assertFails(
          Status.ROUNDING_LIMIT,
          "double precision",
          solver.solve(ones, ones, OPTIONS.with(Option.TOLERANCE, 1e-17), Monitor.NONE));
    }
  }

  private static void assertFails(Status status, String words, LinearSolver.Solution found) {
    assertEquals(status, found.status(), found.message());
    assertTrue(found.message().contains(words), found.message());
    assertThrows(IllegalStateException.class, found::requireConverged);
  }

  /** Whatever a random matrix is, CONVERGED must be true of it. */
  @Test
  void arbitraryMatricesAreSolvedOrRefused() {
    int solved = 0;
    for (int seed = 0; seed < 300; seed++) {
      Random random = new Random(seed);
      TestMatrix matrix = new TestMatrix();
      matrix.size = 1 + random.nextInt(200);
      for (int k = random.nextInt(6 * matrix.size); k > 0; k--) {
        int row = random.nextInt(matrix.size);
        matrix.add(
            row,
            random.nextInt(4) == 0 ? row : random.nextInt(matrix.size),
            random.nextGaussian() * scale(row, seed % 5));
      }
      for (int row = 0; seed % 2 == 0 && row < matrix.size; row++) {
        matrix.add(row, row, 3 * scale(row, seed % 5));
      }
      double[] b = matrix.times(random.doubles(matrix.size).toArray());
      LinearSolver.Solution found = solve(matrix, b);
      assertFalse(
          found.converged() && matrix.relativeResidual(b, found.values()) > 1.01e-8,
          "seed " + seed);
      solved += found.converged() ? 1 : 0;
    }
    assertTrue(solved >= 150, solved + " were solved");
  }

  @Test
  void badInputIsRefusedByName() {
    int[] none = {};
    assertRefused("at least one row", () -> SquareMatrix.ofTriplets(0, none, none, new double[0]));
    assertRefused(
        "from 1 to 2", () -> SquareMatrix.ofRows(new int[] {1, 2}, new int[1], new double[1]));
    assertRefused(
        "row 1: it starts at 2",
        () -> SquareMatrix.ofRows(new int[] {0, 2, 1}, new int[1], new double[1]));
    assertRefused(
        "entry 0: row 1 is outside",
        () -> SquareMatrix.ofColumns(new int[] {0, 1}, new int[] {1}, new double[1]));
    assertRefused(
        "row 1 and column 0",
        () -> SquareMatrix.ofTriplets(2, new int[] {1}, new int[1], new double[] {Double.NaN}));
    assertRefused("one value per entry", () -> open(0).build().withValues(new double[3]));
    LinearSolver solver =
        setUp(SquareMatrix.ofTriplets(1, new int[1], new int[1], new double[] {1}));
    assertRefused("b has 2 entries", () -> solver.solve(new double[2]));
    assertRefused(
        "entry 0 of r is Infinity",
        () -> solver.precondition(new double[] {Double.POSITIVE_INFINITY}, new double[1]));
    solver.close();
    assertThrows(IllegalStateException.class, () -> solver.solve(new double[1]));
  }

  private static void assertRefused(String words, Executable call) {
    String message = assertThrows(IllegalArgumentException.class, call).getMessage();
    assertTrue(message.contains(words), message);
  }
}
