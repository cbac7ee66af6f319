package org.resfas.internal.spectral;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.BitSet;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.resfas.internal.graph.Graph;
import org.resfas.internal.level.ElementLevel;
import org.resfas.internal.level.TwoPointLevel;
import org.resfas.internal.parallel.Team;

/** A diagonal element is exactly a star, so all forms of a patch must then have one spectrum. */
class StarTest {
  @ParameterizedTest
  @CsvSource({"20, 20", "20, 7", "300, 300", "300, 120"})
  void starsAndCondensedElementsKeepTheEigenvalues(int n, int whole) {
    Random random = new Random(n);
    int[] ends =
        IntStream.range(2, 2 * n)
            .flatMap(k -> IntStream.of(k / 2, random.nextInt(k / 2)))
            .toArray();
    Graph graph = Graph.of(Team.serial(), n, ends, new BitSet());
    double[] resistances = random.doubles(ends.length, 0.1, 10).toArray();
    double[][] inverses = new double[n][];
    for (int v = 0; v < n; v++) {
      int[] halves = graph.incidence().get(v);
      inverses[v] = new double[halves.length * halves.length];
      for (int k = 0; k < halves.length; k++) {
        inverses[v][k * halves.length + k] = 1 / resistances[halves[k]];
      }
    }
    ElementLevel elements =
        ElementLevel.of(graph, resistances, upTo(n + 1), upTo(graph.edgeCount() + 1), inverses);
    double[] weights = random.doubles(n, 1, 5).toArray();

    Region plain = new Region(new TwoPointLevel(graph, resistances), weights, upTo(n), v -> v);
    Region mixed =
        new Region(elements, weights, upTo(whole), IntStream.range(whole, n).toArray(), v -> v);
    assertArrayEquals(
        plain.lowestModes(3, Double.POSITIVE_INFINITY).values(),
        mixed.lowestModes(3, Double.POSITIVE_INFINITY).values(),
        1e-9);
  }

  private static int[] upTo(int count) {
    return IntStream.range(0, count).toArray();
  }
}
