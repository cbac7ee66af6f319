package org.resfas.adapters;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.resfas.api.SquareMatrix;

/** Collects the entries of another library's matrix. */
final class Triplets {
  private final int size;
  private final IntStream.Builder rows = IntStream.builder();
  private final IntStream.Builder columns = IntStream.builder();
  private final DoubleStream.Builder values = DoubleStream.builder();

  Triplets(long height, long width) {
    if (height != width) {
      throw new IllegalArgumentException(
          "the matrix must be square, but is " + height + " x " + width);
    }
    size = Math.toIntExact(height);
  }

  void add(int row, int column, double value) {
    if (value != 0) {
      rows.add(row);
      columns.add(column);
      values.add(value);
    }
  }

  SquareMatrix build() {
    return SquareMatrix.ofTriplets(
        size, rows.build().toArray(), columns.build().toArray(), values.build().toArray());
  }
}
