package org.resfas.internal.sparse;

import java.util.Arrays;

/**
 * Nested dissection by level sets (George and Liu, 1978): an order that keeps the fill of a
 * factorization small. The middle level of a breadth-first search separates a part of the graph,
 * and comes after the pieces that it leaves.
 */
public final class NestedDissection {

  /** A part of this size has too little fill to be worth a separator. */
  private static final int SMALLEST_PART = 8;

  /** A node with this many times the mean number of neighbours, as a well has, comes last. */
  private static final int HUB = 8;

  private final IndexGroups neighbours;
  private final int[] order;
  private final boolean[] placed;
  private final int[] queue;

  /** By node, its level in the last search; negative between searches. */
  private final int[] levels;

  private int unplaced;

  private NestedDissection(IndexGroups neighbours) {
    this.neighbours = neighbours;
    unplaced = neighbours.count();
    order = new int[unplaced];
    placed = new boolean[unplaced];
    queue = new int[unplaced];
    levels = new int[unplaced];
    Arrays.fill(levels, -1);
  }

  /** Returns the nodes of a symmetric pattern in their new order. */
  public static int[] of(IndexGroups neighbours) {
    NestedDissection dissection = new NestedDissection(neighbours);
    int n = neighbours.count();
    for (int node = 0; node < n; node++) {
      if ((long) neighbours.size(node) * n > (long) HUB * neighbours.items().length) {
        dissection.place(node);
      }
    }
    for (int node = 0; node < n; node++) {
      while (!dissection.placed[node]) {
        dissection.separate(node);
      }
    }
    return dissection.order;
  }

  /** Places a separator of the part that a node lies in, or all of a small part. */
  private void separate(int node) {
    int size = search(node);
    forget(size);
    search(queue[size - 1]);
    int middle = levels[queue[size / 2]];
    for (int i = 0; i < size; i++) {
      if (size <= SMALLEST_PART || levels[queue[i]] == middle) {
        place(queue[i]);
      }
    }
    forget(size);
  }

  private int search(int root) {
    int size = 0;
    queue[size++] = root;
    levels[root] = 0;
    for (int next = 0; next < size; next++) {
      int node = queue[next];
      for (int k = neighbours.start()[node]; k < neighbours.start()[node + 1]; k++) {
        int other = neighbours.items()[k];
        if (!placed[other] && levels[other] < 0) {
          levels[other] = levels[node] + 1;
          queue[size++] = other;
        }
      }
    }
    return size;
  }

  private void forget(int size) {
    for (int i = 0; i < size; i++) {
      levels[queue[i]] = -1;
    }
  }

  private void place(int node) {
    placed[node] = true;
    order[--unplaced] = node;
  }
}
