package org.resfas.internal.graph;

import java.util.Arrays;
import java.util.BitSet;
import org.resfas.internal.parallel.Team;

/**
 * A graph's vertices by their breadth-first distance from the first of their component. Only
 * consecutive sets touch, so each separates those before it from those after it (George and Liu,
 * 1981). No path leads through a solitary vertex: it is a set and a component by itself.
 */
public final class LevelSets {
  private final int[] start;
  private final int[] neighbours;
  private final boolean[] tight;

  /** By vertex, its set. These count from 1, so 0 is a vertex that has not been reached. */
  private final int[] setOf;

  /** The vertices in the order in which they were reached. */
  private final int[] queue;

  private int reached;

  /** By set, the vertices in it and all before it, and whether it is the first of a component. */
  private int[] ends = new int[64];

  private final BitSet roots = new BitSet();
  private int count;

  /**
   * Searches the graph.
   *
   * @param tight by item of the incidence, whether the edge counts as no distance; or empty
   */
  public LevelSets(Graph graph, boolean[] tight) {
    start = graph.neighbours().start();
    neighbours = graph.neighbours().items();
    this.tight = tight;
    setOf = new int[graph.vertexCount()];
    queue = new int[setOf.length];
    graph.solitary().stream().forEach(this::beginComponent);
    for (int root = 0; reached < setOf.length; root++) {
      if (setOf[root] == 0) {
        search(root);
      }
    }
  }

  /** Returns the vertices in breadth-first order, which keeps neighbours close in memory. */
  public int[] order() {
    return queue;
  }

  public int count() {
    return count;
  }

  /** Returns, for each vertex, the value of its set. The sets of solitary vertices come first. */
  public int[] byVertex(Team team, int[] bySet) {
    int[] values = new int[setOf.length];
    team.forRanges(
        values.length,
        (from, to) -> {
          for (int v = from; v < to; v++) {
            values[v] = bySet[setOf[v] - 1];
          }
        });
    return values;
  }

  /** Returns the number of vertices in all sets before the given one. */
  public int verticesBefore(int set) {
    return ends[set];
  }

  /** Returns the component of each set. */
  public Components components() {
    int[] labels = new int[count];
    for (int set = 0, label = -1; set < count; set++) {
      label += roots.get(set) ? 1 : 0;
      labels[set] = label;
    }
    return new Components(labels, roots.cardinality());
  }

  private void beginComponent(int root) {
    roots.set(count);
    reach(root);
    endSet();
  }

  private void search(int root) {
    int next = reached;
    beginComponent(root);
    while (next < reached) {
      for (int end = reached; next < end; next++) {
        reachNeighbours(queue[next]);
      }
      for (int i = next; tight.length > 0 && i < reached; i++) {
        reachTightNeighbours(queue[i]);
      }
      if (next < reached) {
        endSet();
      }
    }
  }

  private void reachNeighbours(int vertex) {
    for (int k = start[vertex], end = start[vertex + 1]; k < end; k++) {
      if (neighbours[k] >= 0 && setOf[neighbours[k]] == 0) {
        reach(neighbours[k]);
      }
    }
  }

  private void reachTightNeighbours(int vertex) {
    for (int k = start[vertex], end = start[vertex + 1]; k < end; k++) {
      if (tight[k] && setOf[neighbours[k]] == 0) {
        reach(neighbours[k]);
      }
    }
  }

  private void reach(int vertex) {
    setOf[vertex] = count + 1;
    queue[reached++] = vertex;
  }

  private void endSet() {
    ends = ++count < ends.length ? ends : Arrays.copyOf(ends, 2 * count);
    ends[count] = reached;
  }
}
