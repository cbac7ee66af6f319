package org.resfas.internal.linear;

import java.util.Arrays;
import org.resfas.internal.parallel.Team;

/** Measures how far new values of a matrix are from those that a cycle was made for. */
final class MatrixChange {
  /** Rescaling follows a change that is even over a row, up to this factor. */
  private static final double MOST_UNEVEN = 30;

  /**
   * A host's Krylov method makes up at no cost for rows that have moved by this share of their
   * size, on average. More in every row could be a drift, which adds up across the grid.
   */
  private static final double SLIGHT = 0.005;

  /** No row may have moved by this much, as that of a well does when its control switches. */
  private static final double GROSS = 3;

  /** The share by which the sum of all leaks may change. */
  private static final double MOST_LEAK_CHANGE = 0.3;

  private MatrixChange() {}

  /** Returns whether an inverse of a matrix still preconditions it with other values. */
  static boolean isSlight(Team team, HostMatrix matrix, double[] values) {
    double[] sums = new double[matrix.size()];
    double moved = team.sum(sums.length, (from, to) -> distances(matrix, values, sums, from, to));
    return moved <= SLIGHT * sums.length && leaksAlike(team, matrix, sums);
  }

  /**
   * Adds up how far rows have moved, and writes their new sums, as {@link HostMatrix#rowSums} has
   * them.
   */
  private static double distances(
      HostMatrix matrix, double[] values, double[] sums, int from, int to) {
    int[] start = matrix.entries().start();
    double[] before = matrix.entries().values();
    double moved = 0;
    for (int i = from; i < to && moved <= SLIGHT * sums.length; i++) {
      double distance = 0;
      double size = 0;
      double growth = 0;
      for (int k = start[i]; k < start[i + 1]; k++) {
        distance += Math.abs(values[k] - before[k]);
        size += Math.abs(values[k]);
        growth += values[k] - before[k];
      }
      size = Math.min(size, matrix.sizes()[i]);
      if (distance > GROSS * size) {
        return Double.POSITIVE_INFINITY;
      }
      moved += distance > 0 ? distance / size : 0;
      sums[i] = matrix.rowSums()[i] + matrix.sign(i) * growth;
    }
    return moved;
  }

  /** Leaks may be a millionth of the entries, and yet they alone set the level of pressure. */
  private static boolean leaksAlike(Team team, HostMatrix matrix, double[] sums) {
    double before = totalLeak(team, matrix, matrix.rowSums());
    double after = totalLeak(team, matrix, sums);
    return Math.abs(after - before) <= MOST_LEAK_CHANGE * Math.min(before, after);
  }

  private static double totalLeak(Team team, HostMatrix matrix, double[] sums) {
    return team.sum(
        sums.length,
        (from, to) -> {
          double total = 0;
          for (int i = from; i < to; i++) {
            total += matrix.isDecoupled(i) ? 0 : sums[i] / matrix.sizes()[i];
          }
          return total;
        });
  }

  /**
   * Returns the share of rows whose conductances have changed so unevenly that their aggregates no
   * longer fit.
   *
   * @param basis by edge, the conductances that the aggregates were made for
   */
  static double unevenShare(Team team, double[] basis, Laplacian laplacian) {
    double[] now = laplacian.conductances();
    // This test is the stricter, and takes a fraction of the time.
    if (mostRise(team, basis, now) * mostRise(team, now, basis) <= MOST_UNEVEN) {
      return 0;
    }
    int[] ends = laplacian.matrix().ends();
    double[] most = new double[laplacian.matrix().size()];
    double[] least = new double[most.length];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    for (int half = 0; half < ends.length; half++) {
      if (now[half / 2] > 0 || basis[half / 2] > 0) {
        double rise = now[half / 2] / basis[half / 2];
        most[ends[half]] = Math.max(most[ends[half]], rise);
        least[ends[half]] = Math.min(least[ends[half]], rise);
      }
    }
    int uneven = 0;
    for (int row = 0; row < most.length; row++) {
      boolean switched = least[row] == 0 || most[row] == Double.POSITIVE_INFINITY;
      uneven += switched || most[row] > MOST_UNEVEN * least[row] ? 1 : 0;
    }
    return (double) uneven / most.length;
  }

  private static double mostRise(Team team, double[] before, double[] after) {
    return team.max(
        after.length,
        (from, to) -> {
          double most = 0;
          for (int edge = from; edge < to; edge++) {
            if (after[edge] > most * before[edge]) {
              most = after[edge] / before[edge];
            }
          }
          return most;
        });
  }
}
