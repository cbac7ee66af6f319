package org.resfas.internal.kernels;

import static org.resfas.internal.layout.SlicedPattern.LANES;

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
    for (int row = from; row < to; row += LANES) {
      addSlice(pattern, triangle, a, x, y, row);
    }
  }

  @Override
  public void moveLinearFluxes(EdgeWeights edges, double[] x, double[] r, int from, int to) {
    for (int row = from; row < to; row += LANES) {
      moveLinearSlice(edges, x, r, row);
    }
  }

  @Override
  public void moveScaledFluxes(
      EdgeWeights edges, double[] f, double[] x, double[] r, int from, int to) {
    for (int row = from; row < to; row += LANES) {
      moveScaledSlice(edges, f, x, r, row);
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

  static void addSlice(
      SlicedPattern pattern, int[] triangle, double[] a, double[] x, double[] y, int row) {
    int[] columns = pattern.columns();
    int end = LANES * triangle[row / LANES + 1];
    for (int e = LANES * triangle[row / LANES]; e < end; e += LANES) {
      for (int lane = 0; lane < LANES; lane++) {
        y[row + lane] += a[e + lane] * x[columns[e + lane]];
      }
    }
  }

  /** The slice's own sums stay in registers, since its rows are not coupled to each other. */
  static void moveLinearSlice(EdgeWeights edges, double[] x, double[] r, int row) {
    int[] lower = edges.pattern().lower();
    double r0 = r[row];
    double r1 = r[row + 1];
    double r2 = r[row + 2];
    double r3 = r[row + 3];
    double r4 = r[row + 4];
    double r5 = r[row + 5];
    double r6 = r[row + 6];
    double r7 = r[row + 7];
    int end = LANES * lower[row / LANES + 1];
    for (int e = LANES * lower[row / LANES]; e < end; e += LANES) {
      r0 -= giveLinearFlux(edges, x, r, e, row);
      r1 -= giveLinearFlux(edges, x, r, e + 1, row + 1);
      r2 -= giveLinearFlux(edges, x, r, e + 2, row + 2);
      r3 -= giveLinearFlux(edges, x, r, e + 3, row + 3);
      r4 -= giveLinearFlux(edges, x, r, e + 4, row + 4);
      r5 -= giveLinearFlux(edges, x, r, e + 5, row + 5);
      r6 -= giveLinearFlux(edges, x, r, e + 6, row + 6);
      r7 -= giveLinearFlux(edges, x, r, e + 7, row + 7);
    }
    r[row] = r0;
    r[row + 1] = r1;
    r[row + 2] = r2;
    r[row + 3] = r3;
    r[row + 4] = r4;
    r[row + 5] = r5;
    r[row + 6] = r6;
    r[row + 7] = r7;
  }

  /** Adds an entry's flux to its column, and returns it. */
  private static double giveLinearFlux(EdgeWeights edges, double[] x, double[] r, int e, int i) {
    int j = edges.pattern().columnOr(e, i);
    double flux = edges.conductances()[e] * edges.drive(e, x[i], x[j]);
    r[j] += flux;
    return flux;
  }

  static void moveScaledSlice(EdgeWeights edges, double[] f, double[] x, double[] r, int row) {
    SlicedPattern pattern = edges.pattern();
    int end = LANES * pattern.lower()[row / LANES + 1];
    for (int first = LANES * pattern.lower()[row / LANES]; first < end; first += LANES) {
      for (int lane = 0; lane < LANES; lane++) {
        int e = first + lane;
        int i = row + lane;
        int j = pattern.columnOr(e, i);
        double bias = edges.biases()[e];
        double factor = (0.5 + bias) * f[i] + (0.5 - bias) * f[j];
        double flux = edges.conductances()[e] * edges.drive(e, x[i], x[j]) / factor;
        r[i] -= flux;
        r[j] += flux;
      }
    }
  }

  /** Takes a_ij x_j from x_i in one slice. Its sums stay in registers. */
  static void subtractSlice(SlicedPattern pattern, int[] triangle, float[] a, float[] x, int row) {
    int[] columns = pattern.columns();
    float x0 = x[row];
    float x1 = x[row + 1];
    float x2 = x[row + 2];
    float x3 = x[row + 3];
    float x4 = x[row + 4];
    float x5 = x[row + 5];
    float x6 = x[row + 6];
    float x7 = x[row + 7];
    int end = LANES * triangle[row / LANES + 1];
    for (int e = LANES * triangle[row / LANES]; e < end; e += LANES) {
      x0 -= a[e] * x[columns[e]];
      x1 -= a[e + 1] * x[columns[e + 1]];
      x2 -= a[e + 2] * x[columns[e + 2]];
      x3 -= a[e + 3] * x[columns[e + 3]];
      x4 -= a[e + 4] * x[columns[e + 4]];
      x5 -= a[e + 5] * x[columns[e + 5]];
      x6 -= a[e + 6] * x[columns[e + 6]];
      x7 -= a[e + 7] * x[columns[e + 7]];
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
