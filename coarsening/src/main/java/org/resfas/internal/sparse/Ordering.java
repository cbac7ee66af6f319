package org.resfas.internal.sparse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.resfas.internal.parallel.Team;

/**
 * A numbering of a graph's nodes under which a triangular sweep runs in parallel and still drops no
 * coupling: blocks that do not touch come first, then the separators between them.
 *
 * @param oldOf the old number of each new one
 * @param newOf the new number of each old one
 */
public record Ordering(int[] oldOf, int[] newOf, Schedule schedule) {
  private static final int SMALLEST_BLOCK = 1024;

  /** Returns the nodes in breadth-first order, which keeps neighbours close in memory. */
  public static int[] breadthFirst(Groups neighbours) {
    int[] start = neighbours.start();
    int[] items = neighbours.items();
    int[] order = new int[neighbours.count()];
    boolean[] seen = new boolean[order.length];
    int size = 0;
    for (int root = 0, next = 0; root < order.length; root++) {
      if (!seen[root]) {
        seen[root] = true;
        order[size++] = root;
      }
      for (; next < size; next++) {
        for (int k = start[order[next]]; k < start[order[next] + 1]; k++) {
          if (!seen[items[k]]) {
            seen[items[k]] = true;
            order[size++] = items[k];
          }
        }
      }
    }
    return order;
  }

  /**
   * Cuts a given order of the nodes into one block per thread, and the separators likewise. The
   * nodes in {@code last} may touch any other, and come at the end.
   */
  public static Ordering inBlocks(Team team, Groups neighbours, int[] order, int... last) {
    int[] oldOf = new int[order.length];
    int[] blockOf = new int[order.length];
    List<int[]> phases = new ArrayList<>();
    int placed = 0;
    for (int node : last) {
      blockOf[node] = Integer.MAX_VALUE;
    }
    int[] rest =
        last.length == 0
            ? order
            : Arrays.stream(order).filter(node -> blockOf[node] == 0).toArray();
    while (rest.length > 0) {
      int blocks = team.pieces(rest.length, SMALLEST_BLOCK);
      boolean[] separates = findSeparators(team, neighbours, rest, blocks, blockOf);
      int[] bounds = new int[blocks + 1];
      int[] deferred = new int[rest.length];
      int deferredCount = 0;
      bounds[0] = placed;
      for (int block = 0; block < blocks; block++) {
        int from = Team.cut(rest.length, blocks, block);
        int to = Team.cut(rest.length, blocks, block + 1);
        for (int k = from; k < to; k++) {
          // Pairs of blocks run towards their separator, so a chain through it factors exactly.
          int place = block % 2 == 0 ? k : from + to - 1 - k;
          if (separates[place]) {
            deferred[deferredCount++] = rest[place];
          } else {
            oldOf[placed++] = rest[place];
            blockOf[rest[place]] = Integer.MAX_VALUE;
          }
        }
        bounds[block + 1] = placed;
      }
      phases.add(bounds);
      rest = Arrays.copyOf(deferred, deferredCount);
    }
    if (last.length > 0) {
      System.arraycopy(last, 0, oldOf, placed, last.length);
      phases.add(new int[] {placed, oldOf.length});
    }
    int[] newOf = blockOf;
    for (int i = 0; i < oldOf.length; i++) {
      newOf[oldOf[i]] = i;
    }
    return new Ordering(oldOf, newOf, new Schedule(phases.toArray(int[][]::new)));
  }

  /** Marks, by their place in {@code nodes}, those that touch an earlier block. */
  private static boolean[] findSeparators(
      Team team, Groups neighbours, int[] nodes, int blocks, int[] blockOf) {
    boolean[] separates = new boolean[nodes.length];
    if (blocks == 1) {
      return separates;
    }
    team.forEach(
        blocks,
        block -> {
          int to = Team.cut(nodes.length, blocks, block + 1);
          for (int k = Team.cut(nodes.length, blocks, block); k < to; k++) {
            blockOf[nodes[k]] = block;
          }
        });
    int[] start = neighbours.start();
    int[] items = neighbours.items();
    team.forRanges(
        nodes.length,
        (from, to) -> {
          for (int k = from; k < to; k++) {
            for (int l = start[nodes[k]]; l < start[nodes[k] + 1]; l++) {
              separates[k] |= blockOf[items[l]] < blockOf[nodes[k]];
            }
          }
        });
    return separates;
  }
}
