package org.resfas.internal.linear;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.resfas.internal.graph.Graph;
import org.resfas.internal.graph.OrderedGraph;
import org.resfas.internal.level.TwoPointLevel;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.sparse.Groups;

/**
 * A {@link Laplacian} as a graph. Its nodes are the rows that have a conductance. Its edges are the
 * matrix's, and then a pressure face for each leak that is not storage.
 *
 * @param nodeOf by row; negative for one that stands alone
 * @param faces the row of each
 */
record LaplacianGraph(OrderedGraph ordered, int[] nodeOf, int[] faces) {
  /** A row this many times as long as the mean is a well's. */
  private static final double DENSE = 4;

  /** If more than this share of the rows leak, the small leaks are taken for storage. */
  private static final double MOST_FACES = 0.5;

  /** A leak is small below this share of the diagonal. */
  private static final double SMALL = 0.05;

  static LaplacianGraph of(Team team, Laplacian laplacian) {
    HostMatrix matrix = laplacian.matrix();
    int[] nodeOf = nodes(laplacian);
    int nodes = Arrays.stream(nodeOf).max().orElseThrow() + 1;
    double[] leaks = laplacian.leaks();
    int[] leaking =
        IntStream.range(0, leaks.length).filter(i -> leaks[i] > 0 && nodeOf[i] >= 0).toArray();
    int[] faces =
        leaking.length <= MOST_FACES * nodes
            ? leaking
            : Arrays.stream(leaking)
                .filter(i -> leaks[i] > SMALL * laplacian.scaling().diagonal(matrix, i))
                .toArray();
    int inner = matrix.ends().length;
    int[] ends = new int[inner + 2 * faces.length];
    team.forRanges(
        inner,
        (from, to) -> {
          for (int half = from; half < to; half++) {
            ends[half] = laplacian.conductances()[half / 2] > 0 ? nodeOf[matrix.ends()[half]] : -1;
          }
        });
    for (int face = 0; face < faces.length; face++) {
      ends[inner + 2 * face] = nodeOf[faces[face]];
      ends[inner + 2 * face + 1] = Graph.boundary(0);
    }
    return new LaplacianGraph(
        OrderedGraph.of(team, nodes, ends, wells(matrix, nodeOf)), nodeOf, faces);
  }

  /** Returns the level that is coarsened. Each side of an edge has half of its resistance. */
  TwoPointLevel level(Team team, Laplacian laplacian) {
    HostMatrix matrix = laplacian.matrix();
    double[] resistances = new double[ordered.graph().ends().length];
    team.forRanges(
        matrix.edgeCount(),
        (from, to) -> {
          for (int edge = from; edge < to; edge++) {
            resistances[2 * edge] = 0.5 / laplacian.conductances()[edge];
            resistances[2 * edge + 1] = resistances[2 * edge];
          }
        });
    for (int face = 0; face < faces.length; face++) {
      resistances[matrix.ends().length + 2 * face] = 1 / laplacian.leaks()[faces[face]];
    }
    return new TwoPointLevel(ordered.graph(), resistances);
  }

  /** A graph needs a vertex, so the first row is one if no other is. */
  private static int[] nodes(Laplacian laplacian) {
    int[] labels = laplacian.components().labels();
    int[] sizes = new int[laplacian.components().count()];
    for (int label : labels) {
      sizes[label]++;
    }
    int[] nodeOf = new int[labels.length];
    int count = 0;
    for (int row = 0; row < labels.length; row++) {
      nodeOf[row] =
          sizes[labels[row]] > 1 || (row == 0 && sizes.length == labels.length) ? count++ : -1;
    }
    return nodeOf;
  }

  /** Returns the nodes of dense rows, of which no two touch. */
  private static BitSet wells(HostMatrix matrix, int[] nodeOf) {
    Groups pattern = matrix.entries().pattern();
    double longest = DENSE * pattern.items().length / pattern.count();
    BitSet wells = new BitSet();
    for (int row = 0; row < nodeOf.length; row++) {
      if (pattern.size(row) > longest
          && nodeOf[row] >= 0
          && Arrays.stream(pattern.get(row))
              .noneMatch(j -> nodeOf[j] >= 0 && wells.get(nodeOf[j]))) {
        wells.set(nodeOf[row]);
      }
    }
    return wells;
  }
}
