package org.resfas.internal.solver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.resfas.internal.solver.Models.filled;
import static org.resfas.internal.solver.Models.solve;
import static org.resfas.internal.solver.Models.values;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.resfas.api.Accumulation;
import org.resfas.api.Budget;
import org.resfas.api.Grid;
import org.resfas.api.Option;
import org.resfas.api.Problem;
import org.resfas.api.Result;
import org.resfas.api.SolverOptions;
import org.resfas.api.Status;
import org.resfas.api.WellControl;

/** What a host reads is right relative to what really flows, or the result says that it is not. */
class FluxAccuracyTest {
  private static final int N = 30;

  /** Uniform rock between two sides, with a wall in each of the given columns. */
  private static Grid.Builder walled(double wall, double stiffness, int... columns) {
    double[] k = values(N * N, c -> Arrays.stream(columns).anyMatch(x -> x == c % N) ? wall : 1);
    Grid.Builder grid = Models.box(N, N, 1, k);
    for (int c = 0; c < k.length; c += N) {
      grid.addPressureFaces(new int[] {c, c + N - 1}, filled(2, 2 * stiffness));
    }
    return grid;
  }

  private static Problem across(Grid.Builder grid, double level) {
    return Problem.on(grid.build())
        .withBoundaryPressures(values(2 * N, face -> face % 2 == 0 ? level + 5 : level));
  }

  @ParameterizedTest
  @CsvSource({
    "fas, 1e-6, 1, 0",
    "fas, 1e-8, 1, 0",
    "fas, 1e-8, 1, 3e7",
    "fas, 1e-15, 1, 100",
    "fas, 1, 1e9, 0",
    "fas, 1e-5, 1e13, 100",
    "newton, 1e-8, 1, 0",
    "newton, 1e-15, 1, 100",
    "picard, 1e-8, 1e6, 0"
  })
  void leakIsThatOfTheResistancesInSeries(
      String method, double wall, double stiffness, double level) {
    Problem problem = across(walled(wall, stiffness, 15), level);
    Result result = solve(method, problem, SolverOptions.defaults()).requireConverged();
    double leak = 5 / (N - 2 + 1 / stiffness + 1 / wall);
    assertArrayEquals(
        values(2 * N, f -> f % 2 == 0 ? -leak : leak), result.boundaryFluxes(), 2e-4 * leak);
    Grid grid = problem.grid();
    assertArrayEquals(
        values(grid.connectionCount(), c -> grid.cellB(c) == grid.cellA(c) + 1 ? leak : 0),
        result.connectionFluxes(),
        2e-3 * leak);
    assertEquals(0, result.budget().error(), 1e-4 * N * leak);
  }

  @Test
  void leakIsRightBesideAFlowAMillionTimesAsLarge() {
    Grid.Builder grid = walled(1e-8, 1, 15);
    grid.addWell(new int[] {N * N - 5}, new double[] {1});
    Problem problem = across(grid, 100).withWellControl(0, WellControl.bottomHolePressure(90));
    Trial trial = Trial.of(0, problem, "fas", SolverOptions.defaults());
    assertTrue(trial.result().wellRates()[0] > -1e6 * trial.result().boundaryFluxes()[0]);
    assertEquals(0, trial.fluxError(), 2e-4);
  }

  /** No double can hold the conductance of such walls beside that of the rock between them. */
  @Test
  void resultIsRightOrSaysThatRoundingForbidsIt() {
    int refused = 0;
    for (double wall = 1e-12; wall > 1e-31; wall /= 1e3) {
      Result result = solve(across(walled(wall, 1, 10, 20), 100));
      if (result.converged()) {
        assertEquals(-2.5, result.boundaryFluxes()[0] / wall, 1e-3, "wall " + wall);
        assertEquals(2.5, result.boundaryFluxes()[1] / wall, 1e-3, "wall " + wall);
      } else {
        assertEquals(Status.ROUNDING_LIMIT, result.status(), result.message());
        assertTrue(result.message().contains("rounding") && wall < 1e-13, result.message());
        refused++;
      }
    }
    assertTrue(refused > 0);
  }

  @ParameterizedTest
  @CsvSource({"fas, 1e-2", "fas, 1e-7", "newton, 1e-7", "fas, 0"})
  void gravityDoesNotHideASmallWell(String method, double rate) {
    Grid grid = Models.channel(20, 20, 5, Models.field(2000, 100, 3)).build();
    double[] weight = values(2000, c -> 98.1 * Math.floorDiv(c, 400));
    Problem inHeads = Problem.on(grid).withSources(values(2000, c -> c == 1790 ? -rate : 0));
    Problem inPressures =
        Draw.withGravity(inHeads, weight)
            .withBoundaryHeads(values(200, f -> weight[grid.pressureFaceCell(f)]));
    Result exact = solve("newton", inHeads, SolverOptions.defaults().with(Option.TOLERANCE, 1e-13));
    Result result = solve(method, inPressures, SolverOptions.defaults()).requireConverged();
    double[] p = result.pressures();
    assertArrayEquals(
        exact.pressures(),
        values(2000, c -> p[c] - weight[c]),
        2e-4 * Models.largest(exact.pressures()) + 1e-12);
    assertEquals(rate, -Arrays.stream(result.boundaryFluxes()).sum(), 1e-4 * rate + 1e-12);
  }

  @Test
  void budgetCountsEachTermOnItsOwnSide() {
    Grid.Builder grid = Grid.builder(2);
    grid.addConnection(0, 1, 1);
    grid.addPressureFace(0, 1);
    grid.addFluxFace(1);
    grid.addWell(new int[] {1}, new double[] {1});
    // Both pressures rise from 0 to 1: the face takes 1, the well 2, and each cell stores 3.
    Problem problem =
        Problem.on(grid.build())
            .withSources(new double[] {4, -1})
            .withBoundaryInflows(new double[] {6})
            .withWellControl(0, WellControl.bottomHolePressure(-1))
            .withTimeStep(2, Accumulation.linear(filled(2, 6)), new double[2]);
    Budget budget = solve(problem).requireConverged().budget();
    assertArrayEquals(
        new double[] {10, 4, 6, 0},
        new double[] {budget.inflow(), budget.outflow(), budget.stored(), budget.error()},
        1e-7);
  }

  @Test
  void imbalancesAreEachCellsGainAndAddUpToTheBudgetsError() {
    Problem problem = Models.drive(20, 20, 3, 100, 2).withSources(filled(1200, 0.01));
    Result rough = solve("fas", problem, SolverOptions.defaults().with(Option.MAX_ITERATIONS, 1));
    double[] losses = new Oracle(problem).balances(rough);
    assertTrue(Models.largest(losses) > 1e-4);
    assertArrayEquals(values(1200, c -> -losses[c]), rough.imbalances(), 1e-10);
    assertEquals(rough.budget().error(), Arrays.stream(rough.imbalances()).sum(), 1e-9);
  }
}
