package org.resfas.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.function.Executable;

/** Bad input is refused at once, and the message names the item and the cause. */
class RefusalTest {
  private static final double NAN = Double.NaN;
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** Returns a builder with three cells, and two of everything else. */
  static Grid.Builder smallGrid() {
    Grid.Builder grid = Grid.builder(3);
    for (int i = 0; i < 2; i++) {
      grid.addConnection(i, i + 1, 1 + i, 3 + i);
      grid.addPressureFace(i, 5 + i);
      grid.addFluxFace(i + 1);
      grid.addWell(new int[] {i}, new double[] {7 + i});
    }
    return grid;
  }

  @TestFactory
  Stream<DynamicTest> grids() {
    return Stream.of(
        refuses("at least one cell, but has 0", () -> Grid.builder(0)),
        refuses(
            "connection 2: cell 3 is outside 0..2", () -> smallGrid().addConnection(0, 3, 1, 1)),
        refuses("connection 2: cell -1", () -> smallGrid().addConnection(-1, 1, 1, 1)),
        refuses("connection 2: joins cell 1 to itself", () -> smallGrid().addConnection(1, 1, 1)),
        refuses(
            "connection 2: half transmissibility", () -> smallGrid().addConnection(0, 1, -1, 1)),
        refuses(
            "connection 2: half transmissibility", () -> smallGrid().addConnection(0, 1, 1, NAN)),
        refuses("connection 2: transmissibility", () -> smallGrid().addConnection(0, 1, INFINITY)),
        refuses("pressure face 2: cell 3", () -> smallGrid().addPressureFace(3, 1)),
        refuses("pressure face 2: half transmissibility", () -> smallGrid().addPressureFace(0, -1)),
        refuses("flux face 2: cell 3", () -> smallGrid().addFluxFace(3)),
        refuses("well 2: has no perforation", () -> smallGrid().addWell(new int[0], values())),
        refuses(
            "well 2: well index needs one value", () -> smallGrid().addWell(new int[2], values(1))),
        refuses("well 2: cell 9", () -> smallGrid().addWell(new int[] {9}, values(1))),
        refuses(
            "well 2: well index in cell 1",
            () -> smallGrid().addWell(new int[] {0, 1}, values(1, NAN))));
  }

  @TestFactory
  Stream<DynamicTest> problems() {
    Problem p = Problem.on(smallGrid().build());
    Accumulation linear = Accumulation.linear(values(1, 1, 1));
    List<PermeabilityLaw> laws = List.of(PermeabilityLaw.constant());
    return Stream.of(
        refuses(
            "cell 2: source must be finite, but is NaN", () -> p.withSources(values(0, 0, NAN))),
        refuses(
            "source needs one value per cell: expected 3, got 2",
            () -> p.withSources(values(0, 0))),
        refuses("cell 1: mobility", () -> p.withMobilities(values(1, -1, 1))),
        refuses(
            "connection 1: connection mobility", () -> p.withConnectionMobilities(values(1, NAN))),
        refuses(
            "perforation 1: perforation mobility",
            () -> p.withPerforationMobilities(values(1, -1))),
        refuses(
            "pressure face 1: boundary pressure",
            () -> p.withBoundaryPressures(values(0, INFINITY))),
        refuses("flux face 1: boundary inflow", () -> p.withBoundaryInflows(values(0, NAN))),
        refuses("connection 1: connection head", () -> p.withConnectionHeads(values(0, NAN))),
        refuses("pressure face 1: boundary head", () -> p.withBoundaryHeads(values(0, NAN))),
        refuses("perforation 1: perforation head", () -> p.withPerforationHeads(values(0, NAN))),
        refuses("cell 1: first guess", () -> p.withFirstGuess(values(0, NAN, 0))),
        refuses("cell 2: region 1 is outside 0..0", () -> p.withLaws(laws, new int[] {0, 0, 1})),
        refuses("region needs one value per cell", () -> p.withLaws(laws, new int[2])),
        refuses("no well 2", () -> p.withWellControl(2, WellControl.shut())),
        refuses("time step must be positive", () -> p.withTimeStep(0, linear, values(0, 0, 0))),
        refuses("cell 0: previous pressure", () -> p.withTimeStep(1, linear, values(NAN, 0, 0))),
        refuses(
            "capacity needs one value per cell",
            () -> p.withTimeStep(1, Accumulation.linear(values(1)), values(0, 0, 0))),
        refuses("cell 1: capacity", () -> Accumulation.linear(values(1, -1))),
        refuses("mean pressure", () -> p.withMeanPressure(NAN)),
        refuses("datum cell 3", () -> p.withDatum(3, 0)),
        refuses("datum pressure", () -> p.withDatum(0, INFINITY)));
  }

  @TestFactory
  Stream<DynamicTest> lawsAndWells() {
    return Stream.of(
        refuses("alpha", () -> PermeabilityLaw.exponential(NAN)),
        refuses("reference pressure", () -> PermeabilityLaw.exponential(1, INFINITY)),
        refuses("Gardner's alpha", () -> PermeabilityLaw.gardner(0)),
        refuses("van Genuchten's alpha", () -> PermeabilityLaw.vanGenuchtenMualem(-1, 2)),
        refuses("n must exceed 1", () -> PermeabilityLaw.vanGenuchtenMualem(1, 1)),
        refuses("at least one row", () -> PermeabilityLaw.tabulated(values(), values())),
        refuses(
            "one value per table row", () -> PermeabilityLaw.tabulated(values(0, 1), values(1))),
        refuses(
            "table row 1: pressures must increase",
            () -> PermeabilityLaw.tabulated(values(1, 1), values(1, 2))),
        refuses(
            "table row 1: multiplier", () -> PermeabilityLaw.tabulated(values(0, 1), values(1, 0))),
        refuses("table row 0: pressure", () -> PermeabilityLaw.tabulated(values(NAN), values(1))),
        refuses("bottom-hole pressure", () -> WellControl.bottomHolePressure(NAN)),
        refuses("rate must not be negative", () -> WellControl.production(-1, 0)),
        refuses("rate must not be negative or NaN", () -> WellControl.injection(NAN, 0)),
        refuses("limit cannot be -Infinity", () -> WellControl.injection(1, -INFINITY)),
        refuses("limit cannot be Infinity", () -> WellControl.production(1, INFINITY)),
        refuses(
            "a finite rate or a finite pressure", () -> WellControl.injection(INFINITY, INFINITY)));
  }

  @TestFactory
  Stream<DynamicTest> missingPlugin() {
    return Stream.of(
        refuses("put the resfas plugin jar on the class path", () -> SolverProvider.named("fas")),
        refuses("no provider is named 'fas'", () -> MultigridProvider.named("fas")));
  }

  @Test
  void aRefusalLeavesTheBuilderAsItWas() {
    Grid.Builder builder = smallGrid();
    assertThrows(IllegalArgumentException.class, () -> builder.addConnection(0, 1, 1, NAN));
    assertThrows(
        IllegalArgumentException.class, () -> builder.addWell(new int[] {0, 9}, values(1, 1)));
    assertEquals(2, builder.build().connectionCount());
    assertEquals(2, builder.build().perforationCount());
    assertEquals(2, builder.build().wellCount());
  }

  static double[] values(double... values) {
    return values;
  }

  private static DynamicTest refuses(String words, Executable action) {
    return DynamicTest.dynamicTest(
        words,
        () -> {
          String message = assertThrows(IllegalArgumentException.class, action).getMessage();
          assertTrue(message.contains(words), message);
        });
  }
}
