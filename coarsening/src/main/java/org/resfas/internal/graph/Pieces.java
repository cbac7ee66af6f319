package org.resfas.internal.graph;

import java.util.Arrays;

/** The connected pieces of a graph, numbered from 0. */
public record Pieces(int[] pieceOf, int count) {
  /** Returns the components. */
  public static Pieces of(Graph graph) {
    return of(graph, new int[graph.vertexCount()]);
  }

  /** Returns the pieces that remain if edges between different labels are cut. */
  public static Pieces of(Graph graph, int[] labels) {
    int[] pieceOf = new int[labels.length];
    Arrays.fill(pieceOf, -1);
    int[] queue = new int[labels.length];
    int count = 0;
    for (int seed = 0, end = 0; seed < labels.length; seed++) {
      if (pieceOf[seed] >= 0) {
        continue;
      }
      pieceOf[seed] = count;
      queue[end] = seed;
      for (int next = end++; next < end; next++) {
        for (int half : graph.incidence().get(queue[next])) {
          int other = graph.ends()[half ^ 1];
          if (other >= 0 && pieceOf[other] < 0 && labels[other] == labels[seed]) {
            pieceOf[other] = count;
            queue[end++] = other;
          }
        }
      }
      count++;
    }
    return new Pieces(pieceOf, count);
  }

  /** Returns values by vertex, less their mean over each piece. */
  public double[] lessMeans(double[] values) {
    double[] sums = new double[count];
    int[] sizes = new int[count];
    for (int v = 0; v < values.length; v++) {
      sums[pieceOf[v]] += values[v];
      sizes[pieceOf[v]]++;
    }
    double[] result = new double[values.length];
    Arrays.setAll(result, v -> values[v] - sums[pieceOf[v]] / sizes[pieceOf[v]]);
    return result;
  }

  /** Returns each piece's vertex of the greatest weight. */
  public int[] heaviest(double[] weights) {
    int[] best = new int[count];
    Arrays.fill(best, -1);
    for (int v = 0; v < weights.length; v++) {
      if (best[pieceOf[v]] < 0 || weights[v] > weights[best[pieceOf[v]]]) {
        best[pieceOf[v]] = v;
      }
    }
    return best;
  }
}
