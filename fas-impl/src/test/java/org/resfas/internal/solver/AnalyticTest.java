package org.resfas.internal.solver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.resfas.internal.solver.Models.distance;
import static org.resfas.internal.solver.Models.filled;
import static org.resfas.internal.solver.Models.solve;
import static org.resfas.internal.solver.Models.values;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.resfas.api.Accumulation;
import org.resfas.api.FaceAveraging;
import org.resfas.api.Grid;
import org.resfas.api.PermeabilityLaw;
import org.resfas.api.PressureSolver;
import org.resfas.api.Problem;
import org.resfas.api.Result;
import org.resfas.api.SolverProvider;
import org.resfas.api.WellControl;

/** Discrete answers against those of the continuous problem. */
class AnalyticTest {
  @Test
  void errorAgainstTheKirchhoffSolutionFallsAtSecondOrder() {
    double[] errors = {kirchhoffError(32), kirchhoffError(64), kirchhoffError(128)};
    assertEquals(2, Math.log(errors[0] / errors[1]) / Math.log(2), 0.25);
    assertEquals(2, Math.log(errors[1] / errors[2]) / Math.log(2), 0.15);
  }

  /** On the unit square, u = sin(pi x) sin(pi y) / 2 is the integral of exp(2 p). */
  private static double kirchhoffError(int n) {
    double[] u = values(n * n, c -> bump(c % n, n) * bump(c / n, n) / 2);
    Grid.Builder grid = Models.channel(n, n, 1, filled(n * n, 1));
    for (int i = 0; i < n; i++) {
      grid.addPressureFace(i, 2);
      grid.addPressureFace(n * (n - 1) + i, 2);
    }
    Problem problem =
        Problem.on(grid.build())
            .withLaw(PermeabilityLaw.exponential(2))
            .withSources(values(n * n, c -> 2 * Math.PI * Math.PI * u[c] / (n * n)));
    return distance(
        values(n * n, c -> Math.log1p(2 * u[c]) / 2),
        solve(problem).requireConverged().pressures());
  }

  private static double bump(int i, int n) {
    return Math.sin(Math.PI * (i + 0.5) / n);
  }

  /** Rain on a column above a water table: k = rain + (1 - rain) exp(-alpha z). */
  @ParameterizedTest
  @CsvSource({"HARMONIC, 0.1, 2e-4", "UPSTREAM, 0.1, 2e-3", "HARMONIC, 0.001, 2e-4"})
  void infiltrationMatchesGardnersSolution(FaceAveraging averaging, double rain, double allowed) {
    int n = 2000;
    double dz = 4.0 / n;
    Grid.Builder column = Models.box(n, 1, 1, filled(n, 1 / dz));
    column.addPressureFace(0, 2 / dz);
    column.addFluxFace(n - 1);
    Problem problem =
        Problem.on(column.build())
            .withLaw(PermeabilityLaw.gardner(2))
            .withFaceAveraging(averaging)
            .withConnectionHeads(filled(n - 1, dz))
            .withBoundaryHeads(new double[] {-dz / 2})
            .withBoundaryInflows(new double[] {rain});
    Result result = solve(problem).requireConverged();
    double[] exact =
        values(n, c -> Math.log(rain + (1 - rain) * Math.exp(-2 * (c + 0.5) * dz)) / 2);
    assertArrayEquals(exact, result.pressures(), allowed);
    assertEquals(rain, result.boundaryFluxes()[0], 1e-6);
  }

  @Test
  void wettingFrontInDrySoilConservesWater() {
    int n = 30;
    Grid.Builder soil = Models.box(n, n, 1, Models.field(n * n, 10, 3));
    IntStream.range(0, 5).forEach(i -> soil.addPressureFace(n * (n - 1) + i, 4));
    Grid grid = soil.build();
    Accumulation water =
        new Accumulation() {
          @Override
          public double amount(int cell, double p) {
            return 1e-3 * (0.4 / Math.sqrt(1 + Math.pow(3 * Math.min(p, 0), 2)) + 1e-4 * p);
          }

          @Override
          public double derivative(int cell, double p) {
            return 1e-3 * (-3.6 * Math.min(p, 0) / Math.pow(1 + 9 * p * p, 1.5) + 1e-4);
          }
        };
    Problem problem =
        Problem.on(grid)
            .withLaw(PermeabilityLaw.vanGenuchtenMualem(3, 2))
            .withFaceAveraging(FaceAveraging.UPSTREAM)
            .withConnectionHeads(
                values(grid.connectionCount(), c -> grid.cellB(c) - grid.cellA(c) == n ? 0.03 : 0));
    double[] p = filled(n * n, -5);
    double entered = 0;
    try (PressureSolver solver = SolverProvider.named("fas").setUp(problem)) {
      for (int step = 0; step < 10; step++) {
        Result result = solver.solve(problem.withTimeStep(0.002, water, p)).requireConverged();
        p = result.pressures();
        entered -= 0.002 * Arrays.stream(result.boundaryFluxes()).sum();
      }
    }
    double stored = Arrays.stream(p).map(now -> water.amount(0, now) - water.amount(0, -5)).sum();
    assertTrue(stored > 0.01, "only " + stored + " soaked in");
    assertEquals(entered, stored, 1e-6 * stored);
  }

  /**
   * A well in the middle of a square whose sides hold the radial solution, with Peaceman's index.
   */
  @ParameterizedTest
  @ValueSource(doubles = {0, 0.3})
  void wellMatchesTheRadialSolution(double alpha) {
    int n = 61;
    double radius = 0.15;
    DoubleUnaryOperator exact =
        r -> {
          double u = Math.log(r / 30) / (2 * Math.PI);
          return alpha == 0 ? u : Math.log1p(alpha * u) / alpha;
        };
    Grid.Builder grid = Models.box(n, n, 1, filled(n * n, 1));
    List<Double> rim = new ArrayList<>();
    for (int i = 0; i < n; i++) {
      for (int cell : new int[] {i, n * (n - 1) + i, n * i, n * i + n - 1}) {
        grid.addPressureFace(cell, 2);
        rim.add(exact.applyAsDouble(Math.hypot(i - 30, 30.5)));
      }
    }
    grid.addWell(new int[] {n * n / 2}, new double[] {2 * Math.PI / Math.log(0.1985 / radius)});
    Problem problem =
        Problem.on(grid.build())
            .withLaw(PermeabilityLaw.exponential(alpha))
            .withBoundaryPressures(values(rim.size(), rim::get));

    Result onRate = solve(problem.withWellControl(0, WellControl.production(1, -100)));
    assertEquals(exact.applyAsDouble(radius), onRate.requireConverged().wellPressures()[0], 2e-3);
    assertEquals(exact.applyAsDouble(10), onRate.pressures()[n * n / 2 + 10], 5e-4);
    WellControl held = WellControl.bottomHolePressure(exact.applyAsDouble(radius));
    assertEquals(
        1, solve(problem.withWellControl(0, held)).requireConverged().wellRates()[0], 2e-3);
  }
}
