package org.resfas.api;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.resfas.api.RefusalTest.smallGrid;
import static org.resfas.api.RefusalTest.values;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToDoubleBiFunction;
import org.junit.jupiter.api.Test;

class ProblemTest {
  private static final Problem BLANK = Problem.on(smallGrid().build());

  @Test
  void aGridTellsWhatWasAddedBeforeItWasBuilt() {
    Grid.Builder builder = smallGrid();
    assertEquals(2, builder.addConnection(2, 0, 10));
    int[] cells = {2, 0};
    double[] indices = {11, 12};
    assertEquals(2, builder.addWell(cells, indices));
    cells[1] = 1;
    indices[1] = 0;
    Grid grid = builder.build();
    builder.addConnection(0, 1, 1);
    builder.addWell(cells, indices);

    assertArrayEquals(
        values(3, 3, 2, 2, 3, 4),
        values(
            grid.cellCount(),
            grid.connectionCount(),
            grid.pressureFaceCount(),
            grid.fluxFaceCount(),
            grid.wellCount(),
            grid.perforationCount()));
    assertArrayEquals(
        values(1, 2, 2, 4),
        values(
            grid.cellA(1),
            grid.cellB(1),
            grid.halfTransmissibilityA(1),
            grid.halfTransmissibilityB(1)));
    assertEquals(10, 1 / (1 / grid.halfTransmissibilityA(2) + 1 / grid.halfTransmissibilityB(2)));
    assertArrayEquals(
        values(1, 6, 2),
        values(
            grid.pressureFaceCell(1), grid.pressureFaceTransmissibility(1), grid.fluxFaceCell(1)));
    assertArrayEquals(
        values(2, 4, 0, 12),
        values(
            grid.firstPerforation(2),
            grid.firstPerforation(3),
            grid.perforationCell(3),
            grid.wellIndex(3)));
  }

  @Test
  void arraysAreCopiedAndTheOriginalProblemKeepsItsDefaults() {
    assertCopied(3, 0, Problem::withSources, Problem::source);
    assertCopied(3, 1, Problem::withMobilities, Problem::mobility);
    assertCopied(3, 0, Problem::withFirstGuess, Problem::firstGuess);
    assertCopied(2, 1, Problem::withConnectionMobilities, Problem::connectionMobility);
    assertCopied(2, 1, Problem::withPerforationMobilities, Problem::perforationMobility);
    assertCopied(2, 0, Problem::withBoundaryPressures, Problem::boundaryPressure);
    assertCopied(2, 0, Problem::withBoundaryInflows, Problem::boundaryInflow);
    assertCopied(2, 0, Problem::withConnectionHeads, Problem::connectionHead);
    assertCopied(2, 0, Problem::withBoundaryHeads, Problem::boundaryHead);
    assertCopied(2, 0, Problem::withPerforationHeads, Problem::perforationHead);
    assertCopied(
        3,
        0,
        (p, values) -> p.withTimeStep(1, Accumulation.linear(values), values),
        Problem::previousPressure);
  }

  @Test
  void tablesCapacitiesAndRegionsAreCopied() {
    double[] values = {1, 2};
    int[] regions = {0, 1, 0};
    Accumulation accumulation = Accumulation.linear(values);
    List<PermeabilityLaw> laws =
        new ArrayList<>(
            List.of(PermeabilityLaw.constant(), PermeabilityLaw.tabulated(values, values)));
    Problem problem = BLANK.withLaws(laws, regions);
    Arrays.fill(values, 9);
    Arrays.fill(regions, 0);
    laws.clear();

    assertEquals(1.5, problem.laws().get(problem.region(1)).multiplier(1.5));
    assertEquals(6, accumulation.amount(1, 3));
    assertEquals(2, accumulation.derivative(1, 3));
    assertEquals(0, problem.withLaw(PermeabilityLaw.constant()).region(1));
  }

  @Test
  void aControlChangesOneWellOfOneProblem() {
    WellControl control = WellControl.production(3, 100);
    Problem producing = BLANK.withWellControl(1, control);
    assertSame(control, producing.wellControl(1));
    assertEquals(WellControl.Kind.SHUT, producing.wellControl(0).kind());
    assertEquals(WellControl.Kind.SHUT, BLANK.wellControl(1).kind());
  }

  @Test
  void previousPressuresAreTheFirstGuessUnlessOneIsSet() {
    Accumulation linear = Accumulation.linear(values(1, 1, 1));
    assertFalse(BLANK.hasFirstGuess());
    assertTrue(BLANK.withTimeStep(1, linear, values(1, 2, 3)).hasFirstGuess());
    assertEquals(2, BLANK.withTimeStep(1, linear, values(1, 2, 3)).firstGuess(1));
    assertEquals(
        5,
        BLANK
            .withFirstGuess(values(4, 5, 6))
            .withTimeStep(1, linear, values(1, 2, 3))
            .firstGuess(1));
  }

  @Test
  void meanPressureAndDatumReplaceEachOther() {
    assertEquals(2, BLANK.withMeanPressure(1).withDatum(2, 5).datumCell().orElseThrow());
    assertTrue(BLANK.withDatum(2, 5).withMeanPressure(1).datumCell().isEmpty());
    assertEquals(1, BLANK.withDatum(2, 5).withMeanPressure(1).datumPressure());
  }

  private static void assertCopied(
      int size,
      double unset,
      BiFunction<Problem, double[], Problem> setter,
      ToDoubleBiFunction<Problem, Integer> getter) {
    double[] values = new double[size];
    values[1] = 7;
    Problem changed = setter.apply(BLANK, values);
    values[1] = 8;
    assertEquals(7, getter.applyAsDouble(changed, 1));
    assertEquals(unset, getter.applyAsDouble(BLANK, 1));
  }
}
