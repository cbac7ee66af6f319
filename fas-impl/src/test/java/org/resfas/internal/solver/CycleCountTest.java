package org.resfas.internal.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.resfas.internal.solver.Models.solve;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.resfas.api.Event;
import org.resfas.api.Grid;
import org.resfas.api.Option;
import org.resfas.api.PressureSolver;
import org.resfas.api.Problem;
import org.resfas.api.Result;
import org.resfas.api.SolverOptions;
import org.resfas.api.SolverProvider;
import org.resfas.api.WellControl;

/** Rock and wells that a plain cycle finds hard take at most 25 cycles, and no fallback. */
class CycleCountTest {
  private static Result inFewCycles(PressureSolver solver, Problem problem) {
    Result result = solver.solve(problem).requireConverged();
    assertTrue(result.iterations() <= 25, result.toString());
    assertTrue(result.events().stream().noneMatch(e -> e.kind() == Event.Kind.FALLBACK));
    return result;
  }

  @ParameterizedTest
  @EnumSource(names = {"THIN_LAYERS", "CHANNELLED", "FRACTURED", "DEAD_CELLS", "CLOSED"})
  void largerProblemsOfTheSweep(Family family) {
    for (int seed = 0; seed < 4; seed++) {
      Problem problem = family.problem(seed, 12000);
      try (PressureSolver solver = SolverProvider.named("fas").setUp(problem)) {
        inFewCycles(solver, problem);
      }
    }
  }

  @Test
  void hundredsOfWellsFindTheirLimits() {
    Draw draw = new Draw(3, 20000, 1);
    double[] k = draw.channels(1e3);
    Grid.Builder grid = draw.box(k, 1);
    WellControl[] controls = new WellControl[300];
    for (int w = 0; w < controls.length; w++) {
      draw.drill(grid, k, 1.5);
      double rate = draw.between(200, 600);
      controls[w] =
          w % 2 == 0
              ? WellControl.injection(rate, draw.between(300, 350))
              : WellControl.production(rate, draw.between(150, 200));
    }
    Problem field = Problem.on(grid.build()).withWellControls(controls).withMeanPressure(250);
    try (PressureSolver solver = SolverProvider.named("fas").setUp(field)) {
      WellControl.Mode[] modes = inFewCycles(solver, field).wellModes();
      long limited = Arrays.stream(modes).filter(mode -> mode == WellControl.Mode.PRESSURE).count();
      assertTrue(limited > 60 && limited < 240, limited + " are on their limit");
    }
  }

  @Test
  void newtonConvergesQuadraticallyInAClosedReservoir() {
    for (int seed = 0; seed < 6; seed++) {
      Result result = solve("newton", Family.CLOSED.problem(seed, 6000), SolverOptions.defaults());
      assertTrue(result.requireConverged().iterations() <= 7, result.toString());
    }
  }

  @Test
  void slowCyclesEnrichTheHierarchyForTheSolvesThatFollow() {
    Problem rough = Models.drive(150, 150, 1, 1e10, 0);
    try (PressureSolver solver = SolverProvider.named("fas").setUp(rough)) {
      int aggregates = solver.hierarchy().levels().get(1).vertices();
      Result first = inFewCycles(solver, rough);
      assertEquals(List.of(Event.Kind.REFRESH), first.events().stream().map(Event::kind).toList());
      assertTrue(solver.hierarchy().levels().get(1).vertices() > aggregates);
      Result second = inFewCycles(solver, rough);
      assertEquals(List.of(), second.events());
      Result plain = solve("fas", rough, SolverOptions.defaults().with(Option.REFRESH, false));
      assertTrue(second.iterations() < plain.iterations(), second + " against " + plain);
    }
  }
}
