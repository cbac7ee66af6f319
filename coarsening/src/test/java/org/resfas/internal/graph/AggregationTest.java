package org.resfas.internal.graph;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.resfas.internal.Samples;
import org.resfas.internal.level.TwoPointLevel;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.spectral.Coarsening;
import org.resfas.internal.spectral.CoarseningOptions;

class AggregationTest {
  @Property(seed = "1", tries = 30, shrinking = ShrinkingMode.OFF)
  void aggregatesAreConnectedOnEveryLevel(
      @ForAll long seed,
      @ForAll @IntRange(min = 2, max = 28) int factor,
      @ForAll @IntRange(max = 12) int decades,
      @ForAll @IntRange(min = 1, max = 4) int threads) {
    CoarseningOptions options = new CoarseningOptions(factor, 1, 1, 1, true);
    List<Coarsening> steps =
        Coarsening.hierarchy(
            Samples.team(threads),
            Samples.graph(seed, 9000, 2, decades),
            options,
            5,
            level -> false);
    assertTrue(steps.size() >= 2);
    for (Coarsening step : steps) {
      assertConnected(step.fine().graph(), step.quotient());
      assertFacesHoldTheEdgesBetweenAggregates(step.fine().graph(), step.quotient());
    }
  }

  @Test
  void aHubTakesAllItsLeaves() {
    assertEquals(1, Coarsening.aggregate(Team.serial(), Samples.star(500), 8).count());
  }

  /** Vertex 2 has a pressure face, and a link to the body of 0 and 1 that is 1e8 times weaker. */
  @Test
  void aVertexThatHangsOnAFacePinsNoOtherBody() {
    int[] ends = {0, 1, 1, 2, 2, Graph.boundary(0)};
    TwoPointLevel level =
        new TwoPointLevel(
            Graph.of(Team.serial(), 3, ends, new BitSet()), new double[] {1, 1, 1e8, 1e8, 1, 0});
    assertArrayEquals(
        new int[] {0, 0, 1}, Coarsening.aggregate(Team.serial(), level, 8).aggregateOf());
  }

  @Test
  void solitaryVerticesStayAlone() {
    TwoPointLevel level = Samples.graph(1, 200, 0, 2);
    level.graph().solitary().set(17);
    int[] aggregateOf = Coarsening.aggregate(Team.serial(), level, 8).aggregateOf();
    assertEquals(1, Arrays.stream(aggregateOf).filter(a -> a == aggregateOf[17]).count());
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 8, 28})
  void aggregatesHaveAboutTheWantedSize(int factor) {
    double size =
        4096.0 / Coarsening.aggregate(Team.serial(), Samples.cube(1, 16, 0), factor).count();
    assertTrue(size > factor / 2.0 && size < factor * 2, "the mean size is " + size);
  }

  private static void assertConnected(Graph graph, Quotient quotient) {
    for (int a = 0; a < quotient.members().count(); a++) {
      List<Integer> reached = new ArrayList<>(List.of(quotient.members().get(a)[0]));
      for (int next = 0; next < reached.size(); next++) {
        for (int half : graph.incidence().get(reached.get(next))) {
          int other = graph.ends()[half ^ 1];
          if (side(quotient, other) == a && !reached.contains(other)) {
            reached.add(other);
          }
        }
      }
      assertEquals(quotient.members().size(a), reached.size());
    }
  }

  private static void assertFacesHoldTheEdgesBetweenAggregates(Graph graph, Quotient quotient) {
    Graph coarse = quotient.coarse();
    Set<Set<Integer>> pairs = new HashSet<>();
    for (int face = 0; face < coarse.edgeCount(); face++) {
      assertTrue(pairs.add(Set.of(coarse.tail(face), coarse.head(face))));
      for (int half : quotient.faceHalves().get(face)) {
        assertEquals(coarse.tail(face), side(quotient, graph.ends()[half]));
        assertEquals(coarse.head(face), side(quotient, graph.ends()[half ^ 1]));
      }
    }
    assertEquals(
        IntStream.range(0, graph.edgeCount())
            .filter(e -> side(quotient, graph.tail(e)) != side(quotient, graph.head(e)))
            .count(),
        quotient.faceHalves().items().length);
  }

  private static int side(Quotient quotient, int end) {
    return end < 0 ? end : quotient.aggregateOf()[end];
  }
}
