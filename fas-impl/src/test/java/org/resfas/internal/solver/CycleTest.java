package org.resfas.internal.solver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.resfas.internal.solver.Models.largest;
import static org.resfas.internal.solver.Models.solve;
import static org.resfas.internal.solver.Models.values;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.resfas.api.Grid;
import org.resfas.api.Monitor;
import org.resfas.api.Option;
import org.resfas.api.PressureSolver;
import org.resfas.api.Problem;
import org.resfas.api.Result;
import org.resfas.api.SolverOptions;
import org.resfas.api.SolverProvider;
import org.resfas.internal.cycle.ConvergenceHistory;
import org.resfas.internal.kernels.KernelChoice;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.relaxation.Linearization;
import org.resfas.internal.sliced.SlicedMatrix;
import org.resfas.internal.twopoint.TwoPointOperator;

/** The parts of the method, and its options. */
class CycleTest {
  private static final Problem DRIVE = Models.drive(24, 20, 6, 30, 2);

  @ParameterizedTest
  @CsvSource({"preset, default", "preset, paper", "modes, 3", "traces, 2"})
  void fineSolutionIsAFixedPointOfTheCycle(String key, String value) {
    SolverOptions options =
        SolverOptions.fromMap(
            Map.of(key, value, "levels", "3", "coarsening-factor", "4", "threads", "1"));
    int checked = 0;
    for (int seed = 0; seed < 12; seed++) {
      Problem problem = RandomProblems.of(seed, 400);
      Result exact =
          solve("newton", problem, SolverOptions.defaults().with(Option.TOLERANCE, 1e-14));
      if (exact.converged()) {
        Result cycled =
            solve(
                "fas",
                problem.withFirstGuess(exact.pressures()),
                options.with(Option.TOLERANCE, 0.0).with(Option.MAX_ITERATIONS, 1));
        assertEquals(1, cycled.iterations());
        assertArrayEquals(exact.pressures(), cycled.pressures(), 1e-8, "seed " + seed);
        checked++;
      }
    }
    assertTrue(checked >= 10);
  }

  @Test
  void jacobianMatchesFiniteDifferences() {
    for (int seed = 0; seed < 40; seed++) {
      Problem problem = RandomProblems.of(seed, 60);
      SolverOptions options = SolverOptions.defaults();
      Workspace workspace =
          new Workspace(
              Team.serial(), new SetUp(Team.serial(), NonlinearMethod.NEWTON, problem, options));
      new PressureSystem(workspace, problem, new ConvergenceHistory(options, Monitor.NONE)).pose();
      TwoPointOperator operator = workspace.discretization.operator;
      int n = operator.size();
      SplittableRandom random = new SplittableRandom(seed);
      double[] p = random.doubles(n).toArray();
      double[] direction = values(n, i -> operator.held()[i] ? 0 : random.nextDouble(-1, 1));
      double[] above = new double[n];
      double[] below = new double[n];
      operator.residual(values(n, i -> p[i] + 1e-7 * direction[i]), new double[n], above);
      operator.residual(values(n, i -> p[i] - 1e-7 * direction[i]), new double[n], below);
      operator.residual(p, new double[n], new double[n]);
      operator.revision(p, 1);
      SlicedMatrix jacobian = new SlicedMatrix(operator.pattern(), KernelChoice.SCALAR);
      jacobian.assemble(Team.serial(), operator.derivative(p, Linearization.NEWTON));
      double[] product = new double[n];
      jacobian.multiply(Team.serial(), direction, product);
      for (int i = 0; i < n; i++) {
        double scale = operator.sums().conductance(i, p) + operator.laws().capacities()[i];
        assertEquals((below[i] - above[i]) / 2e-7, product[i], 1e-5 * scale, "seed " + seed);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "preset, default, 10",
    "anderson-depth, 0, 16",
    "kirchhoff-start, false, 14",
    "backtracking, false, 10",
    "fine-linearization, picard, 12",
    "coarse-linearization, picard, 14",
    "cycle, v, 10",
    "kernels, scalar, 10",
    "lumping, false, 10",
    "modes, 4, 10",
    "traces, 3, 10",
    "sweeps, 1, 16",
    "sweeps, 4, 8",
    "levels, 1, 8",
    "levels, 2, 10",
    "levels, 9, 12",
    "weighting, uniform, 12",
    "relaxation, krylov, 10",
    "coarsening-factor, 2, 12",
    "coarsening-factor, 64, 22",
    "preset, paper, 16"
  })
  void everyOptionGivesTheSameAnswerInFewCycles(String key, String value, int cycles) {
    Result result =
        solve("fas", DRIVE, SolverOptions.fromMap(Map.of(key, value))).requireConverged();
    assertTrue(result.iterations() <= cycles, result.toString());
    assertEquals(List.of(), result.events());
    assertTrue(largest(new Oracle(DRIVE).balances(result)) <= 1.01 * result.residualNorm());
    assertArrayEquals(
        solve("newton", DRIVE, SolverOptions.defaults()).pressures(), result.pressures(), 1e-6);
  }

  @Test
  void cyclesDoNotGrowWithTheGrid() {
    for (int n : new int[] {12, 24, 48}) {
      Result result = solve(Models.drive(n, n, n / 2, 10, 3)).requireConverged();
      assertTrue(result.iterations() <= 9, n + ": " + result);
    }
  }

  @Test
  void fasPicardIsAVCycleWithPicardRelaxation() {
    Problem deep = Models.drive(40, 40, 12, 30, 2);
    Result named = solve("fas-picard", deep, SolverOptions.defaults()).requireConverged();
    Map<String, String> picard =
        Map.of("fine-linearization", "picard", "coarse-linearization", "picard");
    SolverOptions options = SolverOptions.fromMap(picard);
    assertArrayEquals(
        solve("fas", deep, options.with(Option.CYCLE, Option.Cycle.V)).residualHistory(),
        named.residualHistory());
    assertNotEquals(solve("fas", deep, options).relativeResidual(), named.relativeResidual());
    assertTrue(named.iterations() <= 12, named.toString());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5})
  void shuffledNumberingGivesTheSameFluxesInAsFewCycles(int threads) {
    Problem orderly = Models.drive(45, 40, 24, 30, 2);
    Grid grid = orderly.grid();
    List<Integer> cellOf = new ArrayList<>(IntStream.range(0, grid.cellCount()).boxed().toList());
    Collections.shuffle(cellOf, new Random(1));
    Grid.Builder builder = Grid.builder(grid.cellCount());
    for (int c = 0; c < grid.connectionCount(); c++) {
      builder.addConnection(
          cellOf.get(grid.cellA(c)),
          cellOf.get(grid.cellB(c)),
          grid.halfTransmissibilityA(c),
          grid.halfTransmissibilityB(c));
    }
    for (int face = 0; face < grid.pressureFaceCount(); face++) {
      builder.addPressureFace(
          cellOf.get(grid.pressureFaceCell(face)), grid.pressureFaceTransmissibility(face));
    }
    Problem shuffled =
        Problem.on(builder.build())
            .withLaw(orderly.laws().get(0))
            .withBoundaryPressures(values(grid.pressureFaceCount(), orderly::boundaryPressure));
    Result expected = solve(orderly);
    Result result = solve("fas", shuffled, SolverOptions.defaults().with(Option.THREADS, threads));
    assertTrue(
        result.requireConverged().iterations() <= expected.iterations() + 2, result.toString());
    assertArrayEquals(expected.connectionFluxes(), result.connectionFluxes(), 1e-5);
    assertArrayEquals(expected.boundaryFluxes(), result.boundaryFluxes(), 1e-5);
  }

  /** The fluxes that a host reads are computed apart from the operator, and must agree with it. */
  @Test
  void reportedFluxesBalanceEveryCell() {
    int checked = 0;
    for (int seed = 0; seed < 60; seed++) {
      Problem problem = RandomProblems.of(seed, 200);
      Result result = solve(problem);
      if (result.converged() && problem.accumulation().isEmpty()) {
        assertEquals(
            0,
            largest(netInflows(problem, result)),
            1.01 * result.residualNorm() + 1e-8,
            "seed " + seed);
        checked++;
      }
    }
    assertTrue(checked >= 30);
  }

  private static double[] netInflows(Problem problem, Result result) {
    Grid grid = problem.grid();
    double[] net = values(grid.cellCount(), problem::source);
    double[] fluxes = result.connectionFluxes();
    for (int c = 0; c < fluxes.length; c++) {
      net[grid.cellA(c)] -= fluxes[c];
      net[grid.cellB(c)] += fluxes[c];
    }
    for (int face = 0; face < grid.pressureFaceCount(); face++) {
      net[grid.pressureFaceCell(face)] -= result.boundaryFluxes()[face];
    }
    for (int face = 0; face < grid.fluxFaceCount(); face++) {
      net[grid.fluxFaceCell(face)] += problem.boundaryInflow(face);
    }
    for (int p = 0; p < grid.perforationCount(); p++) {
      net[grid.perforationCell(p)] -= result.perforationFluxes()[p];
    }
    return net;
  }

  /**
   * Small conductive bodies make plain incomplete factors flip the error's sign without reducing
   * it.
   */
  @Test
  void cyclesSurviveUncorrelatedContrast() {
    Result result = solve(Models.drive(30, 30, 10, 1e6, 1)).requireConverged();
    assertEquals(List.of(), result.events());
    assertTrue(result.iterations() <= 25, result.toString());
  }

  @Test
  void hierarchyDescribesItself() {
    try (PressureSolver solver = SolverProvider.named("fas").setUp(DRIVE)) {
      var levels = solver.hierarchy().levels();
      assertTrue(levels.size() >= 3);
      assertEquals(2880, levels.get(0).vertices());
      assertEquals(
          levels.get(2).vertices(),
          Arrays.stream(solver.hierarchy().aggregates(2)).distinct().count());
      assertEquals(1.3, solver.hierarchy().operatorComplexity(), 0.15);
      assertTrue(solver.hierarchy().toString().contains("2880"));
      assertThrows(IllegalArgumentException.class, () -> solver.hierarchy().aggregates(0));
    }
  }
}
