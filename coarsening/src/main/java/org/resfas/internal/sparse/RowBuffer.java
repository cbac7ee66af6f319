package org.resfas.internal.sparse;

import java.util.Arrays;

/** Collects consecutive rows of a sparse matrix. */
public final class RowBuffer {
  private static final int INSERTION_SORT_LIMIT = 48;

  /** One more than the place where each column was last written. */
  private final int[] placeAfter;

  private final boolean valued;
  private int[] columns;
  private double[] values;
  private int rowStart;
  private int size;

  RowBuffer(int columnCount, int rowCount, boolean valued) {
    this.valued = valued;
    placeAfter = new int[columnCount];
    columns = new int[7 * rowCount + 16];
    values = new double[valued ? columns.length : 0];
  }

  /** Adds to an entry of the current row. */
  public void add(int column, double value) {
    if (placeAfter[column] <= rowStart) {
      reserve(1);
      columns[size] = column;
      placeAfter[column] = ++size;
    }
    if (valued) {
      values[placeAfter[column] - 1] += value;
    }
  }

  /** Adds a multiple of a matrix's row. Products spend most of their time here. */
  public void addRow(SparseMatrix matrix, int row, double factor) {
    int from = matrix.start()[row];
    int to = matrix.start()[row + 1];
    reserve(to - from);
    int filled = size;
    for (int k = from; k < to; k++) {
      int column = matrix.columns()[k];
      // Whether a column is new is unpredictable, so a mask tells, and no branch does.
      int fresh = (placeAfter[column] - rowStart - 1) >> 31;
      filled -= fresh;
      int after = (filled & fresh) | (placeAfter[column] & ~fresh);
      placeAfter[column] = after;
      columns[after - 1] = column;
      values[after - 1] += factor * matrix.values()[k];
    }
    size = filled;
  }

  /** Ends the current row, and returns its length. */
  int endRow(boolean sorted) {
    int length = size - rowStart;
    if (sorted && !valued) {
      Arrays.sort(columns, rowStart, size);
    } else if (sorted && length > INSERTION_SORT_LIMIT) {
      sortLongRow();
    } else if (sorted) {
      sortShortRow();
    }
    rowStart = size;
    return length;
  }

  void copyTo(int[] allColumns, double[] allValues, int offset) {
    System.arraycopy(columns, 0, allColumns, offset, size);
    if (valued) {
      System.arraycopy(values, 0, allValues, offset, size);
    }
  }

  private void reserve(int count) {
    if (size + count > columns.length) {
      columns = Arrays.copyOf(columns, size + size / 2 + count);
      values = valued ? Arrays.copyOf(values, columns.length) : values;
    }
  }

  private void sortShortRow() {
    for (int k = rowStart + 1; k < size; k++) {
      int column = columns[k];
      double value = values[k];
      int place = k;
      for (; place > rowStart && columns[place - 1] > column; place--) {
        columns[place] = columns[place - 1];
        values[place] = values[place - 1];
      }
      columns[place] = column;
      values[place] = value;
    }
  }

  private void sortLongRow() {
    double[] unsorted = Arrays.copyOfRange(values, rowStart, size);
    Arrays.sort(columns, rowStart, size);
    for (int k = rowStart; k < size; k++) {
      values[k] = unsorted[placeAfter[columns[k]] - 1 - rowStart];
    }
  }
}
