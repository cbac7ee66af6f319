package org.resfas.internal.linear;

import java.util.Arrays;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.sparse.IndexGroups;

/**
 * Trees of two-way edges, along which the factors of a {@link Symmetrization} are carried.
 *
 * @param order the rows, tree by tree, and each after its parent
 * @param links by row, the half that leads from its parent to it; negative at a root
 * @param parents for each row in order, its parent; negative at a root
 */
record SpanningForest(int[] order, int[] links, int[] parents) {
  static SpanningForest of(HostMatrix matrix) {
    int n = matrix.size();
    IndexGroups halves = IndexGroups.byKey(matrix.ends(), n);
    int[] order = new int[n];
    int[] links = new int[n];
    int[] parents = new int[n];
    boolean[] reached = new boolean[n];
    for (int root = 0, count = 0, next = 0; root < n; root++) {
      if (!reached[root]) {
        reached[root] = true;
        links[root] = -1;
        parents[count] = -1;
        order[count++] = root;
      }
      for (; next < count; next++) {
        for (int k = halves.start()[order[next]]; k < halves.start()[order[next] + 1]; k++) {
          int half = halves.items()[k];
          int other = matrix.ends()[half ^ 1];
          if (!reached[other] && matrix.isTwoWay(half / 2)) {
            reached[other] = true;
            links[other] = half;
            parents[count] = order[next];
            order[count++] = other;
          }
        }
      }
    }
    return new SpanningForest(order, links, parents);
  }

  /** Returns the logarithms of factors that make the trees symmetric, with a mean of 0 in each. */
  double[] logarithms(HostMatrix matrix) {
    double[] logs = new double[order.length];
    for (int k = 0; k < order.length; k++) {
      if (parents[k] >= 0) {
        logs[order[k]] = logs[parents[k]] + Math.log(matrix.ratio(links[order[k]]));
      }
    }
    centre(logs);
    return logs;
  }

  /** Gives each tree's values a mean of zero. */
  void centre(double[] values) {
    for (int first = 0, end = 1; first < order.length; first = end++) {
      while (end < order.length && parents[end] >= 0) {
        end++;
      }
      double mean =
          Arrays.stream(order, first, end).mapToDouble(row -> values[row]).average().orElse(0);
      Arrays.stream(order, first, end).forEach(row -> values[row] -= mean);
    }
  }

  /** Returns, for each row j, {@code d_j a_ji / (d_i a_ij)} with its parent i, or else d_j. */
  double[] skews(Team team, HostMatrix matrix, double[] factors) {
    double[] skews = new double[order.length];
    team.forRanges(
        skews.length,
        (from, to) -> {
          for (int j = from; j < to; j++) {
            double carried =
                links[j] < 0 ? 1 : factors[matrix.ends()[links[j]]] * ratio(matrix, links[j]);
            skews[j] = factors[j] / carried;
          }
        });
    return skews;
  }

  /** A link that has stopped conducting says nothing of the factors. */
  private static double ratio(HostMatrix matrix, int link) {
    return matrix.isTwoWay(link / 2) ? matrix.ratio(link) : 1;
  }

  /** Returns the factors that give another matrix the same {@link #skews}. */
  double[] factors(Team team, HostMatrix matrix, double[] skews) {
    double[] factors = new double[order.length];
    team.forRanges(
        factors.length,
        (from, to) -> {
          for (int j = from; j < to; j++) {
            factors[j] = links[j] < 0 ? skews[j] : skews[j] * ratio(matrix, links[j]);
          }
        });
    for (int k = 0; k < order.length; k++) {
      factors[order[k]] *= parents[k] < 0 ? 1 : factors[parents[k]];
    }
    return factors;
  }
}
