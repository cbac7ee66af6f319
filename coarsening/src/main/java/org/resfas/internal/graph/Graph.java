package org.resfas.internal.graph;

import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.sparse.IndexGroups;

/**
 * Vertices and directed edges. Edge e has two halves: 2e at its tail and 2e + 1 at its head, so the
 * other half of h is {@code h ^ 1}. The head of a boundary edge is no vertex but a {@link
 * #boundary} group. An edge with no vertex at either end is unused.
 *
 * @param ends the vertex of each half-edge
 * @param incidence the half-edges of each vertex
 * @param neighbours for each of those, what lies at the other end
 * @param solitary the vertices that stay alone on every level, as wells do. No two of them touch
 */
public record Graph(int[] ends, IndexGroups incidence, IndexGroups neighbours, BitSet solitary) {
  public static Graph of(Team team, int vertexCount, int[] ends, BitSet solitary) {
    IndexGroups incidence = IndexGroups.byKey(team, ends, vertexCount);
    int[] halves = incidence.items();
    int[] others = new int[halves.length];
    team.forRanges(
        others.length,
        (from, to) -> {
          for (int k = from; k < to; k++) {
            others[k] = ends[halves[k] ^ 1];
          }
        });
    return new Graph(ends, incidence, new IndexGroups(incidence.start(), others), solitary);
  }

  /** Returns what stands for a boundary group among the ends: a negative number. Self-inverse. */
  public static int boundary(int group) {
    return -1 - group;
  }

  /** Returns 1 if flux along the edge leaves through this half, and -1 if it enters. */
  public static int outwardSign(int half) {
    return 1 - 2 * (half & 1);
  }

  /** Returns the value of the edge of each item of the incidence. */
  public double[] byIncidence(Team team, IntToDoubleFunction ofEdge) {
    int[] halves = incidence.items();
    double[] values = new double[halves.length];
    team.forRanges(
        halves.length,
        (from, to) -> {
          for (int k = from; k < to; k++) {
            values[k] = ofEdge.applyAsDouble(halves[k] >> 1);
          }
        });
    return values;
  }

  public int vertexCount() {
    return incidence.count();
  }

  public int edgeCount() {
    return ends.length / 2;
  }

  public int tail(int edge) {
    return ends[2 * edge];
  }

  public int head(int edge) {
    return ends[2 * edge + 1];
  }
}
