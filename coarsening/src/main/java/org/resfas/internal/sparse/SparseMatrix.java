package org.resfas.internal.sparse;

import java.util.Arrays;
import org.resfas.internal.parallel.Team;

/** Compressed rows, with sorted columns. Only the values are ever changed. */
public record SparseMatrix(int columnCount, int[] start, int[] columns, double[] values)
    implements Matrix {
  /** Gives the entries of one row, in any order. Entries in one column add up. */
  @FunctionalInterface
  public interface RowSource {
    void write(int index, RowBuffer row);
  }

  private static final int ROW_GRAIN = 512;

  /** Builds a matrix row by row, in parallel. */
  public static SparseMatrix ofRows(Team team, int rowCount, int columnCount, RowSource source) {
    return build(team, rowCount, columnCount, source, true, true);
  }

  /** As {@link #ofRows}, but only the pattern is kept, so the matrix has no values. */
  public static SparseMatrix ofPattern(Team team, int rowCount, int columnCount, RowSource source) {
    return build(team, rowCount, columnCount, source, false, true);
  }

  /** Returns R A P. The rows of A P, which nobody else sees, are left unsorted. */
  public static SparseMatrix product(Team team, SparseMatrix r, Matrix a, SparseMatrix p) {
    return r.times(
        team,
        build(
            team, a.rowCount(), p.columnCount, (i, row) -> a.writeProduct(i, p, row), true, false));
  }

  private static SparseMatrix build(
      Team team, int rowCount, int columnCount, RowSource source, boolean valued, boolean sorted) {
    int pieces = team.pieces(rowCount, ROW_GRAIN);
    RowBuffer[] buffers = new RowBuffer[pieces];
    int[] start = new int[rowCount + 1];
    team.forEach(
        pieces,
        piece -> {
          int from = Team.cut(rowCount, pieces, piece);
          int to = Team.cut(rowCount, pieces, piece + 1);
          RowBuffer buffer = new RowBuffer(columnCount, to - from, valued);
          for (int i = from; i < to; i++) {
            source.write(i, buffer);
            start[i + 1] = buffer.endRow(sorted);
          }
          buffers[piece] = buffer;
        });
    for (int i = 0; i < rowCount; i++) {
      start[i + 1] = Math.addExact(start[i + 1], start[i]);
    }
    int[] columns = new int[start[rowCount]];
    double[] values = new double[valued ? start[rowCount] : 0];
    team.forEach(
        pieces,
        piece -> buffers[piece].copyTo(columns, values, start[Team.cut(rowCount, pieces, piece)]));
    return new SparseMatrix(columnCount, start, columns, values);
  }

  public static SparseMatrix identity(int size) {
    return ofRows(Team.serial(), size, size, (i, row) -> row.add(i, 1));
  }

  /** Returns this square matrix with a zero wherever only its transpose has an entry. */
  public SparseMatrix withSymmetricPattern(Team team) {
    SparseMatrix turned = transposed();
    return ofRows(
        team,
        rowCount(),
        rowCount(),
        (i, row) -> {
          row.addRow(this, i, 1);
          row.addRow(turned, i, 0);
        });
  }

  /** Returns a square matrix of zeros, which shares the given pattern. */
  public static SparseMatrix zeros(IndexGroups pattern) {
    int[] columns = pattern.items();
    return new SparseMatrix(pattern.count(), pattern.start(), columns, new double[columns.length]);
  }

  @Override
  public int rowCount() {
    return start.length - 1;
  }

  @Override
  public SparseMatrix compressed(Team team) {
    return this;
  }

  public IndexGroups pattern() {
    return new IndexGroups(start, columns);
  }

  /** Returns the place of an entry in {@link #values}, or a negative number. */
  public int find(int row, int column) {
    return Arrays.binarySearch(columns, start[row], start[row + 1], column);
  }

  public double get(int row, int column) {
    int place = find(row, column);
    return place < 0 ? 0 : values[place];
  }

  /** Returns one entry of A x. */
  public double dot(int row, double[] x) {
    double sum = 0;
    for (int k = start[row]; k < start[row + 1]; k++) {
      sum += values[k] * x[columns[k]];
    }
    return sum;
  }

  @Override
  public double diagonal(int row) {
    return get(row, row);
  }

  @Override
  public void residual(Team team, double[] b, double[] x, double[] r) {
    multiplyAdd(team, -1, x, b, r);
  }

  @Override
  public void multiply(Team team, double[] x, double[] y) {
    team.forRanges(
        rowCount(),
        ROW_GRAIN,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            y[i] = dot(i, x);
          }
        });
  }

  /** Sets z to y + a A x. The arrays y and z may be the same. */
  public void multiplyAdd(Team team, double a, double[] x, double[] y, double[] z) {
    team.forRanges(
        rowCount(),
        ROW_GRAIN,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            z[i] = y[i] + a * dot(i, x);
          }
        });
  }

  @Override
  public void writeProduct(int row, SparseMatrix right, RowBuffer product) {
    for (int k = start[row]; k < start[row + 1]; k++) {
      product.addRow(right, columns[k], values[k]);
    }
  }

  public SparseMatrix transposed() {
    int[] turnedStart = new int[columnCount + 1];
    for (int column : columns) {
      turnedStart[column + 1]++;
    }
    for (int j = 0; j < columnCount; j++) {
      turnedStart[j + 1] += turnedStart[j];
    }
    int[] next = turnedStart.clone();
    int[] rows = new int[columns.length];
    double[] turned = new double[columns.length];
    for (int i = 0; i < rowCount(); i++) {
      for (int k = start[i]; k < start[i + 1]; k++) {
        int place = next[columns[k]]++;
        rows[place] = i;
        turned[place] = values[k];
      }
    }
    return new SparseMatrix(rowCount(), turnedStart, rows, turned);
  }
}
