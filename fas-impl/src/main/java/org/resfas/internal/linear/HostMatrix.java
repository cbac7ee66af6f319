package org.resfas.internal.linear;

import java.util.Arrays;
import org.resfas.api.SquareMatrix;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.parallel.VectorOps;
import org.resfas.internal.sparse.SparseMatrix;

/**
 * A host's matrix on its {@link MatrixPattern}, and what each row amounts to.
 *
 * <p>It is no further way to store a matrix: the entries are a {@link SparseMatrix}.
 *
 * @param sizes the sum of magnitudes in each row
 * @param decoupled whether a row gives its unknown outright: it has nothing off its diagonal, or so
 *     little as a penalty leaves
 * @param rowSums with the {@link #sign} of each row, and without the entries that touch a decoupled
 *     one, which counts as a given pressure
 * @param columnSums likewise
 */
record HostMatrix(
    MatrixPattern pattern,
    SparseMatrix entries,
    double[] diagonal,
    double[] sizes,
    boolean[] decoupled,
    double[] rowSums,
    double[] columnSums) {
  /** A penalty leaves less than this share of the diagonal to the other entries. */
  private static final double PENALTY = 1e-12;

  static HostMatrix of(Team team, SquareMatrix given) {
    MatrixPattern pattern = MatrixPattern.of(team, given);
    return of(team, pattern, pattern.valuesOf(team, given).orElseThrow());
  }

  static HostMatrix of(Team team, MatrixPattern pattern, double[] values) {
    int n = pattern.rows().count();
    SparseMatrix entries =
        new SparseMatrix(n, pattern.rows().start(), pattern.rows().items(), values);
    double[][] byRow = VectorOps.allocate(team, 4, n);
    HostMatrix matrix =
        new HostMatrix(pattern, entries, byRow[0], byRow[1], new boolean[n], byRow[2], byRow[3]);
    team.forRanges(n, matrix::measure);
    team.forRanges(n, matrix::sum);
    return matrix;
  }

  HostMatrix transposed(Team team) {
    return of(team, pattern, pattern.transposed(entries.values()));
  }

  boolean hasPatternOf(HostMatrix other) {
    return size() == other.size() && Arrays.equals(ends(), other.ends());
  }

  int size() {
    return diagonal.length;
  }

  int[] ends() {
    return pattern.ends();
  }

  int edgeCount() {
    return ends().length / 2;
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
    return entries.values()[pattern.places()[half]];
  }

  /**
   * Returns a half's entry as a conductance: positive if its sign is opposite to the diagonal's.
   */
  double coupling(int half) {
    return -sign(ends()[half]) * value(half);
  }

  /** Returns a half's coupling over that of its mirror. */
  double ratio(int half) {
    return coupling(half) / coupling(half ^ 1);
  }

  boolean isDecoupled(int row) {
    return decoupled[row];
  }

  /** Returns whether an edge has a conductance in both of its rows, and neither is decoupled. */
  boolean isTwoWay(int edge) {
    return coupling(2 * edge) > 0 && coupling(2 * edge + 1) > 0 && joins(edge);
  }

  /** Returns whether neither row of an edge is decoupled. */
  boolean joins(int edge) {
    return !decoupled[ends()[2 * edge]] && !decoupled[ends()[2 * edge + 1]];
  }

  private void measure(int from, int to) {
    int[] start = entries.start();
    double[] values = entries.values();
    for (int i = from; i < to; i++) {
      double size = 0;
      for (int k = start[i]; k < start[i + 1]; k++) {
        size += Math.abs(values[k]);
      }
      sizes[i] = size;
      diagonal[i] = values[pattern.diagonals()[i]];
      decoupled[i] = size <= (1 + PENALTY) * Math.abs(diagonal[i]);
    }
  }

  private void sum(int from, int to) {
    int[] start = entries.start();
    int[] columns = entries.columns();
    int[] mirrors = pattern.mirrors();
    double[] values = entries.values();
    for (int i = from; i < to; i++) {
      double row = 0;
      double column = 0;
      for (int k = start[i]; k < start[i + 1]; k++) {
        if (!decoupled[columns[k]]) {
          row += values[k];
          column += sign(columns[k]) * values[mirrors[k]];
        }
      }
      rowSums[i] = decoupled[i] ? Math.abs(diagonal[i]) : sign(i) * row;
      columnSums[i] = decoupled[i] ? rowSums[i] : column;
    }
  }
}
