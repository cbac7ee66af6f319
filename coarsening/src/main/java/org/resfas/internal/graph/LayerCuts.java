package org.resfas.internal.graph;

import org.resfas.internal.parallel.Team;

/**
 * Cuts a graph's vertices into ranges of about equal size, between two layers where it can.
 * Matching that starts in the middle of a layer is out of step with the layers beside it, and the
 * aggregates there are then no boxes. No geometry is needed: neighbours across such a cut are far
 * apart in number.
 */
final class LayerCuts {
  /** A cut may move by this share of a range. */
  private static final int LEEWAY = 12;

  private LayerCuts() {}

  /** Returns the bounds of the ranges. */
  static int[] of(Graph graph, int pieces) {
    int n = graph.vertexCount();
    int reach = n / pieces / LEEWAY;
    int[] cuts = new int[pieces + 1];
    cuts[pieces] = n;
    for (int piece = 1; piece < pieces; piece++) {
      int even = Team.cut(n, pieces, piece);
      cuts[piece] = even;
      for (int distance = 1, widest = gap(graph, even); distance < reach; distance++) {
        for (int cut = even - distance; cut <= even + distance; cut += 2 * distance) {
          // The nearest wins among gaps of about the same width.
          if (gap(graph, cut) > 2L * widest) {
            widest = gap(graph, cut);
            cuts[piece] = cut;
          }
        }
      }
    }
    return cuts;
  }

  /** Returns the length of the shortest link across a cut from either vertex beside it. */
  private static int gap(Graph graph, int cut) {
    int[] start = graph.neighbours().start();
    int[] neighbours = graph.neighbours().items();
    int shortest = graph.vertexCount();
    for (int k = start[cut - 1]; k < start[cut]; k++) {
      shortest = neighbours[k] >= cut ? Math.min(shortest, neighbours[k] - cut + 1) : shortest;
    }
    for (int k = start[cut]; k < start[cut + 1]; k++) {
      boolean across = neighbours[k] >= 0 && neighbours[k] < cut;
      shortest = across ? Math.min(shortest, cut - neighbours[k]) : shortest;
    }
    return shortest;
  }
}
