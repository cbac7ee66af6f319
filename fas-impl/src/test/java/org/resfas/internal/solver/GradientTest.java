package org.resfas.internal.solver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.resfas.internal.solver.Models.filled;
import static org.resfas.internal.solver.Models.values;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.resfas.api.FaceAveraging;
import org.resfas.api.Gradient;
import org.resfas.api.Gradient.Output;
import org.resfas.api.Gradient.Parameter;
import org.resfas.api.Grid;
import org.resfas.api.Monitor;
import org.resfas.api.Option;
import org.resfas.api.PermeabilityLaw;
import org.resfas.api.PressureSolver;
import org.resfas.api.Problem;
import org.resfas.api.Result;
import org.resfas.api.SolverOptions;
import org.resfas.api.SolverProvider;
import org.resfas.api.Status;
import org.resfas.api.WellControl;

/** What the sweep's oracle has no rule for, what is refused, and the adjoint's life in a solver. */
class GradientTest {
  private static final SolverOptions TIGHT = SolverOptions.defaults().with(Option.TOLERANCE, 1e-14);
  private static final int CELLS = 300;
  private static final double[] ROCK = Models.field(CELLS, 30, 1);
  private static final double[] WEIGHTS = values(CELLS, c -> 1 + Math.sin(c));
  private static final Map<Output, double[]> OBJECTIVE = Map.of(Output.PRESSURES, WEIGHTS);

  @ParameterizedTest
  @EnumSource(FaceAveraging.class)
  void aDatumCellSetsTheLevelOfItsRegionAndTheMeanThatOfAnother(FaceAveraging mean) {
    double[] sources = values(CELLS, c -> c == 0 || c == 299 ? 5 : c == 140 || c == 160 ? -5 : 0);
    Grid grid = Models.box(20, 15, 1, ROCK).build();
    double[] open =
        values(grid.connectionCount(), c -> grid.cellA(c) < 160 == grid.cellB(c) < 160 ? 1 : 0);
    Problem problem =
        Problem.on(grid)
            .withConnectionMobilities(open)
            .withSources(sources)
            .withLaw(PermeabilityLaw.exponential(0.05, 10))
            .withFaceAveraging(mean)
            .withDatum(7, 10);
    assertMatchesDifferences(problem, Parameter.DATUM_PRESSURE, new double[] {1});
    assertMatchesDifferences(problem, Parameter.ALPHAS, new double[] {1});
    assertMatchesDifferences(problem, Parameter.SOURCES, sources);
    assertMatchesDifferences(problem, Parameter.MOBILITIES, WEIGHTS);
    Gradient gradient = gradient(problem, OBJECTIVE);
    double[] bySource = gradient.by(Parameter.SOURCES);
    assertEquals(0, Arrays.stream(bySource, 0, 160).sum(), 1e-9 * Models.largest(bySource));
    double[] byOpening = gradient.by(Parameter.CONNECTION_MOBILITIES);
    IntStream.range(0, open.length)
        .forEach(c -> assertEquals(open[c] == 0, Double.isNaN(byOpening[c])));
  }

  @Test
  void balancedWellsTakeTheirLevelFromTheDatumOrFromALimit() {
    Problem free = flood(WellControl.injection(8, 100), WellControl.production(8, -100));
    assertMatchesDifferences(free, Parameter.WELL_RATES, new double[] {1, 1});
    assertMatchesDifferences(free, Parameter.DATUM_PRESSURE, new double[] {1});
    assertArrayEquals(new double[2], gradient(free, OBJECTIVE).by(Parameter.WELL_PRESSURES));

    Problem held = flood(WellControl.injection(8, 100), WellControl.production(8, 3));
    assertMatchesDifferences(held, Parameter.WELL_RATES, new double[] {1, 1});
    assertMatchesDifferences(held, Parameter.WELL_PRESSURES, new double[] {1, 1});
    assertMatchesDifferences(held, Parameter.WELL_INDICES, new double[] {1, 2, 3, 4});
    assertEquals(0, gradient(held, OBJECTIVE).by(Parameter.DATUM_PRESSURE)[0]);
  }

  @Test
  void aWellAtItsLimitAnswersToThatAndNotToItsRate() {
    Problem problem = flood(WellControl.injection(1e4, 5), WellControl.bottomHolePressure(0));
    Gradient gradient = gradient(problem, Map.of(Output.WELL_RATES, new double[] {0, 1}));
    assertArrayEquals(new double[2], gradient.by(Parameter.WELL_RATES), Double.MIN_VALUE);
    assertTrue(gradient.by(Parameter.WELL_PRESSURES)[0] > 0);
    assertMatchesDifferences(problem, Parameter.WELL_PRESSURES, new double[] {1, 0});
  }

  @Test
  void aWellThatIsStoppedBehindItsValvesHasThePressureOfItsBestCell() {
    Problem problem =
        flood(WellControl.injection(1, -50).withoutCrossflow(), WellControl.bottomHolePressure(0))
            .withSources(filled(CELLS, 0.01));
    Result result = Models.solve(problem);
    assertEquals(WellControl.Mode.STOPPED, result.wellModes()[0]);
    int lowest = result.pressures()[0] < result.pressures()[45] ? 0 : 45;
    assertArrayEquals(
        gradient(problem, Map.of(Output.PRESSURES, values(CELLS, c -> c == lowest ? 1 : 0)))
            .by(Parameter.SOURCES),
        gradient(problem, Map.of(Output.WELL_PRESSURES, new double[] {1, 0})).by(Parameter.SOURCES),
        1e-9);
  }

  @Test
  void deadEndsFollowTheirNeighboursAndHaveNoDerivativeByTheirMobility() {
    Problem drive = Models.drive(20, 15, 1, 30, 1).withFaceAveraging(FaceAveraging.UPSTREAM);
    double[] mobilities = values(CELLS, c -> c % 23 == 5 ? 0 : 1);
    double[] heads = values(drive.grid().connectionCount(), c -> 0.01 * Math.sin(c));
    Problem problem = drive.withMobilities(mobilities).withConnectionHeads(heads);
    assertMatchesDifferences(problem, Parameter.CONNECTION_HEADS, heads);
    assertMatchesDifferences(problem, Parameter.ALPHAS, new double[] {1});
    double[] byMobility = gradient(problem, OBJECTIVE).by(Parameter.MOBILITIES);
    IntStream.range(0, CELLS)
        .forEach(c -> assertEquals(mobilities[c] == 0, Double.isNaN(byMobility[c])));
  }

  @ParameterizedTest
  @EnumSource(
      names = {
        "CONNECTION_MOBILITIES",
        "PERFORATION_MOBILITIES",
        "WELL_INDICES",
        "HALF_TRANSMISSIBILITIES_A"
      })
  void aClosedEdgeHasItsDerivativeFromAbove(Parameter parameter) {
    Problem open = flood(WellControl.injection(8, 100), WellControl.bottomHolePressure(0));
    double[] at = Parameters.of(open, parameter);
    at[1] = 0;
    Problem closed = Parameters.with(open, parameter, at);
    at[1] = 1e-6;
    double slope = (objective(Parameters.with(open, parameter, at)) - objective(closed)) / at[1];
    assertEquals(slope, gradient(closed, OBJECTIVE).by(parameter)[1], 1e-4 * Math.abs(slope));
  }

  /** All that is injected is produced, so every term of this adjoint equation vanishes. */
  @Test
  void aConstantObjectiveConverges() {
    Problem problem = flood(WellControl.injection(8, 100), WellControl.bottomHolePressure(0));
    Gradient gradient = gradient(problem, Map.of(Output.WELL_RATES, new double[] {0, 1}));
    assertEquals(1, gradient.by(Parameter.WELL_RATES)[0], 1e-12);
    assertEquals(0, Models.largest(gradient.by(Parameter.MOBILITIES)), 1e-12);
    assertEquals(0, Models.largest(gradient(problem, Map.of()).by(Parameter.SOURCES)));
  }

  @Test
  void theObjectiveMayHaveAnyUnit() {
    Problem problem = Models.drive(20, 15, 1, 30, 1);
    double expected = gradient(problem, OBJECTIVE).by(Parameter.ALPHAS)[0];
    for (double unit : new double[] {1e-120, 1e120}) {
      Map<Output, double[]> scaled =
          Map.of(Output.PRESSURES, values(CELLS, c -> unit * WEIGHTS[c]));
      assertEquals(1, gradient(problem, scaled).by(Parameter.ALPHAS)[0] / unit / expected, 1e-9);
    }
  }

  @ParameterizedTest
  @CsvSource({"0, HARMONIC, 1", "4, HARMONIC, 1", "4, UPSTREAM, 3", "4, ARITHMETIC, 2"})
  void itTakesAboutAsManyCyclesAsALinearSolve(double alpha, FaceAveraging mean, int threads) {
    Problem problem = Models.drive(40, 40, 12, 1e3, alpha).withFaceAveraging(mean);
    double[] outlet = values(problem.grid().pressureFaceCount(), face -> face % 2);
    try (PressureSolver solver =
        setUp(problem, SolverOptions.defaults().with(Option.THREADS, threads))) {
      Result result = solver.solve(problem);
      Gradient gradient = solver.gradient(result, Map.of(Output.BOUNDARY_FLUXES, outlet));
      Result linear = solver.solve(problem.withLaw(PermeabilityLaw.constant()));
      assertTrue(gradient.iterations() <= linear.iterations() + 1, gradient + " after " + linear);
      // The rate is proportional to a factor on all mobilities.
      double rate = dot(outlet, result.boundaryFluxes());
      assertEquals(rate, Arrays.stream(gradient.by(Parameter.MOBILITIES)).sum(), 1e-5 * rate);
    }
  }

  /** Here plain cycles overcorrect, and the rounding of each good mixture raises the residual. */
  @Test
  void thinLayersNeedNoFallback() {
    Problem problem = Family.THIN_LAYERS.problem(15, 20_000);
    try (PressureSolver solver = setUp(problem, SolverOptions.defaults().with(Option.THREADS, 1))) {
      Result result = solver.solve(problem);
      double[] weights = Models.field(problem.grid().cellCount(), 10, 1);
      Gradient gradient = solver.gradient(result, Map.of(Output.PRESSURES, weights));
      assertTrue(
          gradient.converged() && gradient.iterations() <= result.iterations() + 2, gradient + "");
    }
  }

  @Test
  void solvesAndGradientsLeaveNoTraceInEachOther() {
    Problem first =
        flood(WellControl.injection(1, -50).withoutCrossflow(), WellControl.bottomHolePressure(0))
            .withSources(filled(CELLS, 0.01));
    Problem second =
        first.withWellControl(0, WellControl.injection(8, 100)).withLaw(PermeabilityLaw.constant());
    try (PressureSolver solver = setUp(first, TIGHT.with(Option.REFRESH, false));
        PressureSolver other = SolverProvider.named("newton").setUp(second, TIGHT)) {
      Result result = solver.solve(first);
      double[] pressures = solver.solve(second).pressures();
      Gradient gradient = solver.gradient(result, OBJECTIVE);
      double[] expected = gradient.by(Parameter.MOBILITIES);
      assertArrayEquals(pressures, solver.solve(second).pressures());
      assertTrue(solver.gradient(solver.solve(second), OBJECTIVE).converged());
      assertArrayEquals(
          expected, solver.gradient(solver.solve(first), OBJECTIVE).by(Parameter.MOBILITIES));
      assertArrayEquals(expected, gradient.by(Parameter.MOBILITIES));
      assertArrayEquals(expected, other.gradient(result, OBJECTIVE).by(Parameter.MOBILITIES), 1e-8);
    }
  }

  @Test
  void anAdjointThatFailsGivesNoValues() {
    Problem problem = Models.drive(20, 15, 1, 30, 1);
    Result result = Models.solve(problem);
    Monitor cancelling =
        new Monitor() {
          @Override
          public void onIteration(int iteration, double relativeResidual) {}

          @Override
          public boolean isCancelled() {
            return true;
          }
        };
    try (PressureSolver solver = setUp(problem, TIGHT.with(Option.MAX_ITERATIONS, 1))) {
      Gradient gradient = solver.gradient(result, OBJECTIVE);
      assertEquals(Status.ITERATION_LIMIT, gradient.status());
      assertThrows(IllegalStateException.class, () -> gradient.by(Parameter.SOURCES));
      assertEquals(Status.CANCELLED, solver.gradient(result, OBJECTIVE, cancelling).status());
    }
  }

  @Test
  void badInputIsRefusedByName() {
    Problem problem = flood(WellControl.shut(), WellControl.bottomHolePressure(0));
    Result foreign = Models.solve(Models.drive(20, 15, 1, 30, 1));
    PressureSolver solver = setUp(problem, TIGHT);
    Result result = solver.solve(problem);
    Result failed = solver.solve(Problem.on(problem.grid()).withSources(WEIGHTS));
    assertFalse(failed.converged());
    assertRefused("UNBALANCED_SOURCES", () -> solver.gradient(failed, OBJECTIVE));
    assertRefused("another Grid", () -> solver.gradient(foreign, OBJECTIVE));
    assertRefused(
        "need 2 values", () -> solver.gradient(result, Map.of(Output.WELL_RATES, WEIGHTS)));
    assertRefused(
        "entry 1",
        () -> solver.gradient(result, Map.of(Output.WELL_RATES, new double[] {0, Double.NaN})));
    assertRefused(
        "well 0",
        () -> solver.gradient(result, Map.of(Output.WELL_PRESSURES, new double[] {1, 0})));
    assertTrue(solver.gradient(result, OBJECTIVE).converged());
    solver.close();
    assertThrows(IllegalStateException.class, () -> solver.gradient(result, OBJECTIVE));
  }

  @Test
  void aLevelThatNothingFixesIsRefused() {
    double[] sources = values(CELLS, c -> c == 0 ? 1 : c == 299 ? -1 : 0);
    WaterTable full = new WaterTable(1, 1e-6, 0.2, 0);
    Problem problem =
        Problem.on(Models.box(20, 15, 1, ROCK).build())
            .withSources(sources)
            .withTimeStep(1, full, filled(CELLS, 50));
    assertRefused("which nothing fixes", () -> gradient(problem, OBJECTIVE));
    Gradient ofDrop = gradient(problem, Map.of(Output.PRESSURES, sources));
    double drop = dot(sources, Models.solve(problem).pressures());
    assertEquals(-drop, Arrays.stream(ofDrop.by(Parameter.MOBILITIES)).sum(), 1e-6 * drop);
    assertTrue(Double.isNaN(ofDrop.by(Parameter.CAPACITIES)[0]));
  }

  @Test
  void aLawNeedsADerivativeAndOnlyAnExponentialOneHasAnAlpha() {
    Problem problem = Models.drive(20, 15, 1, 30, 1);
    PermeabilityLaw broken =
        new PermeabilityLaw() {
          @Override
          public double multiplier(double pressure) {
            return 1;
          }

          @Override
          public double derivative(double pressure) {
            return Double.NaN;
          }
        };
    assertRefused("its law has derivative NaN", () -> gradient(problem.withLaw(broken), OBJECTIVE));
    assertEquals(
        Double.NaN, gradient(problem.withLaw(p -> 1 + p * p), OBJECTIVE).by(Parameter.ALPHAS)[0]);
  }

  /** Two wells of two perforations each, in a closed box. */
  private static Problem flood(WellControl first, WellControl second) {
    Grid.Builder grid = Models.box(20, 15, 1, ROCK);
    grid.addWell(new int[] {0, 45}, new double[] {3, 2});
    grid.addWell(new int[] {250, 299}, new double[] {1, 4});
    return Problem.on(grid.build())
        .withLaw(PermeabilityLaw.exponential(0.05))
        .withWellControls(new WellControl[] {first, second});
  }

  private static void assertMatchesDifferences(
      Problem problem, Parameter parameter, double[] direction) {
    double h = 1e-5;
    double[] at = Parameters.of(problem, parameter);
    double[] up = values(at.length, i -> at[i] + h * direction[i]);
    double[] down = values(at.length, i -> at[i] - h * direction[i]);
    double slope =
        (objective(Parameters.with(problem, parameter, up))
                - objective(Parameters.with(problem, parameter, down)))
            / (2 * h);
    double claimed = dot(gradient(problem, OBJECTIVE).by(parameter), direction);
    assertEquals(slope, claimed, Differences.ALLOWED * Math.abs(slope), parameter.name());
  }

  private static void assertRefused(String words, Executable call) {
    String message =
        String.valueOf(assertThrows(IllegalArgumentException.class, call).getMessage());
    assertTrue(message.contains(words), message);
  }

  private static double objective(Problem problem) {
    return dot(WEIGHTS, Models.solve("fas", problem, TIGHT).requireConverged().pressures());
  }

  private static Gradient gradient(Problem problem, Map<Output, double[]> objective) {
    try (PressureSolver solver = setUp(problem, TIGHT)) {
      return solver.gradient(solver.solve(problem), objective);
    }
  }

  private static PressureSolver setUp(Problem problem, SolverOptions options) {
    return SolverProvider.named("fas").setUp(problem, options);
  }

  private static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
  }
}
