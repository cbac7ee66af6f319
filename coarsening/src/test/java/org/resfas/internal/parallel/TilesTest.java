package org.resfas.internal.parallel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TilesTest {
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2048, 2049, 5000})
  void tilesCoverARangeOnceInEitherOrder(int length) {
    List<Integer> up = new ArrayList<>();
    List<Integer> down = new ArrayList<>();
    Tiles.ascending(
            (from, to) -> {
              assertTrue(to - from <= Tiles.SIZE);
              IntStream.range(from, to).forEach(up::add);
            })
        .run(8, 8 + length);
    Tiles.descending((from, to) -> down.addAll(0, IntStream.range(from, to).boxed().toList()))
        .run(8, 8 + length);
    assertEquals(IntStream.range(8, 8 + length).boxed().toList(), up);
    assertEquals(up, down);
  }
}
