package org.resfas.internal.kernels;

import static org.resfas.internal.layout.SlicedPattern.LANES;
import static org.resfas.internal.layout.SlicedPattern.SCATTERED;

import org.resfas.internal.layout.SlicedPattern;

/** The kernels in plain Java. The loops over lanes have a fixed length, so the JIT unrolls them. */
public final class ScalarKernels implements Kernels {
  public static final Kernels INSTANCE = new ScalarKernels();

  private ScalarKernels() {}

  @Override
  public String name() {
    return "scalar";
  }

  @Override
  public void exponentials(
      double[] slopes, double reference, double[] x, double[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] = Exponential.of((reference - x[i]) * slopes[i]);
    }
  }

  @Override
  public void addProduct(
      SlicedPattern pattern, int[] triangle, double[] a, double[] x, double[] y, int from, int to) {
    int[] columns = pattern.columns();
    for (int row = from; row < to; row += LANES) {
      int end = LANES * triangle[row / LANES + 1];
      for (int e = LANES * triangle[row / LANES]; e < end; e += LANES) {
        for (int lane = 0; lane < LANES; lane++) {
          y[row + lane] += a[e + lane] * x[columns[e + lane]];
        }
      }
    }
  }

  @Override
  public void moveLinearFluxes(EdgeWeights edges, double[] x, double[] r, int from, int to) {
    int[] lower = edges.pattern().lower();
    for (int row = from; row < to; row += LANES) {
      for (int slot = lower[row / LANES], end = lower[row / LANES + 1]; slot < end; slot++) {
        moveLinearSlot(edges, x, r, row, slot);
      }
    }
  }

  @Override
  public void moveScaledFluxes(
      EdgeWeights edges, double[] f, double[] x, double[] r, int from, int to) {
    int[] lower = edges.pattern().lower();
    for (int row = from; row < to; row += LANES) {
      for (int slot = lower[row / LANES], end = lower[row / LANES + 1]; slot < end; slot++) {
        moveScaledSlot(edges, f, x, r, row, slot);
      }
    }
  }

  @Override
  public void solveLower(SlicedPattern pattern, float[] values, float[] y, int from, int to) {
    for (int row = from; row < to; row += LANES) {
      subtractSlice(pattern, pattern.lower(), values, y, row);
    }
  }

  @Override
  public void solveUpper(SlicedPattern pattern, float[] values, float[] y, int from, int to) {
    for (int row = to - LANES; row >= from; row -= LANES) {
      subtractSlice(pattern, pattern.upper(), values, y, row);
    }
  }

  static void moveLinearSlot(EdgeWeights edges, double[] x, double[] r, int row, int slot) {
    SlicedPattern pattern = edges.pattern();
    int first = firstColumn(pattern, slot);
    if (first == SCATTERED) {
      for (int lane = 0, e = LANES * slot; lane < LANES; lane++) {
        moveLinear(edges, x, r, e + lane, row + lane, pattern.columnOr(e + lane, row + lane));
      }
    } else {
      for (int lane = 0, e = LANES * slot; lane < LANES; lane++) {
        moveLinear(edges, x, r, e + lane, row + lane, first + lane);
      }
    }
  }

  static void moveScaledSlot(
      EdgeWeights edges, double[] f, double[] x, double[] r, int row, int slot) {
    SlicedPattern pattern = edges.pattern();
    int first = firstColumn(pattern, slot);
    if (first == SCATTERED) {
      for (int lane = 0, e = LANES * slot; lane < LANES; lane++) {
        moveScaled(edges, f, x, r, e + lane, row + lane, pattern.columnOr(e + lane, row + lane));
      }
    } else {
      for (int lane = 0, e = LANES * slot; lane < LANES; lane++) {
        moveScaled(edges, f, x, r, e + lane, row + lane, first + lane);
      }
    }
  }

  private static void moveLinear(EdgeWeights edges, double[] x, double[] r, int e, int i, int j) {
    double flux = edges.conductances()[e] * edges.drive(e, x[i], x[j]);
    r[i] -= flux;
    r[j] += flux;
  }

  private static void moveScaled(
      EdgeWeights edges, double[] f, double[] x, double[] r, int e, int i, int j) {
    double bias = edges.biases()[e];
    double factor = (0.5 + bias) * f[i] + (0.5 - bias) * f[j];
    double flux = edges.conductances()[e] * edges.drive(e, x[i], x[j]) / factor;
    r[i] -= flux;
    r[j] += flux;
  }

  /** In an irregular pattern the few consecutive slots are not worth a branch. */
  private static int firstColumn(SlicedPattern pattern, int slot) {
    return pattern.regular() ? pattern.firstColumns()[slot] : SCATTERED;
  }

  /** Takes a_ij x_j from x_i in one slice. Its sums stay in registers. */
  private static void subtractSlice(
      SlicedPattern pattern, int[] triangle, float[] a, float[] x, int row) {
    int[] columns = pattern.columns();
    float x0 = x[row];
    float x1 = x[row + 1];
    float x2 = x[row + 2];
    float x3 = x[row + 3];
    float x4 = x[row + 4];
    float x5 = x[row + 5];
    float x6 = x[row + 6];
    float x7 = x[row + 7];
    for (int slot = triangle[row / LANES], end = triangle[row / LANES + 1]; slot < end; slot++) {
      int e = LANES * slot;
      int first = firstColumn(pattern, slot);
      if (first == SCATTERED) {
        x0 -= a[e] * x[columns[e]];
        x1 -= a[e + 1] * x[columns[e + 1]];
        x2 -= a[e + 2] * x[columns[e + 2]];
        x3 -= a[e + 3] * x[columns[e + 3]];
        x4 -= a[e + 4] * x[columns[e + 4]];
        x5 -= a[e + 5] * x[columns[e + 5]];
        x6 -= a[e + 6] * x[columns[e + 6]];
        x7 -= a[e + 7] * x[columns[e + 7]];
      } else {
        x0 -= a[e] * x[first];
        x1 -= a[e + 1] * x[first + 1];
        x2 -= a[e + 2] * x[first + 2];
        x3 -= a[e + 3] * x[first + 3];
        x4 -= a[e + 4] * x[first + 4];
        x5 -= a[e + 5] * x[first + 5];
        x6 -= a[e + 6] * x[first + 6];
        x7 -= a[e + 7] * x[first + 7];
      }
    }
    x[row] = x0;
    x[row + 1] = x1;
    x[row + 2] = x2;
    x[row + 3] = x3;
    x[row + 4] = x4;
    x[row + 5] = x5;
    x[row + 6] = x6;
    x[row + 7] = x7;
  }
}
