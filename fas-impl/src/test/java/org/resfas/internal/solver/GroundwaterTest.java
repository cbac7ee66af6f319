package org.resfas.internal.solver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.resfas.internal.solver.Models.filled;
import static org.resfas.internal.solver.Models.solve;
import static org.resfas.internal.solver.Models.values;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.resfas.api.Event;
import org.resfas.api.FaceAveraging;
import org.resfas.api.Grid;
import org.resfas.api.PressureSolver;
import org.resfas.api.Problem;
import org.resfas.api.Result;
import org.resfas.api.SolverOptions;
import org.resfas.api.SolverProvider;
import org.resfas.api.Status;

/** Soil and aquifers, against known answers. */
class GroundwaterTest {
  private static Result withoutFallback(PressureSolver solver, Problem problem) {
    Result result = solver.solve(problem).requireConverged();
    assertTrue(result.events().stream().noneMatch(e -> e.kind() == Event.Kind.FALLBACK));
    assertTrue(result.iterations() <= 25, result.toString());
    return result;
  }

  /** Returns what a column takes in from above, in steps from the given pressures. */
  private static double infiltrate(Problem model, Soil soil, double[] start, double dt, int steps) {
    double[] p = start;
    double intake = 0;
    try (PressureSolver solver = SolverProvider.named("fas").setUp(model)) {
      for (int step = 0; step < steps; step++) {
        Result result = withoutFallback(solver, model.withTimeStep(dt, soil, p));
        intake -= dt * result.boundaryFluxes()[0];
        p = result.pressures();
      }
    }
    return intake;
  }

  private static Problem column(int cells, double dz, double ks, double top, double bottom) {
    Grid grid = Models.channel(cells, 1, 1, filled(cells, ks / dz)).build();
    return Draw.withGravity(Problem.on(grid), values(cells, c -> c * dz))
        .withBoundaryHeads(new double[] {dz / 2, -dz / 2})
        .withBoundaryPressures(new double[] {top, bottom});
  }

  /** Celia, Bouloutas and Zarba (1990): 4.11 cm in a day. In cm and s. */
  @ParameterizedTest
  @CsvSource({"ARITHMETIC, 4.05, 4.2", "UPSTREAM, 4.2, 4.7", "HARMONIC, 0, 3"})
  void celiasColumnTakesInWhatItShould(FaceAveraging averaging, double least, double most) {
    Soil soil = new Soil(0.0335, 2, 0.368 - 0.102);
    Problem model =
        column(100, 1, 0.00922, -75, -1000).withLaw(soil.law()).withFaceAveraging(averaging);
    double intake = infiltrate(model, soil, filled(100, -1000), 900, 96);
    assertTrue(intake > least && intake < most, intake + " cm");
  }

  /** Behind a sharp front the soil is full, so it takes in at least ks, and what it lacked. */
  @ParameterizedTest
  @CsvSource({"5.5, 4.3, 5, 600", "3.6, 1.56, 0.25, 100", "0.8, 1.09, 0.05, 60"})
  void pondedSoilIsSolvedInLongSteps(double alpha, double n, double ks, int cells) {
    double dz = 4.0 / cells;
    Soil soil = new Soil(alpha, n, 0.3 * dz);
    Problem model =
        column(cells, dz, ks, 0.1, 0).withLaw(soil.law()).withFaceAveraging(FaceAveraging.UPSTREAM);
    double intake = infiltrate(model, soil, values(cells, c -> (c + 0.5) * dz - 4), 0.02 / ks, 10);
    assertTrue(intake > 0.2 && intake < 0.5, intake + " m");
  }

  /** With the arithmetic mean of a linear k, the square of the thickness is exactly Dupuit's. */
  @Test
  void flowBetweenTwoDitchesIsDupuits() {
    Problem problem =
        Problem.on(Models.channel(50, 20, 1, filled(1000, 1)).build())
            .withLaw(new WaterTable(100, 1e-12, 0, 0).law())
            .withFaceAveraging(FaceAveraging.ARITHMETIC)
            .withBoundaryPressures(values(40, f -> f % 2 == 0 ? 50 : 2))
            .withFirstGuess(filled(1000, 30));
    try (PressureSolver solver = SolverProvider.named("fas").setUp(problem)) {
      Result result = withoutFallback(solver, problem);
      assertEquals((2500 - 4) / 100.0, result.boundaryFluxes()[1], 1e-5);
      assertArrayEquals(
          values(1000, c -> Math.sqrt(2500 - 2496 * (c % 50 + 0.5) / 50)),
          result.pressures(),
          1e-5);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-4, 1e-9})
  void hillInTheBaseFallsDry(double floor) {
    double[] base =
        values(
            900,
            c ->
                15
                    * Math.exp(
                        -(Math.pow(c % 30 - 14, 2) + Math.pow(Math.floorDiv(c, 30) - 15, 2)) / 40));
    Problem problem =
        Draw.withGravity(
                Problem.on(Models.channel(30, 30, 1, filled(900, 1)).build()),
                values(900, c -> -base[c]))
            .withLaw(new WaterTable(100, floor, 0, 0).law())
            .withFaceAveraging(FaceAveraging.UPSTREAM)
            .withBoundaryPressures(values(60, f -> f % 2 == 0 ? 7 : 3))
            .withFirstGuess(values(900, c -> 20 - base[c]));
    Trial trial = Trial.of(0, problem, "fas", SolverOptions.defaults());
    assertTrue(trial.result().requireConverged().pressures()[15 * 30 + 14] < -5);
    assertFalse(trial.fellBack() || trial.isWrong() || trial.isUnverified(), trial.toString());
  }

  /** Water stands in the hollows of a dry slope, and AMG fails on the Jacobian. */
  @Test
  void pondsThatSpillOverDryRimsAreSolved() {
    Problem problem = Family.AQUIFER.problem(12, 12000);
    Result result = solve("newton", problem, SolverOptions.defaults()).requireConverged();
    assertEquals(
        0, Models.largest(new Oracle(problem).balances(result)), 1e-6 * result.budget().inflow());
  }

  @ParameterizedTest
  @CsvSource({"fas, 0", "fas, 1e-7", "newton, 0", "newton, 1e-4"})
  void fullAquiferYieldsWhatIsPumpedUntilItIsEmpty(String method, double storativity) {
    WaterTable layer = new WaterTable(2, 1e-6, 0.25, storativity);
    Problem closed =
        Problem.on(Models.box(20, 10, 1, filled(200, 300)).build())
            .withLaw(layer.law())
            .withFaceAveraging(FaceAveraging.UPSTREAM)
            .withTimeStep(1, layer, filled(200, 2.5));
    Problem pumped = closed.withSources(values(200, c -> c == 7 ? -10 : 0));
    Result result = solve(method, pumped, SolverOptions.defaults()).requireConverged();
    assertEquals(
        (0.45 + 2.5 * storativity) / (0.25 + storativity),
        Arrays.stream(result.pressures()).average().orElseThrow(),
        1e-6);
    if (storativity == 0) {
      Problem overdrawn = closed.withSources(filled(200, -1));
      assertEquals(
          Status.UNBALANCED_SOURCES, solve(method, overdrawn, SolverOptions.defaults()).status());
      assertArrayEquals(filled(200, 2.5), solve(closed).requireConverged().pressures(), 1e-9);
    }
  }

  /** Recharge finds the low drain, and the high one stays dry although it stands above the rock. */
  @ParameterizedTest
  @ValueSource(doubles = {-50, 0, 500})
  void drainsOnlyLetFluidOut(double guess) {
    Problem drained =
        Problem.on(Models.channel(40, 10, 1, filled(400, 1)).build())
            .withDrains(allTrue(20))
            .withBoundaryMobilities(filled(20, 0.25))
            .withBoundaryPressures(values(20, f -> f % 2 == 0 ? 3 : 100))
            .withFirstGuess(filled(400, guess));
    Result result = solve(drained.withSources(filled(400, 0.01))).requireConverged();
    assertArrayEquals(values(20, f -> f % 2 == 0 ? 0.4 : 0), result.boundaryFluxes(), 1e-6);
    assertEquals(3 + 0.4 / 0.5, result.pressures()[0], 1e-6);
    assertEquals(
        Status.UNBALANCED_SOURCES, solve(drained.withSources(filled(400, -0.01))).status());
  }

  @Test
  void drainsAllOverTheSurfaceCoarsenWithTheRock() {
    Grid.Builder grid = Models.box(80, 80, 1, Models.field(6400, 100, 1));
    grid.addPressureFaces(IntStream.range(0, 6400).toArray(), filled(6400, 5));
    Problem problem =
        Problem.on(grid.build())
            .withDrains(allTrue(6400))
            .withBoundaryPressures(
                values(6400, c -> 10 * Math.sin(c % 80 / 9.0) * Math.cos(c / 900.0)))
            .withSources(filled(6400, 0.1));
    try (PressureSolver solver = SolverProvider.named("fas").setUp(problem)) {
      assertTrue(solver.hierarchy().levels().get(1).vertices() < 6400 / 4);
      Result result = withoutFallback(solver, problem);
      assertEquals(640, result.budget().outflow(), 1e-3);
      assertEquals(0, Arrays.stream(result.boundaryFluxes()).min().orElseThrow(), 0);
    }
  }

  private static boolean[] allTrue(int count) {
    boolean[] flags = new boolean[count];
    Arrays.fill(flags, true);
    return flags;
  }
}
