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
      if (size == columns.length) {
        columns = Arrays.copyOf(columns, size + size / 2);
        values = valued ? Arrays.copyOf(values, columns.length) : values;
      }
      columns[size] = column;
      placeAfter[column] = ++size;
    }
    if (valued) {
      values[placeAfter[column] - 1] += value;
    }
  }

  /** Sorts the current row, and returns its length. */
  int endRow() {
    int length = size - rowStart;
    if (!valued) {
      Arrays.sort(columns, rowStart, size);
    } else if (length > INSERTION_SORT_LIMIT) {
      sortLongRow();
    } else {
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
