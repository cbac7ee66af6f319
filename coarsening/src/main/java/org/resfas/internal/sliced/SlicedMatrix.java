package org.resfas.internal.sliced;

import static org.resfas.internal.layout.SlicedPattern.LANES;

import java.util.function.IntConsumer;
import org.resfas.internal.kernels.KernelChoice;
import org.resfas.internal.kernels.Kernels;
import org.resfas.internal.layout.SlicedPattern;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.sparse.Matrix;
import org.resfas.internal.sparse.RowBuffer;
import org.resfas.internal.sparse.SparseMatrix;

/** A matrix on a sliced pattern, stored in double precision. */
public final class SlicedMatrix implements Matrix, SlicedRows {
  private final SlicedPattern pattern;
  private final KernelChoice choice;
  private final double[] diagonal;
  private final double[] values;

  public SlicedMatrix(SlicedPattern pattern, KernelChoice choice) {
    this.pattern = pattern;
    this.choice = choice;
    diagonal = new double[pattern.rowCount()];
    values = new double[pattern.entryCount()];
  }

  /** Overwrites all values. */
  public void assemble(Team team, SlicedRows rows) {
    pattern.forPiecesOfRows(
        team,
        (from, to) -> {
          double[] middle = new double[LANES];
          double[] entries = new double[LANES * pattern.widest()];
          IntConsumer writer = rows.writer(middle, entries);
          for (int row = from; row < to; row += LANES) {
            writer.accept(row);
            int below = length(pattern.lower(), row);
            System.arraycopy(middle, 0, diagonal, row, LANES);
            System.arraycopy(entries, 0, values, first(pattern.lower(), row), below);
            System.arraycopy(
                entries, below, values, first(pattern.upper(), row), length(pattern.upper(), row));
          }
        });
  }

  /** Swaps each entry with its mirror. */
  public void transpose(Team team) {
    int[] columns = pattern.columns();
    int[] mirrors = pattern.mirrors();
    team.forRanges(
        pattern.lowerCount(),
        (from, to) -> {
          for (int e = from; e < to; e++) {
            if (columns[e] != 0) {
              double value = values[e];
              values[e] = values[mirrors[e]];
              values[mirrors[e]] = value;
            }
          }
        });
  }

  @Override
  public IntConsumer writer(double[] middle, double[] entries) {
    return row -> copySlice(row, middle, entries);
  }

  private void copySlice(int row, double[] middle, double[] entries) {
    int below = length(pattern.lower(), row);
    System.arraycopy(diagonal, row, middle, 0, LANES);
    System.arraycopy(values, first(pattern.lower(), row), entries, 0, below);
    System.arraycopy(
        values, first(pattern.upper(), row), entries, below, length(pattern.upper(), row));
  }

  @Override
  public int rowCount() {
    return diagonal.length;
  }

  @Override
  public double diagonal(int row) {
    return diagonal[row];
  }

  @Override
  public void multiply(Team team, double[] x, double[] y) {
    Kernels kernels = choice.forPasses(pattern, 1);
    pattern.forRows(team, (from, to) -> multiply(kernels, x, y, from, to));
  }

  @Override
  public void residual(Team team, double[] b, double[] x, double[] r) {
    Kernels kernels = choice.forPasses(pattern, 1);
    pattern.forRows(
        team,
        (from, to) -> {
          multiply(kernels, x, r, from, to);
          for (int i = from; i < to; i++) {
            r[i] = b[i] - r[i];
          }
        });
  }

  @Override
  public void writeProduct(int row, SparseMatrix right, RowBuffer product) {
    addRows(pattern.lower(), row, right, product);
    product.addRow(right, row, diagonal[row]);
    addRows(pattern.upper(), row, right, product);
  }

  private void addRows(int[] triangle, int row, SparseMatrix right, RowBuffer product) {
    int end = LANES * triangle[row / LANES + 1];
    for (int e = first(triangle, row) + row % LANES; e < end; e += LANES) {
      if (pattern.columns()[e] != 0) {
        product.addRow(right, pattern.columns()[e], values[e]);
      }
    }
  }

  private void multiply(Kernels kernels, double[] x, double[] y, int from, int to) {
    for (int i = from; i < to; i++) {
      y[i] = diagonal[i] * x[i];
    }
    kernels.addProduct(pattern, pattern.lower(), values, x, y, from, to);
    kernels.addProduct(pattern, pattern.upper(), values, x, y, from, to);
  }

  private static int first(int[] triangle, int row) {
    return LANES * triangle[row / LANES];
  }

  private static int length(int[] triangle, int row) {
    return LANES * (triangle[row / LANES + 1] - triangle[row / LANES]);
  }
}
