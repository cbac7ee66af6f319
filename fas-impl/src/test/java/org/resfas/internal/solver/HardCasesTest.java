package org.resfas.internal.solver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.resfas.internal.solver.Models.filled;
import static org.resfas.internal.solver.Models.largest;
import static org.resfas.internal.solver.Models.solve;
import static org.resfas.internal.solver.Models.values;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.resfas.api.Accumulation;
import org.resfas.api.Event;
import org.resfas.api.FaceAveraging;
import org.resfas.api.Grid;
import org.resfas.api.Option;
import org.resfas.api.PermeabilityLaw;
import org.resfas.api.PressureSolver;
import org.resfas.api.Problem;
import org.resfas.api.Result;
import org.resfas.api.SolverOptions;
import org.resfas.api.SolverProvider;
import org.resfas.api.Status;

/** Cases that must just work. */
class HardCasesTest {
  private static final PermeabilityLaw LAW = PermeabilityLaw.exponential(1);

  private static Problem closedBox(double outflow) {
    double[] sources = new double[1200];
    sources[0] = 1;
    sources[1199] = -outflow;
    return Problem.on(Models.box(20, 20, 3, Models.field(1200, 100, 2)).build())
        .withLaw(LAW)
        .withSources(sources);
  }

  private static Result balanced(String method, Problem problem, double allowed) {
    Result result = solve(method, problem, SolverOptions.defaults()).requireConverged();
    assertEquals(0, largest(new Oracle(problem).balances(result)), allowed);
    return result;
  }

  @ParameterizedTest
  @ValueSource(strings = {"fas", "newton", "picard"})
  void closedBoxIsSolvedAtItsMeanOrDatum(String method) {
    Result mean = balanced(method, closedBox(1).withMeanPressure(0.7), 2e-8);
    assertEquals(0.7, Arrays.stream(mean.pressures()).average().orElseThrow(), 1e-12);
    assertEquals(List.of(), mean.events());
    assertEquals(-1, balanced(method, closedBox(1).withDatum(17, -1), 2e-8).pressures()[17], 1e-12);
  }

  @Test
  void closedBoxIsRefusedWithItsImbalance() {
    Result result = solve(closedBox(0.75));
    assertEquals(Status.UNBALANCED_SOURCES, result.status());
    assertTrue(
        result.message().contains("0.25") && result.message().contains("cell 0"), result.message());
    assertThrows(IllegalStateException.class, result::requireConverged);
  }

  @Test
  void eachDisconnectedRegionGetsItsOwnLevel() {
    Grid.Builder grid = Grid.builder(601);
    for (int c = 0; c < 599; c++) {
      grid.addConnection(c, c + 1, c == 299 ? 0 : 2, 2);
    }
    grid.addPressureFace(0, 2);
    double[] sources = new double[601];
    sources[300] = 0.01;
    sources[599] = -0.01;
    Problem problem =
        Problem.on(grid.build())
            .withSources(sources)
            .withBoundaryPressures(new double[] {5})
            .withMeanPressure(2);
    double[] exact = values(601, c -> c < 300 ? 5 : c == 600 ? 2 : 2 + 0.01 * (449.5 - c));
    Result result = balanced("fas", problem, 1e-8);
    assertArrayEquals(exact, result.pressures(), 1e-5);
    assertEquals(0, result.connectionFluxes()[299]);
    sources[600] = 1;
    assertTrue(solve(problem.withSources(sources)).message().contains("cell 600"));
  }

  @ParameterizedTest
  @EnumSource(FaceAveraging.class)
  void zeroMobilityMayCutTheGridAfterTheSetUp(FaceAveraging averaging) {
    Problem open =
        Models.drive(21, 20, 2, 10, 1).withFaceAveraging(averaging).withMeanPressure(0.25);
    try (PressureSolver solver = SolverProvider.named("fas").setUp(open)) {
      Grid grid = open.grid();
      double[] wall =
          values(
              grid.connectionCount(),
              c -> grid.cellA(c) % 21 == 10 || grid.cellB(c) % 21 == 10 ? 0 : 1);
      double[] p = solver.solve(open.withConnectionMobilities(wall)).requireConverged().pressures();
      assertArrayEquals(values(840, c -> c % 21 < 10 ? 1 : c % 21 == 10 ? 0.25 : 0), p, 1e-6);
    }
  }

  @Test
  void duplicateConnectionsActInParallel() {
    Grid.Builder grid = Grid.builder(2);
    grid.addConnection(0, 1, 1);
    grid.addConnection(1, 0, 3);
    grid.addPressureFace(1, 1);
    Result result = solve(Problem.on(grid.build()).withSources(new double[] {2, 0}));
    assertArrayEquals(new double[] {2.5, 2}, result.requireConverged().pressures(), 1e-9);
    assertArrayEquals(new double[] {0.5, -1.5}, result.connectionFluxes(), 1e-9);
  }

  @ParameterizedTest
  @ValueSource(strings = {"fas", "newton", "picard"})
  void oneCell(String method) {
    Problem alone = Problem.on(Grid.builder(1).build());
    assertArrayEquals(new double[] {3}, balanced(method, alone.withMeanPressure(3), 0).pressures());
    Problem filling =
        alone
            .withSources(new double[] {1})
            .withTimeStep(2, Accumulation.linear(new double[] {4}), new double[] {10});
    assertArrayEquals(new double[] {10.5}, balanced(method, filling, 1e-9).pressures(), 1e-9);
    Grid.Builder grid = Grid.builder(1);
    grid.addPressureFace(0, 1);
    Problem drained = Problem.on(grid.build()).withLaw(LAW).withSources(new double[] {Math.E});
    assertArrayEquals(new double[] {1}, balanced(method, drained, 3e-8).pressures(), 1e-7);
  }

  @ParameterizedTest
  @CsvSource({"50000, 1", "3000, 1e12", "40, 1e12"})
  void chainMatchesItsResistancesInSeries(int n, double contrast) {
    double[] k = Models.field(n, contrast, 5);
    Problem problem =
        Problem.on(Models.channel(n, 1, 1, k).build()).withBoundaryPressures(new double[] {1, 0});
    double[] behind = values(n, c -> 1 / k[c]);
    Arrays.parallelPrefix(behind, Double::sum);
    double[] exact = values(n, c -> 1 - (behind[c] - 0.5 / k[c]) / behind[n - 1]);
    assertArrayEquals(exact, solve(problem).requireConverged().pressures(), 1e-4);
  }

  @ParameterizedTest
  @ValueSource(strings = {"default", "paper"})
  void star(String preset) {
    int n = 20000;
    Grid.Builder grid = Grid.builder(n);
    IntStream.range(1, n).forEach(leaf -> grid.addConnection(0, leaf, leaf));
    grid.addPressureFace(0, n);
    Problem problem = Problem.on(grid.build()).withSources(filled(n, 1));
    Result result = solve("fas", problem, SolverOptions.fromMap(Map.of("preset", preset)));
    assertArrayEquals(
        values(n, c -> c == 0 ? 1 : 1 + 1.0 / c), result.requireConverged().pressures(), 1e-6);
  }

  /** The balance is tiny long before the compartment between the barriers has its pressure. */
  @ParameterizedTest
  @ValueSource(strings = {"fas", "newton"})
  void compartmentBetweenBarriersOfContrast1e12(String method) {
    double[] k = values(30 * 30, c -> c % 30 == 9 ? 1e-12 : c % 30 == 20 ? 3e-12 : 1);
    Grid grid = Models.channel(30, 30, 1, k).build();
    Problem problem = Problem.on(grid).withBoundaryPressures(values(60, face -> 1 - face % 2));
    assertEquals(0.25, balanced(method, problem, 1e-6).pressures()[15], 1e-3);
  }

  @Test
  void uncorrelatedContrastOf1e12() {
    Problem problem = Models.drive(20, 20, 4, 1e12, 1);
    double[] p = solve(problem).requireConverged().pressures();
    Result tight = solve("newton", problem, SolverOptions.defaults().with(Option.TOLERANCE, 1e-13));
    assertArrayEquals(tight.requireConverged().pressures(), p, 1e-3);
  }

  @ParameterizedTest
  @CsvSource({"1e-15, 1e7, 1e5", "1e-15, 3e7, 10", "1.127e-3, 4000, 500", "1e-25, -1e-3, 1e-6"})
  void answerDoesNotDependOnUnits(double permeability, double level, double span) {
    double[] k = Arrays.stream(Models.field(2000, 100, 1)).map(v -> v * permeability).toArray();
    Problem problem =
        Problem.on(Models.channel(20, 20, 5, k).build())
            .withLaw(PermeabilityLaw.exponential(2 / span, level))
            .withBoundaryPressures(values(200, face -> level + span * (1 - face % 2)));
    double[] scaled =
        Arrays.stream(solve(problem).requireConverged().pressures())
            .map(p -> (p - level) / span)
            .toArray();
    assertArrayEquals(solve(Models.drive(20, 20, 5, 100, 2)).pressures(), scaled, 1e-6);
  }

  /** The Kirchhoff potential peaks at source * 40^2 / 8, and exp(-p) integrates to at most 1. */
  @ParameterizedTest
  @ValueSource(strings = {"fas", "newton", "picard"})
  void negativeAlphaUpToAndBeyondItsLimit(String method) {
    Problem problem =
        Problem.on(Models.channel(40, 20, 1, filled(800, 1)).build())
            .withLaw(PermeabilityLaw.exponential(-1));
    Result possible = balanced(method, problem.withSources(filled(800, 0.9 / 200)), 1e-8);
    assertEquals(-Math.log(0.1), largest(possible.pressures()), 0.04);
    Result impossible =
        solve(method, problem.withSources(filled(800, 2.0 / 200)), SolverOptions.defaults());
    assertEquals(Status.NO_SOLUTION, impossible.status(), impossible.message());
    assertTrue(Arrays.stream(impossible.pressures()).allMatch(Double::isFinite));
  }

  /** At very low pressure an inlet lets nothing in, and every balance is met. */
  @ParameterizedTest
  @CsvSource({"fas, false", "fas, true", "newton, false", "newton, true"})
  void chokedInletIsNeverTheAnswer(String method, boolean withHeads) {
    Problem plain = Models.drive(30, 20, 1, 100, 5);
    Problem problem = withHeads ? plain.withBoundaryHeads(filled(40, 0)) : plain;
    double[] physical = solve(plain).requireConverged().pressures();
    for (double inlet : new double[] {0, -3, -12}) {
      Problem choked = problem.withFirstGuess(values(600, c -> c % 30 == 0 ? inlet : 0));
      Result result = solve(method, choked, SolverOptions.defaults()).requireConverged();
      assertArrayEquals(physical, result.pressures(), 1e-5, "from " + inlet);
    }
  }

  @Test
  void stalledCycleFallsBackAndSaysSo() {
    Problem problem = Models.drive(60, 60, 1, 1e6, 1);
    SolverOptions poor =
        SolverOptions.fromMap(
            Map.of(
                "coarsening-factor",
                "2000",
                "sweeps",
                "1",
                "anderson-depth",
                "0",
                "weighting",
                "uniform"));
    assertFalse(solve("fas", problem, poor.with(Option.FALLBACKS, false)).converged());
    Result result = solve("fas", problem, poor).requireConverged();
    assertEquals(Event.Kind.FALLBACK, result.events().get(0).kind());
    assertArrayEquals(solve(problem).pressures(), result.pressures(), 1e-4);
  }

  @Test
  void cellsWithoutMobilityCarryNothingUnderUpstreamAveraging() {
    double[] draws = Models.field(1600, 10, 3);
    Problem harmonic =
        Models.drive(40, 40, 1, 100, 0).withMobilities(values(1600, c -> draws[c] < 2 ? 0 : 1));
    Problem upstream = harmonic.withFaceAveraging(FaceAveraging.UPSTREAM);
    Result result = balanced("fas", upstream, 1e-6);
    assertTrue(result.iterations() <= 25, result.toString());
    assertArrayEquals(solve(harmonic).connectionFluxes(), result.connectionFluxes(), 1e-5);
    int dead = IntStream.range(820, 1600).filter(c -> draws[c] < 2).findFirst().orElseThrow();
    Problem tapped = upstream.withSources(values(1600, c -> c == dead ? -0.5 : 0));
    assertTrue(balanced("fas", tapped, 1e-6).iterations() <= 25);
  }

  /** Some pockets touch one face alone, whose flux is zero only with refinement. */
  @Test
  void closedPocketsDoNotUnsettleRefinement() {
    for (int seed = 0; seed < 6; seed++) {
      double[] draws = Models.field(1600, 10, seed);
      Problem pocked =
          Models.drive(40, 40, 1, 1e6, 0).withMobilities(values(1600, c -> draws[c] < 2.2 ? 0 : 1));
      Result result = solve(pocked.withBoundaryPressures(values(80, f -> 1001 - f % 2)));
      assertEquals(Status.CONVERGED, result.status(), result.message());
    }
  }

  @Test
  void failureNamesTheCellAndLeavesTheBestIterate() {
    Problem base = Models.drive(15, 15, 1, 1, 0);
    int[] regions = new int[225];
    regions[112] = 1;
    Map<String, Problem> causes =
        Map.of(
            "cell 112 has an imbalance of -",
            base.withLaw(PermeabilityLaw.gardner(1))
                .withSources(values(225, c -> -1e3 * regions[c])),
            "cell 112 has an imbalance of 0",
            base.withLaws(List.of(p -> 1, p -> p > 0.2 ? Double.NaN : 1), regions),
            "k is 0 in cell 112",
            base.withLaws(List.of(p -> 1, p -> 0), regions));
    causes.forEach(
        (cause, problem) -> {
          Result result = solve(problem);
          assertFalse(result.converged());
          assertTrue(result.message().contains(cause), result.message());
          assertTrue(result.relativeResidual() <= result.residualHistory()[0], result.message());
        });
  }

  @Test
  void lawOrAccumulationThatGivesNonsenseIsRefusedByCell() {
    Problem problem = Models.drive(5, 5, 1, 1, 0);
    int[] regions = new int[25];
    regions[7] = 1;
    for (double value : new double[] {Double.NaN, -1, Double.POSITIVE_INFINITY}) {
      Problem bad = problem.withLaws(List.of(LAW, p -> value), regions);
      assertTrue(
          assertThrows(IllegalArgumentException.class, () -> solve(bad))
              .getMessage()
              .startsWith("cell 7"));
    }
    Accumulation shrinking =
        new Accumulation() {
          @Override
          public double amount(int cell, double p) {
            return p * derivative(cell, p);
          }

          @Override
          public double derivative(int cell, double p) {
            return cell == 3 ? -1 : 1;
          }
        };
    Problem step = problem.withTimeStep(1, shrinking, new double[25]);
    assertTrue(
        assertThrows(IllegalArgumentException.class, () -> solve(step))
            .getMessage()
            .startsWith("cell 3"));
  }
}
