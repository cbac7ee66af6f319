package org.resfas.internal.graph;

import java.util.Arrays;
import org.resfas.internal.sparse.Groups;

/** The faces whose tails lie in one range of aggregates, found in one pass over their edges. */
final class FaceList {
  private final NeighbourSet heads = new NeighbourSet();

  /** The tail and head of each face, where its halves end, and those halves. */
  private int[] ends;

  private int[] halfEnds;
  private int[] halves;
  private int faceCount;
  private int halfCount;

  /** Pairs of a half-edge that leaves the present aggregate, and the place of its face. */
  private int[] leaving = new int[128];

  FaceList(Graph fine, int[] aggregateOf, Groups members, int from, int to) {
    halfEnds = new int[6 * (to - from) + 1];
    ends = new int[2 * halfEnds.length];
    halves = new int[2 * (members.start()[to] - members.start()[from]) + 1];
    for (int aggregate = from; aggregate < to; aggregate++) {
      append(aggregate, findLeaving(fine, aggregateOf, members, aggregate));
    }
  }

  int faceCount() {
    return faceCount;
  }

  int halfCount() {
    return halfCount;
  }

  void copyTo(int[] allEnds, Groups allHalves, int firstFace, int firstHalf) {
    System.arraycopy(ends, 0, allEnds, 2 * firstFace, 2 * faceCount);
    System.arraycopy(halves, 0, allHalves.items(), firstHalf, halfCount);
    for (int face = 0; face < faceCount; face++) {
      allHalves.start()[firstFace + face + 1] = firstHalf + halfEnds[face];
    }
  }

  /** Returns how much of {@link #leaving} it filled. */
  private int findLeaving(Graph fine, int[] aggregateOf, Groups members, int aggregate) {
    int[] start = fine.incidence().start();
    int[] neighbours = fine.neighbours().items();
    int filled = 0;
    heads.clear();
    for (int m = members.start()[aggregate]; m < members.start()[aggregate + 1]; m++) {
      int vertex = members.items()[m];
      leaving = atLeast(leaving, filled + 2 * (start[vertex + 1] - start[vertex]));
      for (int k = start[vertex]; k < start[vertex + 1]; k++) {
        int head = neighbours[k] < 0 ? neighbours[k] : aggregateOf[neighbours[k]];
        leaving[filled] = fine.incidence().items()[k];
        leaving[filled + 1] = head;
        // The pair is kept if the head is a boundary or a later aggregate. A branch would be
        // slower.
        filled += 2 * ((head | (aggregate - head)) >>> 31);
      }
    }
    for (int k = 1; k < filled; k += 2) {
      leaving[k] = heads.add(leaving[k], 1);
    }
    return filled;
  }

  private void append(int aggregate, int filled) {
    halfEnds = atLeast(halfEnds, faceCount + heads.size());
    ends = atLeast(ends, 2 * halfEnds.length);
    halves = atLeast(halves, halfCount + filled / 2);
    int firstFace = faceCount;
    for (int place = 0; place < heads.size(); place++, faceCount++) {
      ends[2 * faceCount] = aggregate;
      ends[2 * faceCount + 1] = heads.key(place);
      // It points at the face's start for now, and moves to its end as that is filled.
      halfEnds[faceCount] = halfCount;
      halfCount += (int) heads.sum(place);
    }
    for (int k = 0; k < filled; k += 2) {
      halves[halfEnds[firstFace + leaving[k + 1]]++] = leaving[k];
    }
  }

  private static int[] atLeast(int[] array, int length) {
    return length <= array.length ? array : Arrays.copyOf(array, length + length / 2);
  }
}
