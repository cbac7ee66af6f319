package org.resfas.internal.sparse;

import java.util.Arrays;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.parallel.Vectors;

/**
 * Sweeps of diagonal ILU(0): A = L + D + U is approximated by (E + L) E^-1 (E + U), with the
 * diagonal E that makes the two diagonals agree. Meant for M-matrices.
 *
 * <p>The triangles are kept divided by E, which frees them of units, so single precision holds
 * them. By Eisenstat's identity a further sweep needs no product with A.
 */
public final class DiagonalIlu implements Preconditioner {
  /** Smaller pivots, as a share of the diagonal, would amplify the rounding of the triangles. */
  private static final double SMALLEST_PIVOT = 1e-6;

  /**
   * On a regular grid the dropped fill is a fifth of the pivot. In a small conductive body it can
   * equal it, and a sweep then turns the error over instead of damping it. So more is added back.
   */
  private static final double HARMLESS_FILL = 0.21;

  private static final double COMPENSATION = 1.5;
  private static final double[] ONE_SWEEP = {1};

  private final Team team;
  private final SparseMatrix matrix;
  private final Triangles pattern;

  private final float[] lower;
  private final float[] upper;
  private final double[] inversePivots;
  private final float[] upperSums;
  private final float[] excess;
  private final double[] forward;
  private final double[] step;

  public DiagonalIlu(Team team, SparseMatrix matrix, Triangles pattern) {
    this.team = team;
    this.matrix = matrix;
    this.pattern = pattern;

    lower = new float[pattern.lower().items().length];
    upper = new float[pattern.upper().items().length];
    double[][] vectors = Vectors.allocate(team, 3, pattern.size());
    inversePivots = vectors[0];
    forward = vectors[1];
    step = vectors[2];
    upperSums = new float[pattern.size()];
    excess = new float[pattern.size()];
  }

  @Override
  public void update() {
    pattern.schedule().forward(team, this::factor);
  }

  @Override
  public void apply(double[] r, double[] z) {
    apply(r, z, ONE_SWEEP);
  }

  /** Overwrites z with one sweep on A z = r for each weight, from zero. */
  public void apply(double[] r, double[] z, double[] weights) {
    Schedule schedule = pattern.schedule();
    schedule.forward(team, (from, to) -> firstForward(r, weights[0], from, to));
    schedule.backward(team, (from, to) -> firstBackward(z, from, to));
    for (int sweep = 1; sweep < weights.length; sweep++) {
      double[] last = sweep == 1 ? z : step;
      double weight = weights[sweep];
      double left = 1 / weights[sweep - 1] - 1;
      schedule.forward(team, (from, to) -> nextForward(last, left, weight, from, to));
      schedule.backward(team, (from, to) -> nextBackward(z, from, to));
    }
  }

  private void factor(int from, int to) {
    int[] lowerStart = pattern.lower().start();
    int[] upperStart = pattern.upper().start();
    int[] upperColumns = pattern.upper().items();
    int[] columns = matrix.columns();
    double[] values = matrix.values();
    for (int i = from; i < to; i++) {
      int first = matrix.start()[i];
      int middle = pattern.diagonal(i);
      double pivot = values[middle];
      double dropped = 0;
      for (int k = first; k < middle; k++) {
        int j = columns[k];
        float mirror = upper[place(upperColumns, upperStart[j], upperStart[j + 1], i)];
        pivot -= values[k] * mirror;
        dropped += values[k] * (upperSums[j] - mirror);
      }
      pivot += COMPENSATION * Math.max(0, dropped - HARMLESS_FILL * pivot);
      pivot = pivot > 0 ? Math.max(pivot, SMALLEST_PIVOT * values[middle]) : values[middle];
      double inverse = pivot > Double.MIN_NORMAL ? 1 / pivot : 0;
      inversePivots[i] = inverse;
      excess[i] = (float) (1 - values[middle] * inverse);
      for (int k = first, l = lowerStart[i]; k < middle; k++, l++) {
        lower[l] = (float) (values[k] * inverse);
      }
      float sum = 0;
      for (int k = middle + 1, u = upperStart[i]; u < upperStart[i + 1]; k++, u++) {
        upper[u] = (float) (values[k] * inverse);
        sum += upper[u];
      }
      upperSums[i] = sum;
    }
  }

  private static int place(int[] sorted, int from, int to, int value) {
    if (to - from > 16) {
      return Arrays.binarySearch(sorted, from, to, value);
    }
    int place = from;
    while (sorted[place] != value) {
      place++;
    }
    return place;
  }

  /** Solves (E + L) y = r. */
  private void firstForward(double[] r, double weight, int from, int to) {
    int[] start = pattern.lower().start();
    int[] columns = pattern.lower().items();
    for (int i = from; i < to; i++) {
      forward[i] =
          weight * r[i] * inversePivots[i] - dot(lower, columns, start[i], start[i + 1], forward);
    }
  }

  /** Solves (E + U) z = E y. */
  private void firstBackward(double[] z, int from, int to) {
    int[] start = pattern.upper().start();
    int[] columns = pattern.upper().items();
    for (int i = to - 1; i >= from; i--) {
      z[i] = forward[i] - dot(upper, columns, start[i], start[i + 1], z);
    }
  }

  /**
   * The last sweep left the residual L (y - z) + (E - D) z, and the share {@code left} of what it
   * was given. The first part has the solution {@code next}; {@code step} holds y - z - next.
   */
  private void nextForward(double[] z, double left, double weight, int from, int to) {
    int[] start = pattern.lower().start();
    int[] columns = pattern.lower().items();
    for (int i = from; i < to; i++) {
      double next = excess[i] * z[i] + dot(lower, columns, start[i], start[i + 1], step);
      step[i] = forward[i] - z[i] - next;
      forward[i] = weight * (next + left * forward[i]);
    }
  }

  private void nextBackward(double[] z, int from, int to) {
    int[] start = pattern.upper().start();
    int[] columns = pattern.upper().items();
    for (int i = to - 1; i >= from; i--) {
      step[i] = forward[i] - dot(upper, columns, start[i], start[i + 1], step);
      z[i] += step[i];
    }
  }

  /** Most rows of a triangle have three entries, for which a loop costs more than its body. */
  private static double dot(float[] values, int[] columns, int from, int to, double[] x) {
    if (to - from == 3) {
      return values[from] * x[columns[from]]
          + values[from + 1] * x[columns[from + 1]]
          + values[from + 2] * x[columns[from + 2]];
    }
    double sum = 0;
    for (int k = from; k < to; k++) {
      sum += values[k] * x[columns[k]];
    }
    return sum;
  }
}
