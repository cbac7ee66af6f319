package org.resfas.internal.graph;

import java.util.Arrays;
import org.resfas.internal.parallel.Team;

/**
 * Cuts a graph's vertices into ranges of about equal size, between two layers where it can.
 * Matching that starts in the middle of a layer is out of step with the layers beside it, and the
 * aggregates there are then no boxes. No geometry is needed: neighbours across such a cut are far
 * apart in number.
 */
final class LayerCuts {
  /** A cut may move by this share of all vertices, and by no more than half a range. */
  private static final int LEEWAY = 24;

  private static final int SAMPLES = 15;

  private LayerCuts() {}

  /** Returns the bounds of one range for each thread, or for each layer if those are fewer. */
  static int[] of(Team team, Graph graph) {
    int n = graph.vertexCount();
    int pieces = team.pieces(n, Math.max(Team.GRAIN, layerSize(graph)));
    int reach = Math.min(n / LEEWAY, n / pieces / 2);
    int[] cuts = new int[pieces + 1];
    cuts[pieces] = n;
    team.forEach(pieces - 1, i -> cuts[i + 1] = near(graph, Team.cut(n, pieces, i + 1), reach));
    return cuts;
  }

  /** Returns the length of a typical vertex's longest link. */
  private static int layerSize(Graph graph) {
    int[] longest = new int[SAMPLES];
    for (int i = 0; i < SAMPLES; i++) {
      int vertex = Team.cut(graph.vertexCount(), SAMPLES, i);
      for (int other : graph.neighbours().get(vertex)) {
        longest[i] = Math.max(longest[i], other < 0 ? 0 : Math.abs(other - vertex));
      }
    }
    Arrays.sort(longest);
    // Two ranges always pay.
    return Math.min(longest[SAMPLES / 2], graph.vertexCount() / 2);
  }

  private static int near(Graph graph, int even, int reach) {
    int best = even;
    for (int distance = 1, widest = gap(graph, even); distance < reach; distance++) {
      for (int cut = even - distance; cut <= even + distance; cut += 2 * distance) {
        // The nearest wins among gaps of about the same width.
        if (gap(graph, cut) > 2L * widest) {
          widest = gap(graph, cut);
          best = cut;
        }
      }
    }
    return best;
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
