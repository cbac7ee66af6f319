package org.resfas.internal.graph;

import java.util.Arrays;

/** The connected parts of a set: which one each item is in. */
public record Components(int[] labels, int count) {
  /** Returns the components of a graph's vertices, numbered in the order of their first ones. */
  public static Components of(Graph graph) {
    return of(graph, new int[graph.vertexCount()]);
  }

  /** Returns those that remain if edges between different groups are cut. */
  public static Components of(Graph graph, int[] groups) {
    int[] parents = singletons(groups.length);
    for (int edge = 0; edge < graph.edgeCount(); edge++) {
      int tail = graph.tail(edge);
      int head = graph.head(edge);
      if (tail >= 0 && head >= 0 && groups[tail] == groups[head]) {
        join(parents, tail, head);
      }
    }
    return of(parents);
  }

  /** Numbers the trees of a forest that {@link #join} made, and overwrites it. */
  public static Components of(int[] parents) {
    int count = 0;
    for (int i = 0; i < parents.length; i++) {
      parents[i] = parents[i] == i ? count++ : parents[parents[i]];
    }
    return new Components(parents, count);
  }

  public static int[] singletons(int count) {
    int[] parents = new int[count];
    Arrays.setAll(parents, i -> i);
    return parents;
  }

  /** Keeps every parent below its child, which {@link #of(int[])} relies on. */
  public static void join(int[] parents, int a, int b) {
    int rootA = root(parents, a);
    int rootB = root(parents, b);
    parents[Math.max(rootA, rootB)] = Math.min(rootA, rootB);
  }

  /** Returns values by vertex, less their mean over each component. */
  public double[] lessMeans(double[] values) {
    double[] sums = new double[count];
    int[] sizes = new int[count];
    for (int v = 0; v < values.length; v++) {
      sums[labels[v]] += values[v];
      sizes[labels[v]]++;
    }
    double[] result = new double[values.length];
    Arrays.setAll(result, v -> values[v] - sums[labels[v]] / sizes[labels[v]]);
    return result;
  }

  /** Returns each component's vertex of the greatest weight. */
  public int[] heaviest(double[] weights) {
    int[] best = new int[count];
    Arrays.fill(best, -1);
    for (int v = 0; v < weights.length; v++) {
      if (best[labels[v]] < 0 || weights[v] > weights[best[labels[v]]]) {
        best[labels[v]] = v;
      }
    }
    return best;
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
