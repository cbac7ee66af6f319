package org.resfas.internal.layout;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.resfas.internal.layout.SlicedPattern.LANES;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.resfas.internal.Samples;
import org.resfas.internal.graph.Graph;
import org.resfas.internal.level.TwoPointLevel;
import org.resfas.internal.parallel.Team;

class SlicedPatternTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 8})
  void everyEdgeHasItsEntriesAndNoSliceIsCoupled(int threads) {
    TwoPointLevel withWell = Samples.graph(2, 5000, 1, 0);
    withWell.graph().solitary().set(77);
    for (TwoPointLevel level : List.of(Samples.cube(1, 20, 0), withWell, Samples.star(3000))) {
      Graph graph = level.graph();
      SlicedPattern pattern = Samples.pattern(Samples.team(threads), level);
      int[] rowOf = pattern.rows().rowOf();
      int inner = 0;
      for (int half = 0; half < graph.ends().length; half++) {
        int own = graph.ends()[half];
        int other = graph.ends()[half ^ 1];
        if (own >= 0 && other >= 0) {
          assertEntry(pattern, half, rowOf[own], rowOf[other]);
          inner++;
        } else if (own >= 0) {
          assertEquals(
              rowOf[own],
              pattern.boundary().items()[pattern.placeOf()[half / 2] - pattern.lowerCount()]);
        }
      }
      assertEquals(inner, Arrays.stream(pattern.columns()).filter(column -> column != 0).count());
    }
  }

  @Test
  void aBoxNeedsLittlePaddingAndNoGathers() {
    SlicedPattern box = Samples.pattern(Samples.team(2), Samples.cube(1, 40, 0));
    assertTrue(box.regular());
    assertEquals(64000, box.rowCount(), 700);
    assertTrue(box.entryCount() < 7 * 64000, box.entryCount() + " entries");
  }

  @Test
  void anIrregularGraphIsSortedIntoFullSlots() {
    SlicedPattern tangle = Samples.pattern(Team.serial(), Samples.tangle(30000));
    assertFalse(tangle.regular());
    assertTrue(tangle.entryCount() < 1.6 * 2 * tangle.edgeCount(), tangle.entryCount() + "");
  }

  @Test
  void aBoxWithAFewFaultsStaysRegular() {
    int side = 40;
    int layer = side * side;
    int cells = layer * side;
    IntStream.Builder ends = IntStream.builder();
    for (int v = 0; v < cells; v++) {
      for (int stride = 1; stride < cells; stride *= side) {
        int along = v / stride % side;
        // Four faults, with throws of two and a half layers.
        boolean fault = stride < layer && along % 15 == 14;
        for (int drop : fault ? new int[] {2, 3} : new int[] {0}) {
          if (along < side - 1 && v + stride + drop * layer < cells) {
            ends.add(v).add(v + stride + drop * layer);
          }
        }
      }
    }
    Team team = Samples.team(2);
    Graph graph = Graph.of(team, cells, ends.build().toArray(), new BitSet());
    SlicedPattern pattern = SlicedPattern.of(team, new DomainDecomposition(team, graph, edge -> 1));
    boolean[] consecutive = pattern.consecutive();
    long vectors = IntStream.range(0, consecutive.length).filter(s -> consecutive[s]).count();
    assertTrue(vectors > 0.8 * consecutive.length, vectors + " of " + consecutive.length);
  }

  private static void assertEntry(SlicedPattern pattern, int half, int row, int column) {
    int entry = Samples.entry(pattern, half);
    int[] triangle = column < row ? pattern.lower() : pattern.upper();
    assertNotEquals(row / LANES, column / LANES);
    assertEquals(row % LANES, entry % LANES);
    assertTrue(entry / LANES >= triangle[row / LANES] && entry / LANES < triangle[row / LANES + 1]);
    assertEquals(column, pattern.columns()[entry]);
    if (pattern.consecutive()[row / LANES]) {
      assertEquals(column, pattern.firstColumns()[entry / LANES] + row % LANES);
    }
    assertEquals(Samples.entry(pattern, half ^ 1), pattern.mirrors()[entry]);
  }
}
