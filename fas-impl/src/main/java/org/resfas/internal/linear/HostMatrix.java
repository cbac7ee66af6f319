package org.resfas.internal.linear;

import org.resfas.api.SquareMatrix;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.sparse.Groups;
import org.resfas.internal.sparse.SparseMatrix;

/**
 * A host's matrix, on a symmetric pattern. Each pair of entries off the diagonal is an edge, whose
 * halves are numbered as in a graph.
 *
 * @param ends the row of each half; its column is the row of the other half
 * @param places where each half is among the entries
 * @param sizes the sum of magnitudes in each row
 */
record HostMatrix(
    SparseMatrix entries, int[] ends, int[] places, double[] diagonal, double[] sizes) {
  static HostMatrix of(Team team, SquareMatrix given) {
    return of(
        team,
        SparseMatrix.ofRows(
            team,
            given.size(),
            given.size(),
            (i, row) -> {
              row.add(i, 0);
              for (int k = given.firstEntry(i); k < given.firstEntry(i + 1); k++) {
                row.add(given.column(k), given.value(k));
              }
            }));
  }

  /** Takes a matrix that has a place for each entry of its diagonal. */
  static HostMatrix of(Team team, SparseMatrix matrix) {
    int n = matrix.rowCount();
    int[] start = matrix.start();
    int[] diagonals = new int[n];
    double[] diagonal = new double[n];
    double[] sizes = new double[n];
    team.forRanges(
        n,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            for (int k = start[i]; k < start[i + 1]; k++) {
              sizes[i] += Math.abs(matrix.values()[k]);
              diagonals[i] = matrix.columns()[k] == i ? k : diagonals[i];
            }
            diagonal[i] = matrix.values()[diagonals[i]];
          }
        });
    int[] firstEdge = Groups.offsets(n, i -> start[i + 1] - diagonals[i] - 1);
    if (2L * firstEdge[n] != start[n] - n) {
      return of(team, matrix.withSymmetricPattern(team));
    }
    int[] ends = new int[2 * firstEdge[n]];
    int[] places = new int[ends.length];
    double missing =
        team.sum(
            n,
            (from, to) -> {
              int count = 0;
              for (int i = from, half = 2 * firstEdge[from]; i < to; i++) {
                for (int k = diagonals[i] + 1; k < start[i + 1]; k++, half += 2) {
                  ends[half] = i;
                  ends[half + 1] = matrix.columns()[k];
                  places[half] = k;
                  places[half + 1] = matrix.find(matrix.columns()[k], i);
                  count += places[half + 1] >>> 31;
                }
              }
              return count;
            });
    return missing > 0
        ? of(team, matrix.withSymmetricPattern(team))
        : new HostMatrix(matrix, ends, places, diagonal, sizes);
  }

  HostMatrix transposed(Team team) {
    return of(team, entries.transposed());
  }

  int size() {
    return diagonal.length;
  }

  int edgeCount() {
    return ends.length / 2;
  }

  /** Returns the largest entry of a vector over the size of its row, which is in the units of x. */
  double largestByRow(Team team, double[] r) {
    return team.max(
        r.length,
        (from, to) -> {
          double max = 0;
          for (int i = from; i < to; i++) {
            max = Math.abs(r[i]) > max * sizes[i] && sizes[i] > 0 ? Math.abs(r[i]) / sizes[i] : max;
          }
          return max;
        });
  }

  /** Returns the sign that makes a row's diagonal positive. */
  double sign(int row) {
    return diagonal[row] < 0 ? -1 : 1;
  }

  double value(int half) {
    return entries.values()[places[half]];
  }

  /**
   * Returns a half's entry as a conductance: positive if its sign is opposite to the diagonal's.
   */
  double coupling(int half) {
    return -sign(ends[half]) * value(half);
  }

  /**
   * Returns whether a row gives its unknown outright: it has nothing off its diagonal, or so little
   * as a penalty leaves.
   */
  boolean isDecoupled(int row) {
    return sizes[row] <= (1 + 1e-12) * Math.abs(diagonal[row]);
  }

  /** Returns whether an edge has a conductance in both of its rows, and neither is decoupled. */
  boolean isTwoWay(int edge) {
    return coupling(2 * edge) > 0 && coupling(2 * edge + 1) > 0 && joins(edge);
  }

  /** Returns whether neither row of an edge is decoupled. */
  boolean joins(int edge) {
    return !isDecoupled(ends[2 * edge]) && !isDecoupled(ends[2 * edge + 1]);
  }
}
