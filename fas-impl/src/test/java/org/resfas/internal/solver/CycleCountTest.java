package org.resfas.internal.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.resfas.internal.solver.Models.solve;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.resfas.api.Event;
import org.resfas.api.PressureSolver;
import org.resfas.api.Problem;
import org.resfas.api.Result;
import org.resfas.api.SolverOptions;
import org.resfas.api.SolverProvider;

/** Rock and wells that a plain cycle finds hard take at most 25 cycles, and no fallback. */
class CycleCountTest {
  private static Result inFewCycles(PressureSolver solver, Problem problem) {
    Result result = solver.solve(problem).requireConverged();
    assertTrue(result.iterations() <= 25, result.toString());
    assertTrue(result.events().stream().noneMatch(e -> e.kind() == Event.Kind.FALLBACK));
    return result;
  }

  @ParameterizedTest
  @EnumSource(
      names = {"THIN_LAYERS", "CHANNELLED", "FRACTURED", "DEAD_CELLS", "CLOSED", "WELL_FIELD"})
  void largerProblemsOfTheSweep(Family family) {
    for (int seed = 0; seed < 4; seed++) {
      Problem problem = family.problem(seed, 12000);
      try (PressureSolver solver = SolverProvider.named("fas").setUp(problem)) {
        inFewCycles(solver, problem);
      }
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
    Problem rough = Models.drive(150, 150, 1, 1e9, 0);
    try (PressureSolver solver = SolverProvider.named("fas").setUp(rough)) {
      int aggregates = solver.hierarchy().levels().get(1).vertices();
      Result first = inFewCycles(solver, rough);
      assertEquals(List.of(Event.Kind.REFRESH), first.events().stream().map(Event::kind).toList());
      assertTrue(solver.hierarchy().levels().get(1).vertices() > aggregates);
      Result second = inFewCycles(solver, rough);
      assertEquals(List.of(), second.events());
      assertTrue(second.iterations() < first.iterations());
    }
  }
}
