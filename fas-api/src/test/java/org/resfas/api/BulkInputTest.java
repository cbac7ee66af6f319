package org.resfas.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.resfas.api.WellControl.Mode;

/** Arrays in place of single calls, and what only arrays can say. */
class BulkInputTest {
  private static Problem twoWellsAndTwoFaces() {
    Grid.Builder grid = Grid.builder(2);
    grid.addPressureFaces(new int[] {1, 0}, new double[] {3, 4});
    grid.addWell(new int[] {0}, new double[] {1});
    grid.addWell(new int[] {1}, new double[] {1});
    return Problem.on(grid.build());
  }

  private static String refusal(Executable call) {
    return assertThrows(IllegalArgumentException.class, call).getMessage();
  }

  @Test
  void connectionsAreAddedAllOrNone() {
    Grid.Builder builder = Grid.builder(3);
    int[] a = {0, 1};
    assertEquals(0, builder.addConnections(a, new int[] {1, 2}, new double[] {5, 6}));
    assertTrue(
        refusal(() -> builder.addConnections(a, new int[] {2, 3}, new double[2]))
            .startsWith("connection 3: cell 3"));
    assertTrue(refusal(() -> builder.addConnections(a, a, new double[1])).contains("expected 2"));
    assertEquals(
        2, builder.addConnections(a, new int[] {2, 0}, new double[] {1, 2}, new double[] {3, 4}));
    Grid grid = builder.build();
    assertEquals(4, grid.connectionCount());
    assertEquals(12, grid.halfTransmissibilityB(1));
    assertEquals(List.of(1, 0), List.of(grid.cellA(3), grid.cellB(3)));
    assertEquals(
        List.of(2.0, 4.0), List.of(grid.halfTransmissibilityA(3), grid.halfTransmissibilityB(3)));
  }

  @Test
  void arraysAreCopied() {
    WellControl[] controls = {WellControl.shut(), WellControl.injection(1, 2).withoutCrossflow()};
    Mode[] modes = {Mode.SHUT, Mode.STOPPED};
    boolean[] drains = {false, true};
    Problem plain = twoWellsAndTwoFaces();
    Problem problem = plain.withWellControls(controls).withWellModes(modes).withDrains(drains);
    controls[1] = controls[0];
    modes[1] = modes[0];
    drains[1] = false;
    assertFalse(problem.wellControl(1).allowsCrossflow());
    assertEquals(Optional.of(Mode.STOPPED), problem.wellMode(1));
    assertTrue(problem.isDrain(1) && !problem.isDrain(0) && !plain.isDrain(1));
    assertEquals(Optional.empty(), plain.wellMode(1));
    assertEquals(4, plain.grid().pressureFaceTransmissibility(1));
  }

  @Test
  void badEntriesAreNamed() {
    Problem problem = twoWellsAndTwoFaces();
    assertEquals(
        "well 1: control is null",
        refusal(() -> problem.withWellControls(new WellControl[] {WellControl.shut(), null})));
    assertTrue(refusal(() -> problem.withWellModes(new Mode[1])).contains("expected 2, got 1"));
    assertTrue(refusal(() -> problem.withDrains(new boolean[3])).contains("expected 2, got 3"));
    assertTrue(
        refusal(() -> problem.withBoundaryMobilities(new double[] {1, -1}))
            .startsWith("pressure face 1"));
    assertTrue(
        refusal(() -> WellControl.bottomHolePressure(1).withoutCrossflow()).contains("direction"));
  }
}
