package org.resfas.internal.amg;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.sparse.IndexGroups;
import org.resfas.internal.sparse.Matrix;
import org.resfas.internal.sparse.NestedDissection;
import org.resfas.internal.sparse.Preconditioner;
import org.resfas.internal.sparse.SparseMatrix;

/**
 * Sparse LDU without pivoting, for a matrix with a symmetric pattern and a strong diagonal. It
 * differs from a library's in what it does with a pivot that is lost in rounding: that unknown is
 * set to zero, so a singular system gets one of its solutions. It is also far faster than ojAlgo's.
 */
public final class DirectSolver implements Preconditioner {

  /** A pivot below this share of its diagonal entry is no more than a few roundings of that. */
  private static final double LOST_PIVOT = 1e-15;

  /** Factors of this many entries take about 150 MB, and some seconds. */
  private static final int MOST_FILL = 6_000_000;

  private final Matrix matrix;
  private final FillPattern fill;

  /** By entry (i, j) of the fill: L(i, j) and U(j, i). */
  private final double[] lower;

  private final double[] upper;
  private final double[] inversePivots;

  /** Row k of L D and column k of D U, while they are found; zero in between. */
  private final double[] row;

  private final double[] column;

  /** For a small matrix, in its own order. */
  DirectSolver(Matrix matrix) {
    this(matrix, FillPattern.of(matrix.compressed(Team.serial()).pattern()));
  }

  DirectSolver(Matrix matrix, FillPattern fill) {
    this.matrix = matrix;
    this.fill = fill;
    lower = new double[fill.rows().items().length];
    upper = new double[lower.length];
    inversePivots = new double[matrix.rowCount()];
    row = new double[inversePivots.length];
    column = new double[inversePivots.length];
  }

  /**
   * Returns the factors of a matrix of any size, by nested dissection, unless they are too large.
   */
  public static Optional<Preconditioner> factor(Team team, Matrix matrix) {
    IndexGroups pattern = matrix.compressed(team).pattern();
    Optional<Preconditioner> factors =
        FillPattern.of(pattern, NestedDissection.of(pattern), MOST_FILL)
            .map(fill -> new DirectSolver(matrix, fill));
    factors.ifPresent(Preconditioner::update);
    return factors;
  }

  /** Returns the number of rows that have entries off the diagonal. */
  static long coupledRows(SparseMatrix matrix) {
    int[] start = matrix.start();
    return IntStream.range(0, matrix.rowCount()).filter(i -> start[i + 1] - start[i] > 1).count();
  }

  @Override
  public void update() {
    SparseMatrix entries = matrix.compressed(Team.serial());
    int[] ends = fill.columns().start().clone();
    for (int k = 0; k < inversePivots.length; k++) {
      int own = fill.order()[k];
      for (int e = entries.start()[own]; e < entries.start()[own + 1]; e++) {
        int other = entries.columns()[e];
        if (fill.rankOf()[other] < k) {
          row[fill.rankOf()[other]] = entries.values()[e];
          column[fill.rankOf()[other]] = entries.get(other, own);
        }
      }
      double diagonal = entries.diagonal(own);
      double pivot = diagonal - eliminate(k, ends);
      boolean lost = !(Math.abs(pivot) > LOST_PIVOT * Math.abs(diagonal) + Double.MIN_NORMAL);
      inversePivots[k] = lost ? 0 : 1 / pivot;
    }
  }

  /** Appends row k of L and column k of U, and returns what they take from the diagonal. */
  private double eliminate(int k, int[] ends) {
    int[] start = fill.columns().start();
    int[] below = fill.columns().items();
    double taken = 0;
    for (int e = fill.rows().start()[k]; e < fill.rows().start()[k + 1]; e++) {
      int j = fill.rows().items()[e];
      double left = row[j];
      double above = column[j];
      row[j] = 0;
      column[j] = 0;
      int end = ends[j]++;
      for (int p = start[j]; p < end; p++) {
        row[below[p]] -= left * upper[p];
        column[below[p]] -= lower[p] * above;
      }
      lower[end] = left * inversePivots[j];
      upper[end] = above * inversePivots[j];
      taken += lower[end] * above;
    }
    return taken;
  }

  @Override
  public void apply(double[] r, double[] z) {
    int[] start = fill.columns().start();
    int[] below = fill.columns().items();
    double[] y = row;
    Arrays.setAll(y, k -> r[fill.order()[k]]);
    for (int j = 0; j < y.length; j++) {
      for (int p = start[j]; p < start[j + 1]; p++) {
        y[below[p]] -= lower[p] * y[j];
      }
    }
    for (int j = y.length - 1; j >= 0; j--) {
      double sum = y[j] * inversePivots[j];
      for (int p = start[j]; p < start[j + 1]; p++) {
        sum -= upper[p] * y[below[p]];
      }
      y[j] = sum;
      z[fill.order()[j]] = sum;
    }
    Arrays.fill(y, 0);
  }
}
