package org.resfas.internal.sparse;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.resfas.internal.Samples;
import org.resfas.internal.level.TwoPointLevel;
import org.resfas.internal.parallel.Team;

class OrderingTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 8})
  void blocksOfOnePhaseDoNotTouch(int threads) {
    Team team = Samples.team(threads);
    for (TwoPointLevel level :
        List.of(Samples.cube(1, 41, 0), Samples.graph(1, 66000, 0, 0), Samples.star(66000))) {
      Groups neighbours = level.graph().neighbours();
      int n = neighbours.count();
      Ordering ordering =
          Ordering.inBlocks(team, neighbours, Ordering.breadthFirst(neighbours), 77);
      assertEquals(77, ordering.order()[n - 1]);
      int[] newOf = new int[n];
      IntStream.range(0, n).forEach(i -> newOf[ordering.order()[i]] = i);
      assertArrayEquals(
          IntStream.range(0, n).toArray(),
          Arrays.stream(ordering.order()).map(old -> newOf[old]).toArray());
      assertEquals(threads + 1, ordering.schedule().phases()[0].length);

      int covered = 0;
      for (int[] bounds : ordering.schedule().phases()) {
        assertEquals(covered, bounds[0]);
        covered = bounds[bounds.length - 1];
        for (int block = 0; block + 1 < bounds.length; block++) {
          for (int i = bounds[block]; i < bounds[block + 1]; i++) {
            for (int old : neighbours.get(ordering.order()[i])) {
              int j = old < 0 ? i : newOf[old];
              assertTrue(j < bounds[block + 1] || j >= covered, i + " touches " + j);
            }
          }
        }
      }
      assertEquals(n, covered);
    }
  }
}
