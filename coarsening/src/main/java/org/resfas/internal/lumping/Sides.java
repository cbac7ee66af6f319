package org.resfas.internal.lumping;

import java.util.Arrays;
import java.util.BitSet;
import org.resfas.internal.graph.Graph;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.sparse.IndexGroups;

/**
 * The faces of consecutive aggregates, each as one aggregate sees it. An inner face has two sides.
 *
 * @param start where each aggregate's sides start. The other arrays may be longer than they need
 * @param neighbours what lies beyond each side: an aggregate, or a boundary group
 * @param resistances each side's entry of its aggregate's element matrix
 * @param conductances the sum over each side's fine edges
 */
record Sides(int[] start, int[] neighbours, double[] resistances, double[] conductances) {
  /** Aggregates that are worth a thread. */
  static final int GRAIN = Team.GRAIN / 8;

  Sides(int aggregates, int capacity) {
    this(new int[aggregates + 1], new int[capacity], new double[capacity], new double[capacity]);
  }

  /** Puts the sides of several ranges of aggregates end to end. */
  static Sides join(Team team, Sides[] parts) {
    int[] firstAggregate =
        IndexGroups.offsets(parts.length, piece -> parts[piece].aggregateCount());
    int[] firstSide = IndexGroups.offsets(parts.length, piece -> parts[piece].count());
    Sides all = new Sides(firstAggregate[parts.length], firstSide[parts.length]);
    team.forEach(
        parts.length,
        piece -> {
          Sides part = parts[piece];
          int first = firstSide[piece];
          System.arraycopy(part.neighbours, 0, all.neighbours, first, part.count());
          System.arraycopy(part.resistances, 0, all.resistances, first, part.count());
          System.arraycopy(part.conductances, 0, all.conductances, first, part.count());
          for (int a = 1; a <= part.aggregateCount(); a++) {
            all.start[firstAggregate[piece] + a] = first + part.start[a];
          }
        });
    return all;
  }

  /** Returns these sides, or a copy, with room for so many in all. */
  Sides withRoomFor(int count) {
    int length = count + count / 2;
    return count <= neighbours.length
        ? this
        : new Sides(
            start,
            Arrays.copyOf(neighbours, length),
            Arrays.copyOf(resistances, length),
            Arrays.copyOf(conductances, length));
  }

  /** Returns the graph whose half-edges are these sides, in this order at each vertex. */
  Graph pair(Team team, BitSet solitary) {
    int[] firstEdge = new int[start.length];
    team.forRanges(
        aggregateCount(),
        GRAIN,
        (from, to) -> {
          for (int a = from; a < to; a++) {
            for (int side = start[a]; side < start[a + 1]; side++) {
              firstEdge[a + 1] += isTail(a, neighbours[side]) ? 1 : 0;
            }
          }
        });
    for (int a = 0; a < aggregateCount(); a++) {
      firstEdge[a + 1] += firstEdge[a];
    }
    int[] ends = new int[2 * firstEdge[aggregateCount()]];
    int[] halves = new int[count()];
    team.forRanges(
        aggregateCount(),
        GRAIN,
        (from, to) -> {
          for (int a = from; a < to; a++) {
            enterEdges(a, 2 * firstEdge[a], ends, halves);
          }
        });
    return new Graph(
        ends, new IndexGroups(start, halves), new IndexGroups(start, neighbours), solitary);
  }

  /** Writes the resistances by half-edge of the paired graph, and the conductances by edge. */
  void copyToHalves(Team team, Graph graph, double[] byHalf, double[] byEdge) {
    int[] halves = graph.incidence().items();
    team.forRanges(
        count(),
        (from, to) -> {
          for (int side = from; side < to; side++) {
            byHalf[halves[side]] = resistances[side];
            if (halves[side] % 2 == 0) {
              byEdge[halves[side] / 2] = conductances[side];
            }
          }
        });
  }

  private void enterEdges(int aggregate, int firstHalf, int[] ends, int[] halves) {
    for (int side = start[aggregate], half = firstHalf; side < start[aggregate + 1]; side++) {
      int head = neighbours[side];
      if (isTail(aggregate, head)) {
        ends[half] = aggregate;
        ends[half + 1] = head;
        halves[side] = half;
        if (head >= 0) {
          halves[sideFacing(head, aggregate)] = half + 1;
        }
        half += 2;
      }
    }
  }

  private int sideFacing(int aggregate, int neighbour) {
    int side = start[aggregate];
    while (neighbours[side] != neighbour) {
      side++;
    }
    return side;
  }

  /** The tail searches its head's sides, so it is the one with more: a hub is never searched. */
  private boolean isTail(int aggregate, int other) {
    if (other < 0) {
      return true;
    }
    int more = start[aggregate + 1] - start[aggregate] - (start[other + 1] - start[other]);
    return 2 * more + (aggregate < other ? 1 : 0) > 0;
  }

  private int aggregateCount() {
    return start.length - 1;
  }

  private int count() {
    return start[aggregateCount()];
  }
}
