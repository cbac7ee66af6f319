package org.resfas.internal.layout;

import org.resfas.internal.graph.Graph;
import org.resfas.internal.sparse.IndexGroups;

/**
 * Tells a grid in its natural order from any other graph, without geometry: if v and w are linked
 * in a grid, so are v + 1 and w + 1.
 */
final class Regularity {
  /**
   * A box has 0.99 of such links, Reek with its faults 0.94, Drogon with its many holes 0.92, and a
   * mesh under 0.4. Below this share, full slots gain more than vector loads do.
   */
  private static final double LEAST_SHARE = 0.93;

  private static final int SAMPLES = 1000;

  /** A vertex with more neighbours is a hub, and says nothing of the grid. */
  private static final int MOST_NEIGHBOURS = 32;

  private Regularity() {}

  static boolean isGridLike(Graph graph) {
    IndexGroups neighbours = graph.neighbours();
    int last = graph.vertexCount() - 1;
    int links = 0;
    int repeated = 0;
    for (int sample = 0; sample < Math.min(last, SAMPLES); sample++) {
      // Steps of the golden ratio fall in with no period of the grid.
      int v = (int) ((last * Integer.toUnsignedLong(sample * 0x9E3779B9)) >>> 32);
      if (neighbours.size(v) <= MOST_NEIGHBOURS && neighbours.size(v + 1) <= MOST_NEIGHBOURS) {
        for (int k = neighbours.start()[v]; k < neighbours.start()[v + 1]; k++) {
          int other = neighbours.items()[k];
          links += other >= 0 ? 1 : 0;
          repeated += other >= 0 && isLinked(neighbours, v + 1, other + 1) ? 1 : 0;
        }
      }
    }
    return repeated > LEAST_SHARE * links;
  }

  private static boolean isLinked(IndexGroups neighbours, int vertex, int other) {
    for (int k = neighbours.start()[vertex]; k < neighbours.start()[vertex + 1]; k++) {
      if (neighbours.items()[k] == other) {
        return true;
      }
    }
    return false;
  }
}
