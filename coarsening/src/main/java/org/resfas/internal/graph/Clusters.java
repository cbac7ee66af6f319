package org.resfas.internal.graph;

import java.util.Arrays;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.sparse.Groups;
import org.resfas.internal.sparse.SparseMatrix;

/**
 * Sets of vertices on their way to becoming aggregates.
 *
 * @param links the conductance between two clusters
 * @param weights the sum, over each cluster's vertices, of the conductances of their edges
 */
record Clusters(SparseMatrix links, int[] sizes, double[] weights) {
  /** Returns each vertex as a cluster. Solitary ones get no links. */
  static Clusters of(Team team, Graph graph, double[] conductances) {
    int n = graph.vertexCount();
    int[] start = graph.incidence().start();
    int[] halves = graph.incidence().items();
    boolean anySolitary = !graph.solitary().isEmpty();
    double[] weights = new double[n];
    SparseMatrix links =
        SparseMatrix.ofRows(
            team,
            n,
            n,
            (v, row) -> {
              for (int k = start[v]; k < start[v + 1]; k++) {
                int other = graph.ends()[halves[k] ^ 1];
                weights[v] += conductances[halves[k] >> 1];
                if (other >= 0
                    && !(anySolitary && (graph.solitary().get(v) || graph.solitary().get(other)))) {
                  row.add(other, conductances[halves[k] >> 1]);
                }
              }
            });
    int[] sizes = new int[n];
    Arrays.fill(sizes, 1);
    return new Clusters(links, sizes, weights);
  }

  int count() {
    return sizes.length;
  }

  /**
   * Returns the Rayleigh quotient of the mode that would separate a cluster from a neighbour, were
   * they merged. It bounds the merged cluster's lowest eigenvalue, so where it is small, one mode
   * is not enough.
   */
  double quality(int cluster, int link) {
    double other = weights[links.columns()[link]];
    return links.values()[link] / weights[cluster] * ((weights[cluster] + other) / other);
  }

  Clusters merged(Team team, int[] mergedInto, int count) {
    Groups members = Groups.byKey(team, mergedInto, count);
    int[] mergedSizes = new int[count];
    double[] mergedWeights = new double[count];
    SparseMatrix mergedLinks =
        SparseMatrix.ofRows(
            team,
            count,
            count,
            (cluster, row) -> {
              for (int m = members.start()[cluster]; m < members.start()[cluster + 1]; m++) {
                int i = members.items()[m];
                mergedSizes[cluster] += sizes[i];
                mergedWeights[cluster] += weights[i];
                for (int k = links.start()[i]; k < links.start()[i + 1]; k++) {
                  if (mergedInto[links.columns()[k]] != cluster) {
                    row.add(mergedInto[links.columns()[k]], links.values()[k]);
                  }
                }
              }
            });
    return new Clusters(mergedLinks, mergedSizes, mergedWeights);
  }
}
