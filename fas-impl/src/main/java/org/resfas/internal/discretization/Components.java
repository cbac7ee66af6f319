package org.resfas.internal.discretization;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.resfas.api.Grid;

/** The connected parts of a set: which one each item is in. */
record Components(int[] labels, int count) {
  /** Returns the parts of a grid's cells and wells, under its open connections alone. */
  static Components of(Grid grid, IntPredicate open) {
    int[] parents = singletons(grid.cellCount() + grid.wellCount());
    for (int c = 0; c < grid.connectionCount(); c++) {
      if (open.test(c)) {
        join(parents, grid.cellA(c), grid.cellB(c));
      }
    }
    return of(parents);
  }

  /** Numbers the trees of a forest that {@link #join} made, and overwrites it. */
  static Components of(int[] parents) {
    int count = 0;
    for (int i = 0; i < parents.length; i++) {
      parents[i] = parents[i] == i ? count++ : parents[parents[i]];
    }
    return new Components(parents, count);
  }

  static int[] singletons(int count) {
    int[] parents = new int[count];
    Arrays.setAll(parents, i -> i);
    return parents;
  }

  /** Keeps every parent below its child, which {@link #of(int[])} relies on. */
  static void join(int[] parents, int a, int b) {
    int rootA = root(parents, a);
    int rootB = root(parents, b);
    parents[Math.max(rootA, rootB)] = Math.min(rootA, rootB);
  }

  private static int root(int[] parents, int item) {
    int i = item;
    while (parents[i] != i) {
      parents[i] = parents[parents[i]];
      i = parents[i];
    }
    return i;
  }
}
