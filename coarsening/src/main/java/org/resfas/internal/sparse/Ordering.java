package org.resfas.internal.sparse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.resfas.internal.parallel.Team;

/**
 * An order of a graph's nodes under which a triangular sweep runs in parallel and still drops no
 * coupling: blocks that do not touch come first, then the separators between them. Negative
 * neighbours are ignored.
 */
public record Ordering(int[] order, SweepSchedule schedule) {
  private static final int SMALLEST_BLOCK = 1024;

  /**
   * Two blocks converge as one does, but each further cut weakens the factors, so must be worth it.
   */
  private static final int SMALLEST_OF_MANY = 8192;

  private static final int PLACED = Integer.MAX_VALUE;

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
          if (items[k] >= 0 && !seen[items[k]]) {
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
  public static Ordering inBlocks(Team team, Groups neighbours, int[] given, int... last) {
    int[] order = new int[given.length];
    int[] blockOf = new int[given.length];
    for (int node : last) {
      blockOf[node] = PLACED;
    }
    int[] rest =
        last.length == 0
            ? given
            : Arrays.stream(given).filter(node -> blockOf[node] == 0).toArray();
    List<int[]> phases = new ArrayList<>();
    int placed = 0;
    while (rest.length > 0) {
      int[][] separators = new int[blockCount(team, rest.length)][];
      int[][] blocks = split(team, neighbours, rest, blockOf, separators);
      int[] bounds = new int[blocks.length + 1];
      bounds[0] = placed;
      for (int block = 0; block < blocks.length; block++) {
        System.arraycopy(blocks[block], 0, order, placed, blocks[block].length);
        placed += blocks[block].length;
        bounds[block + 1] = placed;
      }
      phases.add(bounds);
      rest = Arrays.stream(separators).flatMapToInt(Arrays::stream).toArray();
    }
    if (last.length > 0) {
      System.arraycopy(last, 0, order, placed, last.length);
      phases.add(new int[] {placed, order.length});
    }
    return new Ordering(order, new SweepSchedule(phases.toArray(int[][]::new)));
  }

  private static int blockCount(Team team, int nodes) {
    return Math.max(
        Math.min(2, team.pieces(nodes, SMALLEST_BLOCK)), team.pieces(nodes, SMALLEST_OF_MANY));
  }

  /** Returns one phase's blocks, and writes what was taken out of each to {@code separators}. */
  private static int[][] split(
      Team team, Groups neighbours, int[] nodes, int[] blockOf, int[][] separators) {
    int count = separators.length;
    if (count == 1) {
      separators[0] = new int[0];
      return new int[][] {nodes};
    }
    team.forEach(
        count,
        block -> {
          int to = Team.cut(nodes.length, count, block + 1);
          for (int k = Team.cut(nodes.length, count, block); k < to; k++) {
            blockOf[nodes[k]] = block;
          }
        });
    boolean[] separates = new boolean[blockOf.length];
    team.forRanges(
        blockOf.length, (from, to) -> markSeparators(neighbours, blockOf, separates, from, to));
    int[][] blocks = new int[count][];
    team.forEach(
        count,
        block -> {
          int from = Team.cut(nodes.length, count, block);
          int size = Team.cut(nodes.length, count, block + 1) - from;
          int[] sorted = new int[size];
          int kept = 0;
          for (int k = 0, deferred = size; k < size; k++) {
            // Pairs of blocks run towards their separator, so a chain through it factors exactly.
            int node = nodes[block % 2 == 0 ? from + k : from + size - 1 - k];
            sorted[separates[node] ? --deferred : kept++] = node;
            blockOf[node] = PLACED;
          }
          blocks[block] = Arrays.copyOf(sorted, kept);
          separators[block] = Arrays.copyOfRange(sorted, kept, size);
        });
    return blocks;
  }

  /** Marks the nodes of a range that touch an earlier block. */
  private static void markSeparators(
      Groups neighbours, int[] blockOf, boolean[] separates, int from, int to) {
    int[] start = neighbours.start();
    int[] items = neighbours.items();
    for (int node = from; node < to; node++) {
      int block = blockOf[node];
      for (int k = start[node]; block != 0 && block != PLACED && k < start[node + 1]; k++) {
        separates[node] |= items[k] >= 0 && blockOf[items[k]] < block;
      }
    }
  }
}
