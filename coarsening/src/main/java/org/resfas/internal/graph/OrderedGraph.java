package org.resfas.internal.graph;

import java.util.Arrays;
import java.util.BitSet;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.sparse.IndexGroups;

/**
 * A graph of a host's <em>nodes</em>, in their own numbering if that is orderly. Otherwise they are
 * numbered breadth first, which gives both locality and good incomplete factors.
 *
 * @param vertexOf the vertex of each node; empty if the numbering is kept
 */
public record OrderedGraph(Graph graph, int[] vertexOf) {
  /**
   * In an orderly numbering nearly every node has an earlier neighbour; in a random one, 6 in 7.
   */
  private static final double MOST_WITHOUT_EARLIER_NEIGHBOUR = 0.02;

  /** Takes the parts of a {@link Graph}, and may overwrite the ends. */
  public static OrderedGraph of(Team team, int nodes, int[] ends, BitSet solitary) {
    Graph given = Graph.of(team, nodes, ends, solitary);
    double starts = team.sum(nodes, (from, to) -> countStarts(given.neighbours(), from, to));
    return starts <= 1 + MOST_WITHOUT_EARLIER_NEIGHBOUR * nodes
        ? new OrderedGraph(given, new int[0])
        : renumbered(team, given);
  }

  /** Returns values by vertex in the order of the nodes; the same array, if that is kept. */
  public int[] byNode(int[] byVertex) {
    return vertexOf.length == 0
        ? byVertex
        : Arrays.stream(vertexOf).map(v -> byVertex[v]).toArray();
  }

  /** Counts the vertices that have neighbours, but no earlier one. */
  private static int countStarts(IndexGroups neighbours, int from, int to) {
    int count = 0;
    for (int v = from; v < to; v++) {
      int first = Integer.MAX_VALUE;
      for (int k = neighbours.start()[v]; k < neighbours.start()[v + 1] && first > v; k++) {
        first = neighbours.items()[k] < 0 ? first : neighbours.items()[k];
      }
      count += first > v && first < Integer.MAX_VALUE ? 1 : 0;
    }
    return count;
  }

  private static OrderedGraph renumbered(Team team, Graph given) {
    int[] order = new LevelSets(given, new boolean[0]).order();
    int[] vertexOf = new int[order.length];
    for (int v = 0; v < order.length; v++) {
      vertexOf[order[v]] = v;
    }
    int[] ends = given.ends();
    team.forRanges(
        ends.length,
        (from, to) -> {
          for (int half = from; half < to; half++) {
            ends[half] = ends[half] < 0 ? ends[half] : vertexOf[ends[half]];
          }
        });
    BitSet solitary = new BitSet();
    given.solitary().stream().forEach(node -> solitary.set(vertexOf[node]));
    return new OrderedGraph(Graph.of(team, order.length, ends, solitary), vertexOf);
  }
}
