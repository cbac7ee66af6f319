package org.resfas.internal.solver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.resfas.internal.solver.Models.filled;
import static org.resfas.internal.solver.Models.largest;
import static org.resfas.internal.solver.Models.solve;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.resfas.api.Event;
import org.resfas.api.Grid;
import org.resfas.api.PermeabilityLaw;
import org.resfas.api.PressureSolver;
import org.resfas.api.Problem;
import org.resfas.api.Result;
import org.resfas.api.SolverOptions;
import org.resfas.api.SolverProvider;
import org.resfas.api.Status;
import org.resfas.api.WellControl;

/** An injector and a producer in a closed, incompressible reservoir, all on one set-up. */
class WellsTest {
  private static final double NONE = Double.POSITIVE_INFINITY;
  private static final Problem RESERVOIR = reservoir();

  private static Problem reservoir() {
    Grid.Builder grid = Models.box(20, 20, 3, Models.field(1200, 10, 4));
    grid.addWell(new int[] {0, 400, 800}, filled(3, 2));
    grid.addWell(new int[] {399, 799, 1199}, filled(3, 2));
    return Problem.on(grid.build())
        .withLaw(PermeabilityLaw.exponential(0.01, 200))
        .withMeanPressure(200);
  }

  private static Problem with(WellControl injector, WellControl producer) {
    return RESERVOIR.withWellControl(0, injector).withWellControl(1, producer);
  }

  private static Result run(PressureSolver solver, Problem problem) {
    Result result = solver.solve(problem).requireConverged();
    assertEquals(0, largest(new Oracle(problem).balances(result)), 1e-4);
    assertTrue(
        result.events().stream().allMatch(e -> e.kind() == Event.Kind.WELL_SWITCH),
        result.events().toString());
    return result;
  }

  @ParameterizedTest
  @CsvSource({"fas, default", "fas, paper", "newton, default"})
  void controlsChangeWithoutANewSetUp(String method, String preset) {
    try (PressureSolver solver =
        SolverProvider.named(method)
            .setUp(RESERVOIR, SolverOptions.fromMap(Map.of("preset", preset)))) {
      Result onRate =
          run(solver, with(WellControl.injection(50, 400), WellControl.bottomHolePressure(150)));
      assertArrayEquals(new double[] {-50, 50}, onRate.wellRates(), 1e-4);
      assertEquals(-50, Arrays.stream(onRate.perforationFluxes(), 0, 3).sum(), 1e-4);
      assertEquals(150, onRate.wellPressures()[1]);

      double limit = (150 + onRate.wellPressures()[0]) / 2;
      Result limited =
          run(solver, with(WellControl.injection(50, limit), WellControl.bottomHolePressure(150)));
      assertEquals(limit, limited.wellPressures()[0]);
      assertEquals(23, limited.wellRates()[1], 3);
      assertFalse(limited.events().isEmpty());

      Result balanced =
          run(solver, with(WellControl.injection(50, NONE), WellControl.production(50, -NONE)));
      assertEquals(200, Arrays.stream(balanced.pressures()).average().orElseThrow(), 1e-9);

      Result filledUp =
          run(solver, with(WellControl.injection(50, 300), WellControl.production(20, 100)));
      assertArrayEquals(new double[] {-20, 20}, filledUp.wellRates(), 1e-4);
      assertEquals(300, filledUp.wellPressures()[0]);

      Result wrongWay =
          run(solver, with(WellControl.injection(50, 120), WellControl.bottomHolePressure(150)));
      assertArrayEquals(new double[2], wrongWay.wellRates(), 1e-4);
      assertEquals(150, wrongWay.wellPressures()[0], 1e-4);

      Result shut = run(solver, with(WellControl.shut(), WellControl.production(NONE, 150)));
      assertArrayEquals(filled(1200, 150), shut.pressures(), 1e-6);
      assertTrue(Double.isNaN(shut.wellPressures()[0]));

      Problem overfull = with(WellControl.injection(50, NONE), WellControl.production(20, 100));
      assertEquals(Status.UNBALANCED_SOURCES, solver.solve(overfull).status());
    }
  }

  @Test
  void producerThatAsksTooMuchOfClosingRockGoesToItsLimit() {
    Result result =
        solve(with(WellControl.bottomHolePressure(200), WellControl.production(1e6, 120)));
    assertEquals(120, result.requireConverged().wellPressures()[1]);
  }

  /** Two layers that only the well joins, held at 10 and at 4 through conductances of 1. */
  @ParameterizedTest
  @CsvSource({
    "true, 100, 6, 2, -1, PRESSURE",
    "false, 100, 6, 2, 0, PRESSURE",
    "false, 1, 6, 1, 0, RATE",
    "false, 5, 0, 4, 1, RATE",
    "true, 100, 12, 1.5, -1.5, STOPPED",
    "false, 100, 12, 0, 0, STOPPED"
  })
  void producerWithoutCrossflowGivesNothingBack(
      boolean crossflow,
      double rate,
      double limit,
      double upper,
      double lower,
      WellControl.Mode mode) {
    Grid.Builder grid = Grid.builder(2);
    grid.addPressureFaces(new int[] {0, 1}, filled(2, 1));
    grid.addWell(new int[] {0, 1}, filled(2, 1));
    WellControl control = WellControl.production(rate, limit);
    Result result =
        solve(
            Problem.on(grid.build())
                .withBoundaryPressures(new double[] {10, 4})
                .withWellControl(0, crossflow ? control : control.withoutCrossflow()));
    assertArrayEquals(
        new double[] {upper, lower}, result.requireConverged().perforationFluxes(), 1e-7);
    assertEquals(mode, result.wellModes()[0]);
  }

  @Test
  void valveOpensForALayerThatHasNoOtherOutlet() {
    Grid.Builder grid = Grid.builder(2);
    grid.addPressureFace(0, 1);
    grid.addWell(new int[] {0, 1}, filled(2, 1));
    Problem problem =
        Problem.on(grid.build())
            .withBoundaryPressures(new double[] {10})
            .withFirstGuess(new double[] {10, -50})
            .withWellControl(0, WellControl.production(NONE, 6).withoutCrossflow());
    Result fed = solve(problem.withSources(new double[] {0, 3})).requireConverged();
    assertArrayEquals(new double[] {2, 3}, fed.perforationFluxes(), 1e-7);
    Result idle = solve(problem.withMeanPressure(20)).requireConverged();
    assertArrayEquals(new double[] {2, 0}, idle.perforationFluxes(), 1e-7);
  }

  /** Any level balances such rates, so the datum holds as far as the limits allow. */
  @Test
  void wellsAllOnRateKeepTheMeanPressureOrTheNearestThatTheirLimitsAllow() {
    Result free = solve(with(WellControl.injection(50, 400), WellControl.production(50, 100)));
    assertEquals(
        200, Arrays.stream(free.requireConverged().pressures()).average().orElseThrow(), 1e-9);
    double limit = free.wellPressures()[1] + 15;
    Result raised = solve(with(WellControl.injection(50, 400), WellControl.production(50, limit)));
    assertArrayEquals(new double[] {-50, 50}, raised.requireConverged().wellRates(), 1e-4);
    assertEquals(limit, raised.wellPressures()[1], 1e-6);
    assertTrue(raised.iterations() <= 15, raised.toString());
    Problem misled =
        with(WellControl.injection(50, 400), WellControl.production(50, 100))
            .withWellModes(
                new WellControl.Mode[] {WellControl.Mode.PRESSURE, WellControl.Mode.RATE});
    assertArrayEquals(free.pressures(), solve(misled).requireConverged().pressures(), 1e-4);
  }

  @Test
  void modesOfTheLastSolveSaveTheSwitching() {
    Problem field = Family.WELL_FIELD.problem(1, 3000);
    Result first = solve(field).requireConverged();
    assertTrue(Arrays.stream(first.wellModes()).distinct().count() > 1);
    Result again = solve(field.withFirstGuess(first.pressures()).withWellModes(first.wellModes()));
    assertEquals(List.of(), again.requireConverged().events());
    assertArrayEquals(first.wellModes(), again.wellModes());
    assertTrue(again.iterations() <= 3, again.toString());
  }

  @Test
  void closedPerforationCarriesNothing() {
    Problem problem = with(WellControl.injection(50, 400), WellControl.bottomHolePressure(150));
    Result result = solve(problem.withPerforationMobilities(new double[] {1, 0, 1, 1, 1, 1}));
    assertEquals(0, result.requireConverged().perforationFluxes()[1], 0);
    assertEquals(-50, result.wellRates()[0], 1e-4);
  }
}
