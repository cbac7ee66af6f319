package org.resfas.internal.sliced;

import static org.resfas.internal.layout.SlicedPattern.LANES;

import java.util.Arrays;
import java.util.function.IntConsumer;
import org.resfas.internal.kernels.KernelChoice;
import org.resfas.internal.kernels.Kernels;
import org.resfas.internal.layout.SlicedPattern;
import org.resfas.internal.layout.SweepSchedule;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.parallel.Tiles;
import org.resfas.internal.sparse.Preconditioner;

/**
 * Sweeps of diagonal ILU(0): A = L + D + U is approximated by (E + L) E^-1 (E + U), with the
 * diagonal E that makes the two diagonals agree. Meant for M-matrices.
 *
 * <p>The triangles are kept divided by E, which frees them of units, so single precision holds
 * them. By Eisenstat's identity (1981) a further sweep needs no product with A, so A is not kept.
 */
public final class DiagonalIlu implements Preconditioner {
  /** Smaller pivots, as a share of the diagonal, would amplify the rounding of the triangles. */
  private static final double SMALLEST_PIVOT = 1e-6;

  /**
   * On a regular grid the dropped fill is under a quarter of the pivot. In a small conductive body
   * it can equal it, and a sweep then flips the error's sign without reducing it. So more is added
   * back.
   */
  private static final double HARMLESS_FILL = 0.25;

  /** The fill beyond that is added to the pivot this many times. */
  private static final double COMPENSATION = 1.5;

  /** A wild step is cut to this, which keeps it within single precision. */
  private static final float LARGEST_STEP = 1e30f;

  /** A row ends a line if its diagonal is this many times its pivot; many are this share of all. */
  private static final float LINE_END = 20;

  private static final double MANY_LINES = 0.003;

  private static final double[] ONE_SWEEP = {1};

  private final Team team;
  private final SlicedPattern pattern;
  private final KernelChoice choice;
  private final SlicedRows matrix;
  private final SweepSchedule schedule;
  private final float[] values;
  private final double[] inversePivots;

  /** By row: 2 - D / E, the solution of the lower triangle, one sweep's step, and their sum. */
  private final float[] surplus;

  private final float[] forward;
  private final float[] step;
  private final float[] total;

  public DiagonalIlu(Team team, SlicedPattern pattern, KernelChoice choice, SlicedRows matrix) {
    this.team = team;
    this.pattern = pattern;
    this.choice = choice;
    this.matrix = matrix;
    schedule = pattern.rows().schedule();
    values = new float[pattern.entryCount()];
    inversePivots = new double[pattern.rowCount()];
    surplus = new float[pattern.rowCount()];
    forward = new float[pattern.rowCount()];
    step = new float[pattern.rowCount()];
    total = new float[pattern.rowCount()];
  }

  @Override
  public void update() {
    schedule.forward(team, this::factor);
  }

  @Override
  public void apply(double[] r, double[] z) {
    sweep(r, ONE_SWEEP);
    pattern.forRows(
        team,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            z[i] = total[i];
          }
        });
  }

  /**
   * Returns whether many pivots are tiny beside their diagonal, as at the end of each line of
   * strongly coupled rows. Across such lines the factors are no better than Jacobi's.
   */
  public boolean hasStrongLines() {
    double count =
        pattern.sumRows(
            team,
            (from, to) -> {
              int tiny = 0;
              for (int i = from; i < to; i++) {
                tiny += surplus[i] < 2 - LINE_END ? 1 : 0;
              }
              return tiny;
            });
    return count > MANY_LINES * pattern.rows().rowOf().length;
  }

  /** Returns z after one sweep on A z = r for each weight, from zero. The next call reuses it. */
  public float[] sweep(double[] r, double[] weights) {
    Kernels kernels = choice.forPasses(pattern, weights.length);
    Team.Range backward = Tiles.descending((from, to) -> backward(kernels, from, to));
    schedule.forward(
        team, Tiles.ascending((from, to) -> firstForward(kernels, r, weights[0], from, to)));
    schedule.backward(team, backward);
    for (int sweep = 1; sweep < weights.length; sweep++) {
      float unweight = (float) (1 / weights[sweep - 1]);
      float weight = (float) weights[sweep];
      schedule.forward(
          team, Tiles.ascending((from, to) -> nextForward(kernels, unweight, weight, from, to)));
      schedule.backward(team, backward);
    }
    return total;
  }

  /** Solves (E + L) y = weight r. */
  private void firstForward(Kernels kernels, double[] r, double weight, int from, int to) {
    for (int i = from; i < to; i++) {
      float scaled = (float) (weight * r[i] * inversePivots[i]);
      forward[i] = Math.abs(scaled) > LARGEST_STEP ? Math.copySign(LARGEST_STEP, scaled) : scaled;
    }
    Arrays.fill(total, from, to, 0);
    kernels.solveLower(pattern, values, forward, from, to);
  }

  /** Solves (E + U) s = E y, and adds the step s to the total. */
  private void backward(Kernels kernels, int from, int to) {
    System.arraycopy(forward, from, step, from, to - from);
    kernels.solveUpper(pattern, values, step, from, to);
    add(step, total, from, to);
  }

  /**
   * Gives the y of the residual that the last step s has left. Since {@code A s = (E + L) s + E (y
   * - (2 - D / E) s)}, one solve with the lower triangle does.
   */
  private void nextForward(Kernels kernels, float unweight, float weight, int from, int to) {
    splitProduct(forward, step, surplus, unweight, from, to);
    kernels.solveLower(pattern, values, step, from, to);
    subtractAndScale(step, weight, forward, from, to);
  }

  // These loops are so plain that the JIT turns them into vector code by itself.

  private static void add(float[] x, float[] y, int from, int to) {
    for (int i = from; i < to; i++) {
      y[i] += x[i];
    }
  }

  private static void splitProduct(
      float[] y, float[] s, float[] surplus, float unweight, int from, int to) {
    for (int i = from; i < to; i++) {
      float given = y[i];
      float last = s[i];
      y[i] = unweight * given - last;
      s[i] = given - surplus[i] * last;
    }
  }

  private static void subtractAndScale(float[] x, float weight, float[] y, int from, int to) {
    for (int i = from; i < to; i++) {
      y[i] = weight * (y[i] - x[i]);
    }
  }

  private void factor(int from, int to) {
    // Vector loads read rows that they do not use, so no NaN of a failed solve may stay behind.
    Arrays.fill(forward, from, to, 0);
    Arrays.fill(step, from, to, 0);
    double[] diagonal = new double[LANES];
    double[] entries = new double[LANES * pattern.widest()];
    IntConsumer writer = matrix.writer(diagonal, entries);
    for (int row = from; row < to; row += LANES) {
      writer.accept(row);
      factorSlice(row, diagonal, entries);
    }
  }

  private void factorSlice(int row, double[] diagonal, double[] entries) {
    // Between sweeps, this array is free to hold each row's sum over the upper triangle.
    float[] upperSums = total;
    int[] columns = pattern.columns();
    int[] mirrors = pattern.mirrors();
    int lower = LANES * pattern.lower()[row / LANES];
    int upper = LANES * pattern.upper()[row / LANES];
    int below = LANES * pattern.lower()[row / LANES + 1] - lower;
    int above = LANES * pattern.upper()[row / LANES + 1] - upper;
    for (int lane = 0; lane < LANES; lane++) {
      double pivot = diagonal[lane];
      double dropped = 0;
      for (int k = lane; k < below; k += LANES) {
        float mirror = values[mirrors[lower + k]];
        pivot -= entries[k] * mirror;
        dropped += entries[k] * (upperSums[columns[lower + k]] - mirror);
      }
      double inverse = invert(pivot, dropped, diagonal[lane]);
      inversePivots[row + lane] = inverse;
      surplus[row + lane] = (float) (2 - diagonal[lane] * inverse);
      for (int k = lane; k < below; k += LANES) {
        values[lower + k] = (float) (entries[k] * inverse);
      }
      float sum = 0;
      for (int k = lane; k < above; k += LANES) {
        float value = (float) (entries[below + k] * inverse);
        values[upper + k] = value;
        sum += value;
      }
      upperSums[row + lane] = sum;
    }
  }

  private static double invert(double plain, double dropped, double diagonal) {
    double harmful = dropped - HARMLESS_FILL * plain;
    double pivot = plain + COMPENSATION / 2 * (harmful + Math.abs(harmful));
    double floor = SMALLEST_PIVOT * diagonal;
    pivot = pivot > floor ? pivot : pivot > 0 ? floor : diagonal;
    return pivot > Double.MIN_NORMAL ? 1 / pivot : 0;
  }
}
