package org.resfas.api;

import java.util.Arrays;
import java.util.function.IntConsumer;

/** A growing table of rows that each hold the same number of cells and conductances. */
final class Links {
  private final int width;
  private int[] cells;
  private double[] conductances;
  private int size;

  Links(int width) {
    this.width = width;
    cells = new int[0];
    conductances = new double[0];
  }

  /** Appends an empty row and returns its number. */
  int addRow() {
    if ((size + 1) * width > cells.length) {
      resize(size + size / 2 + 8);
    }
    return size++;
  }

  void set(int row, int column, int cell, double conductance) {
    cells[row * width + column] = cell;
    conductances[row * width + column] = conductance;
  }

  int add(int cell, double conductance) {
    int row = addRow();
    set(row, 0, cell, conductance);
    return row;
  }

  /** Lets a caller add a number of rows, all or none, and returns the number of the first. */
  int addAll(int count, IntConsumer addOne) {
    int first = size;
    try {
      for (int i = 0; i < count; i++) {
        addOne.accept(i);
      }
    } catch (IllegalArgumentException refusal) {
      size = first;
      throw refusal;
    }
    return first;
  }

  int size() {
    return size;
  }

  int cell(int row, int column) {
    return cells[row * width + column];
  }

  double conductance(int row, int column) {
    return conductances[row * width + column];
  }

  Links trimmedCopy() {
    Links copy = new Links(width);
    copy.cells = cells;
    copy.conductances = conductances;
    copy.size = size;
    copy.resize(size);
    return copy;
  }

  private void resize(int rows) {
    cells = Arrays.copyOf(cells, rows * width);
    conductances = Arrays.copyOf(conductances, rows * width);
  }
}
