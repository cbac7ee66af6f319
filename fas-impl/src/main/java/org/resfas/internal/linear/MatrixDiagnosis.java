package org.resfas.internal.linear;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Says why a system has no solution, or how its matrix differs from a pressure matrix. */
final class MatrixDiagnosis {
  /** A share of the diagonal that is worth a mention. */
  private static final double NOTABLE = 1e-3;

  private MatrixDiagnosis() {}

  /** Names an empty row whose right-hand side is not zero. */
  static Optional<String> emptyRow(HostMatrix matrix, double[] b) {
    for (int row = 0; row < b.length; row++) {
      if (matrix.sizes()[row] == 0 && b[row] != 0) {
        return Optional.of(
            "row " + row + " (counted from 0) is empty, but its right-hand side is not zero");
      }
    }
    return Optional.empty();
  }

  /** Counts the rows with each kind of fault, and names the first. */
  static Optional<String> of(Laplacian laplacian) {
    HostMatrix matrix = laplacian.matrix();
    Scaling scaling = laplacian.scaling();
    double[] wrong = new double[matrix.size()];
    double[] skew = new double[matrix.size()];
    for (int half = 0; half < matrix.ends().length; half++) {
      double own = scaling.coupling(matrix, half);
      if (matrix.joins(half / 2)) {
        wrong[matrix.ends()[half]] += Math.max(0, -own);
        skew[matrix.ends()[half]] += Math.abs(own - scaling.coupling(matrix, half ^ 1)) / 2;
      }
    }
    IntToDoubleFunction notable = i -> NOTABLE * scaling.diagonal(matrix, i);
    List<String> faults = new ArrayList<>();
    count(
        faults,
        matrix,
        i -> matrix.diagonal()[i] == 0 && matrix.sizes()[i] > 0,
        "a zero on the diagonal");
    count(
        faults,
        matrix,
        i -> wrong[i] > notable.applyAsDouble(i),
        "entries with the sign of the diagonal");
    count(
        faults,
        matrix,
        i -> -scaling.sum(matrix, i) > NOTABLE * notable.applyAsDouble(i),
        "entries that outweigh the diagonal");
    count(
        faults,
        matrix,
        i -> skew[i] > notable.applyAsDouble(i),
        "entries unlike those of their column");
    if (!laplacian.isExact() && !laplacian.floatingRegions().isEmpty()) {
      faults.add("it may be singular, with a right-hand side that does not fit");
    }
    return faults.isEmpty() ? Optional.empty() : Optional.of(String.join("; ", faults));
  }

  private static void count(
      List<String> faults, HostMatrix matrix, IntPredicate has, String fault) {
    int[] rows = IntStream.range(0, matrix.size()).filter(has).toArray();
    if (rows.length > 0) {
      faults.add(
          rows.length
              + " of its rows, from row "
              + rows[0]
              + " on (counted from 0), have "
              + fault);
    }
  }
}
