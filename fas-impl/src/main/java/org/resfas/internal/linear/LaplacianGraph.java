package org.resfas.internal.linear;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.resfas.internal.graph.Graph;
import org.resfas.internal.graph.OrderedGraph;
import org.resfas.internal.level.TwoPointLevel;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.sparse.IndexGroups;

/**
 * A {@link Laplacian} as a graph. Its edges are the matrix's, and then a pressure face for each
 * leak that is not storage. Its nodes are the rows at those edges.
 *
 * @param basis the conductances that it was made for
 * @param hasIdleEdges whether the edges that conduct nothing are in it too
 * @param nodeOf by row; negative for one that is left out
 * @param faces the row of each
 */
record LaplacianGraph(
    OrderedGraph ordered, double[] basis, boolean hasIdleEdges, int[] nodeOf, int[] faces) {
  /** A row this many times as long as the mean is a well's. */
  private static final double DENSE = 4;

  /** If more than this share of the rows leak, the small leaks are taken for storage. */
  private static final double MOST_FACES = 0.5;

  /** A leak is small below this share of the diagonal. */
  private static final double SMALL = 0.05;

  /** An idle edge weighs this share of the smaller diagonal at its ends. */
  private static final double IDLE = 1e-3;

  static LaplacianGraph of(Team team, Laplacian laplacian, LoneRows lone, boolean withIdleEdges) {
    HostMatrix matrix = laplacian.matrix();
    double[] basis = laplacian.conductances();

    IndexGroups pattern = matrix.pattern().rows();
    int[] nodeOf =
        nodes(matrix.size(), row -> withIdleEdges ? pattern.size(row) > 1 : !lone.contains(row));
    int nodes = Arrays.stream(nodeOf).max().orElseThrow() + 1;
    double[] leaks = laplacian.leaks();
    int[] leaking =
        IntStream.range(0, leaks.length).filter(i -> leaks[i] > 0 && !lone.contains(i)).toArray();
    int[] faces =
        leaking.length <= MOST_FACES * nodes
            ? leaking
            : Arrays.stream(leaking)
                .filter(i -> leaks[i] > SMALL * diagonal(laplacian, i))
                .toArray();
    int inner = matrix.ends().length;
    int[] ends = new int[inner + 2 * faces.length];
    team.forRanges(
        inner,
        (from, to) -> {
          for (int half = from; half < to; half++) {
            ends[half] = withIdleEdges || basis[half / 2] > 0 ? nodeOf[matrix.ends()[half]] : -1;
          }
        });
    for (int face = 0; face < faces.length; face++) {
      ends[inner + 2 * face] = nodeOf[faces[face]];
      ends[inner + 2 * face + 1] = Graph.boundary(0);
    }
    return new LaplacianGraph(
        OrderedGraph.of(team, nodes, ends, wells(matrix, nodeOf)),
        basis,
        withIdleEdges,
        nodeOf,
        faces);
  }

  /** Returns the level that is coarsened. Each side of an edge has half of its resistance. */
  TwoPointLevel level(Team team, Laplacian laplacian) {
    HostMatrix matrix = laplacian.matrix();
    double[] resistances = new double[ordered.graph().ends().length];
    team.forRanges(
        matrix.edgeCount(),
        (from, to) -> {
          for (int edge = from; edge < to; edge++) {
            resistances[2 * edge] =
                0.5 / (basis[edge] > 0 ? basis[edge] : idleWeight(laplacian, edge));
            resistances[2 * edge + 1] = resistances[2 * edge];
          }
        });
    for (int face = 0; face < faces.length; face++) {
      resistances[matrix.ends().length + 2 * face] = 1 / laplacian.leaks()[faces[face]];
    }
    return new TwoPointLevel(ordered.graph(), resistances);
  }

  /** Returns whether every edge that conducts is in this graph. */
  boolean covers(double[] conductances) {
    for (int edge = 0; !hasIdleEdges && edge < basis.length; edge++) {
      if (conductances[edge] > 0 && basis[edge] == 0) {
        return false;
      }
    }
    return true;
  }

  private static double idleWeight(Laplacian laplacian, int edge) {
    int[] ends = laplacian.matrix().ends();
    double diagonal =
        Math.min(diagonal(laplacian, ends[2 * edge]), diagonal(laplacian, ends[2 * edge + 1]));
    return Math.max(IDLE * diagonal, Laplacian.LEAST_CONDUCTANCE);
  }

  private static double diagonal(Laplacian laplacian, int row) {
    return laplacian.scaling().diagonal(laplacian.matrix(), row);
  }

  /** A graph needs a vertex, so the first row is one if no other is. */
  private static int[] nodes(int rows, IntPredicate isNode) {
    int[] nodeOf = new int[rows];
    int count = 0;
    for (int row = 0; row < nodeOf.length; row++) {
      nodeOf[row] = isNode.test(row) ? count++ : -1;
    }
    nodeOf[0] = count == 0 ? 0 : nodeOf[0];
    return nodeOf;
  }

  /** Returns the nodes of dense rows, of which no two touch. */
  private static BitSet wells(HostMatrix matrix, int[] nodeOf) {
    IndexGroups pattern = matrix.entries().pattern();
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
