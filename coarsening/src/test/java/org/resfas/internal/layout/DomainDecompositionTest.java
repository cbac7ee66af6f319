package org.resfas.internal.layout;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.resfas.internal.Samples;
import org.resfas.internal.graph.Components;
import org.resfas.internal.graph.Graph;
import org.resfas.internal.level.TwoPointLevel;
import org.resfas.internal.parallel.Team;

class DomainDecompositionTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 8})
  void aBlockTouchesOnlyItsOwnSeparatorsAndSolitaryVertices(int threads) {
    Team team = Samples.team(threads);
    for (TwoPointLevel level :
        List.of(Samples.cube(1, 41, 4), Samples.graph(1, 66000, 0, 4), Samples.star(66000))) {
      Graph graph = level.graph();
      graph.solitary().set(77);
      DomainDecomposition blocks = new DomainDecomposition(team, graph, level::conductance);
      int count = blocks.count();
      int[] partOf = blocks.partOfEachVertex(team);
      assertEquals(2 * count - 1, partOf[77]);
      for (int edge = 0; edge < graph.edgeCount(); edge++) {
        if (graph.head(edge) >= 0 && graph.head(edge) != 77 && graph.tail(edge) != 77) {
          int low = Math.min(partOf[graph.tail(edge)], partOf[graph.head(edge)]);
          int high = Math.max(partOf[graph.tail(edge)], partOf[graph.head(edge)]);
          assertTrue(
              low == high || (high >= count && (low == high - count || low == high - count + 1)),
              low + " touches " + high);
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 8})
  void eachThreadGetsAnEvenShareOfABox(int threads) {
    Team team = Samples.team(threads);
    DomainDecomposition blocks =
        new DomainDecomposition(team, Samples.cube(1, 60, 0).graph(), edge -> 1);
    assertEquals(threads, blocks.count());
    int[] sizes = new int[2 * threads];
    Arrays.stream(blocks.partOfEachVertex(team)).forEach(part -> sizes[part]++);
    double mean = Arrays.stream(sizes, 0, threads).average().orElseThrow();
    Arrays.stream(sizes, 0, threads).forEach(size -> assertEquals(mean, size, 0.1 * mean));
    assertTrue(mean * threads > 0.9 * 60 * 60 * 60);
  }

  @Test
  void manyBlocksCutNoStrongLine() {
    int layer = 41 * 41;
    Graph graph = Samples.cube(1, 41, 0).graph();
    Team team = Samples.team(8);
    DomainDecomposition blocks =
        new DomainDecomposition(
            team, graph, edge -> graph.head(edge) - graph.tail(edge) == layer ? 100 : 1);
    assertEquals(8, blocks.count());
    int[] partOf = blocks.partOfEachVertex(team);
    for (int v = layer; v < partOf.length; v++) {
      assertEquals(partOf[v - layer], partOf[v]);
    }
  }

  @Test
  void solitaryVerticesJoinNoComponents() {
    BitSet wells = new BitSet();
    wells.set(2);
    Graph graph = Graph.of(Team.serial(), 6, new int[] {0, 1, 1, 2, 2, 3, 3, 5}, wells);
    Components parts =
        new DomainDecomposition(Team.serial(), graph, edge -> 1).components(Team.serial());
    assertEquals(4, parts.count());
    assertEquals(parts.labels()[0], parts.labels()[1]);
    assertEquals(parts.labels()[3], parts.labels()[5]);
    assertNotEquals(parts.labels()[1], parts.labels()[3]);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 7})
  void writingBackVisitsEachPartOnce(int blocks) {
    List<Integer> visited = new ArrayList<>();
    new SweepSchedule(IntStream.rangeClosed(0, 2 * blocks).toArray())
        .scatterBack(Team.serial(), (part, next) -> visited.add(part));
    assertEquals(
        IntStream.range(0, 2 * blocks).boxed().toList(), visited.stream().sorted().toList());
  }
}
