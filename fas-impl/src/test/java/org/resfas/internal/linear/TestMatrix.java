package org.resfas.internal.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.resfas.api.SquareMatrix;

/** Triplets of a pressure matrix on seeded rough rock, and plain arithmetic on them. */
final class TestMatrix {
  private record Entry(int row, int column, double value) {}

  interface MatrixChange {
    double of(int row, int column, double value);
  }

  static final int SIDE = 24;
  static final int CELLS = SIDE * SIDE * 8;

  int size = CELLS;
  private final List<Entry> entries = new ArrayList<>();

  /** Closed all round. Each connection's two rows differ by up to the share {@code skew}. */
  static TestMatrix closed(double skew) {
    Random random = new Random(3);
    double[] k = random.doubles(CELLS).map(u -> Math.pow(1000, u)).toArray();
    TestMatrix matrix = new TestMatrix();
    for (int a = 0; a < CELLS; a++) {
      for (int stride : new int[] {1, SIDE, SIDE * SIDE}) {
        int b = a + stride;
        if (b < CELLS && (stride == SIDE * SIDE || b / stride % SIDE > 0)) {
          double t = 1 / (1 / k[a] + 1 / k[b]);
          matrix.couple(a, b, t * (1 + skew * random.nextDouble())).couple(b, a, t);
        }
      }
    }
    return matrix;
  }

  /** With a given pressure on one side. */
  static TestMatrix open(double skew) {
    TestMatrix matrix = closed(skew);
    IntStream.range(0, CELLS / SIDE).forEach(line -> matrix.add(SIDE * line, SIDE * line, 30));
    return matrix;
  }

  TestMatrix add(int row, int column, double value) {
    entries.add(new Entry(row, column, value));
    size = Math.max(size, row + 1);
    return this;
  }

  /** Adds a flux to one row. */
  TestMatrix couple(int row, int other, double conductance) {
    return add(row, row, conductance).add(row, other, -conductance);
  }

  TestMatrix change(MatrixChange change) {
    entries.replaceAll(e -> new Entry(e.row, e.column, change.of(e.row, e.column, e.value)));
    return this;
  }

  /** Adds up to the given share to each coupling, and keeps the rows' sums. */
  TestMatrix skewed(double share, Random random) {
    for (Entry e : List.copyOf(entries)) {
      if (e.row != e.column) {
        couple(e.row, e.column, -e.value * share * random.nextDouble());
      }
    }
    return this;
  }

  /** Multiplies each coupling, and keeps the rows' sums. A factor of 0 leaves a stored zero. */
  TestMatrix withMobilities(IntToDoubleFunction byFirstCell) {
    for (Entry e : List.copyOf(entries)) {
      if (e.row != e.column) {
        couple(
            e.row, e.column, e.value * (1 - byFirstCell.applyAsDouble(Math.min(e.row, e.column))));
      }
    }
    return this;
  }

  TestMatrix withStorage(double capacity) {
    IntStream.range(0, size).forEach(row -> add(row, row, capacity));
    return this;
  }

  TestMatrix transposed() {
    entries.replaceAll(e -> new Entry(e.column, e.row, e.value));
    return this;
  }

  TestMatrix renumbered(IntUnaryOperator number) {
    entries.replaceAll(
        e -> new Entry(number.applyAsInt(e.row), number.applyAsInt(e.column), e.value));
    return this;
  }

  SquareMatrix build() {
    return SquareMatrix.ofTriplets(
        size,
        entries.stream().mapToInt(Entry::row).toArray(),
        entries.stream().mapToInt(Entry::column).toArray(),
        values());
  }

  double[] values() {
    return entries.stream().mapToDouble(Entry::value).toArray();
  }

  double[] times(double[] x) {
    double[] y = new double[size];
    entries.forEach(e -> y[e.row] += e.value * x[e.column]);
    return y;
  }

  double[] overDiagonal(double[] x) {
    double[] diagonal = new double[size];
    entries.forEach(e -> diagonal[e.row] += e.row == e.column ? e.value : 0);
    return IntStream.range(0, size).mapToDouble(i -> x[i] / diagonal[i]).toArray();
  }

  double relativeResidual(double[] b, double[] x) {
    double[] y = times(x);
    return IntStream.range(0, size).mapToDouble(i -> b[i] - y[i]).reduce(0, Math::hypot)
        / Arrays.stream(b).reduce(0, Math::hypot);
  }

  /** Returns a field with smooth and rough parts, and a mean of zero. */
  double[] field() {
    double[] x =
        IntStream.range(0, size)
            .mapToDouble(i -> Math.cos(i % SIDE / 7.0) + 0.01 * Math.sin(i * i))
            .toArray();
    double mean = Arrays.stream(x).average().orElseThrow();
    return Arrays.stream(x).map(value -> value - mean).toArray();
  }
}
