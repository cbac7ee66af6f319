package org.resfas.api;

import java.util.Arrays;

/**
 * A square sparse matrix, from a host's flat arrays, which are copied. Rows and columns count from
 * 0. Entries may come in any order, and those in one place add up. Immutable.
 */
public final class SquareMatrix {
  private final int[] starts;
  private final int[] columns;
  private final double[] values;

  /** Where each of the host's entries is kept; empty if they came by rows. */
  private final int[] places;

  private SquareMatrix(int[] starts, int[] columns, int[] places, double[] given) {
    this.starts = starts;
    this.columns = columns;
    this.places = places;
    Require.length(given.length, columns.length, "the array of values", "entry");
    values = new double[given.length];
    for (int entry = 0; entry < given.length; entry++) {
      int place = places.length == 0 ? entry : places[entry];
      if (!Double.isFinite(given[entry])) {
        throw Require.refusal(
            "entry",
            entry,
            "the value in row "
                + rowOf(place)
                + " and column "
                + columns[place]
                + " must be finite, but is "
                + given[entry]);
      }
      values[place] = given[entry];
    }
  }

  /** Takes compressed rows: those of row i are the entries from starts[i] up to starts[i + 1]. */
  public static SquareMatrix ofRows(int[] starts, int[] columns, double[] values) {
    checkStarts(starts, columns.length, "row");
    checkIndices(columns, starts.length - 1, "column");
    return new SquareMatrix(starts.clone(), columns.clone(), new int[0], values);
  }

  /** Takes compressed columns, as {@link #ofRows} takes rows. */
  public static SquareMatrix ofColumns(int[] starts, int[] rows, double[] values) {
    checkStarts(starts, rows.length, "column");
    int[] columns = new int[rows.length];
    for (int column = 0; column < starts.length - 1; column++) {
      Arrays.fill(columns, starts[column], starts[column + 1], column);
    }
    return ofTriplets(starts.length - 1, rows, columns, values);
  }

  /** Takes a row, a column and a value for each entry. */
  public static SquareMatrix ofTriplets(int size, int[] rows, int[] columns, double[] values) {
    Require.that(
        size > 0 && size < Integer.MAX_VALUE, "a matrix needs at least one row, but has " + size);
    Require.length(columns.length, rows.length, "the array of columns", "entry");
    checkIndices(rows, size, "row");
    checkIndices(columns, size, "column");
    int[] starts = new int[size + 1];
    for (int row : rows) {
      starts[row + 1]++;
    }
    for (int row = 0; row < size; row++) {
      starts[row + 1] += starts[row];
    }
    int[] next = starts.clone();
    int[] places = new int[rows.length];
    int[] byRows = new int[rows.length];
    for (int entry = 0; entry < rows.length; entry++) {
      places[entry] = next[rows[entry]]++;
      byRows[places[entry]] = columns[entry];
    }
    return new SquareMatrix(starts, byRows, places, values);
  }

  /** Returns a matrix with other values, given in the same order as the first ones. */
  public SquareMatrix withValues(double[] others) {
    return new SquareMatrix(starts, columns, places, others);
  }

  /** Returns the number of rows, and of columns. */
  public int size() {
    return starts.length - 1;
  }

  /** Returns a row's first entry, numbered by rows. Its last is {@code firstEntry(row + 1) - 1}. */
  public int firstEntry(int row) {
    return starts[row];
  }

  /** Returns the column of an entry, numbered by rows. */
  public int column(int entry) {
    return columns[entry];
  }

  /** Returns the value of an entry, numbered by rows. */
  public double value(int entry) {
    return values[entry];
  }

  private int rowOf(int entry) {
    int row = 0;
    while (starts[row + 1] <= entry) {
      row++;
    }
    return row;
  }

  private static void checkStarts(int[] starts, int entries, String line) {
    int size = starts.length - 1;
    Require.that(
        size > 0,
        "a matrix needs at least one " + line + ", and one start more than it has " + line + "s");
    Require.that(
        starts[0] == 0 && starts[size] == entries,
        "the starts must run from 0 to the number of entries, "
            + entries
            + ", but run from "
            + starts[0]
            + " to "
            + starts[size]);
    for (int i = 0; i < size; i++) {
      if (starts[i + 1] < starts[i]) {
        throw Require.refusal(
            line, i, "it starts at " + starts[i] + ", but ends at " + starts[i + 1]);
      }
    }
  }

  private static void checkIndices(int[] indices, int size, String name) {
    for (int entry = 0; entry < indices.length; entry++) {
      Require.inRange(indices[entry], size, name, "entry", entry);
    }
  }
}
