package org.resfas.internal.equation;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.resfas.internal.graph.Graph;

/** The connected parts of a set: which one each item is in. */
record Components(int[] labels, int count) {
  /** Returns the parts of a graph under the open ones among its first edges. */
  static Components of(Graph graph, int edges, IntPredicate open) {
    int[] parents = singletons(graph.vertexCount());
    for (int e = 0; e < edges; e++) {
      if (open.test(e)) {
        join(parents, graph.tail(e), graph.head(e));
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
