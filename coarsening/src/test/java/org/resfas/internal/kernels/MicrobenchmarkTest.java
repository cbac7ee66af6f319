package org.resfas.internal.kernels;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.resfas.internal.layout.SlicedPattern;

class MicrobenchmarkTest {
  @Test
  void theBenchmarkMeetsSlicesOfBothKinds() {
    SlicedPattern pattern = Microbenchmark.pattern();
    assertEquals(
        Set.of(true, false),
        IntStream.range(0, pattern.consecutive().length)
            .filter(slice -> pattern.lower()[slice + 1] > pattern.lower()[slice])
            .mapToObj(slice -> pattern.consecutive()[slice])
            .collect(Collectors.toSet()));
  }
}
