package org.resfas.internal.kernels;

import static org.resfas.internal.layout.SlicedPattern.LANES;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.resfas.internal.layout.SlicedPattern;

/**
 * The kernels on 256-bit registers: a slice is one vector of floats, or two of doubles. Every sum
 * is taken in the order of {@link ScalarKernels}, and no multiplication is fused, so the bits
 * agree. A slice with scattered columns is left to those, since the Vector API's gather is no
 * faster. Only {@link KernelChoice} may load this class, since its module may be absent.
 */
final class VectorKernels implements Kernels {
  private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_256;
  private static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_256;
  private static final int HALF = LANES / 2;

  private static final double[] ZEROS = new double[LANES];

  VectorKernels() {
    if (DoubleVector.SPECIES_PREFERRED.length() < HALF) {
      throw new UnsupportedOperationException("the processor has no 256-bit vectors");
    }
  }

  @Override
  public String name() {
    return "vector";
  }

  /** It takes two passes, since the JIT gives up on a longer body. */
  @Override
  public void exponentials(
      double[] slopes, double reference, double[] x, double[] out, int from, int to) {
    writeArguments(slopes, reference, x, out, from, to);
    exponentiate(out, from, to);
  }

  @Override
  public void addProduct(
      SlicedPattern pattern, int[] triangle, double[] a, double[] x, double[] y, int from, int to) {
    for (int row = from; row < to; row += LANES) {
      if (!pattern.consecutive()[row / LANES]) {
        ScalarKernels.addSlice(pattern, triangle, a, x, y, row);
        continue;
      }
      DoubleVector low = load(y, row);
      DoubleVector high = load(y, row + HALF);
      for (int slot = triangle[row / LANES], end = triangle[row / LANES + 1]; slot < end; slot++) {
        int first = pattern.firstColumns()[slot];
        low = low.add(load(a, LANES * slot).mul(load(x, first)));
        high = high.add(load(a, LANES * slot + HALF).mul(load(x, first + HALF)));
      }
      low.intoArray(y, row);
      high.intoArray(y, row + HALF);
    }
  }

  @Override
  public void moveLinearFluxes(EdgeWeights edges, double[] x, double[] r, int from, int to) {
    int[] lower = edges.pattern().lower();
    double[] t = edges.conductances();
    double[] g = edges.heads();
    for (int row = from; row < to; row += LANES) {
      if (!edges.pattern().consecutive()[row / LANES]) {
        ScalarKernels.moveLinearSlice(edges, x, r, row);
        continue;
      }
      for (int slot = lower[row / LANES], end = lower[row / LANES + 1]; slot < end; slot++) {
        int first = edges.pattern().firstColumns()[slot];
        for (int lane = 0; lane < LANES; lane += HALF) {
          int e = LANES * slot + lane;
          DoubleVector head = load(g.length == 0 ? ZEROS : g, g.length == 0 ? 0 : e);
          DoubleVector flux =
              load(t, e).mul(load(x, row + lane).sub(load(x, first + lane)).sub(head));
          load(r, row + lane).sub(flux).intoArray(r, row + lane);
          load(r, first + lane).add(flux).intoArray(r, first + lane);
        }
      }
    }
  }

  @Override
  public void moveScaledFluxes(
      EdgeWeights edges, double[] f, double[] x, double[] r, int from, int to) {
    int[] lower = edges.pattern().lower();
    double[] t = edges.conductances();
    double[] b = edges.biases();
    double[] g = edges.heads();
    DoubleVector half = all(0.5);
    for (int row = from; row < to; row += LANES) {
      if (!edges.pattern().consecutive()[row / LANES]) {
        ScalarKernels.moveScaledSlice(edges, f, x, r, row);
        continue;
      }
      for (int slot = lower[row / LANES], end = lower[row / LANES + 1]; slot < end; slot++) {
        int first = edges.pattern().firstColumns()[slot];
        for (int lane = 0; lane < LANES; lane += HALF) {
          int e = LANES * slot + lane;
          DoubleVector head = load(g.length == 0 ? ZEROS : g, g.length == 0 ? 0 : e);
          DoubleVector drive = load(x, row + lane).sub(load(x, first + lane)).sub(head);
          DoubleVector bias = load(b, e);
          DoubleVector own = half.add(bias).mul(load(f, row + lane));
          DoubleVector factor = own.add(half.sub(bias).mul(load(f, first + lane)));
          DoubleVector flux = load(t, e).mul(drive).div(factor);
          load(r, row + lane).sub(flux).intoArray(r, row + lane);
          load(r, first + lane).add(flux).intoArray(r, first + lane);
        }
      }
    }
  }

  @Override
  public void solveLower(SlicedPattern pattern, float[] values, float[] y, int from, int to) {
    substitute(pattern, pattern.lower(), values, y, from / LANES, to / LANES, 1);
  }

  @Override
  public void solveUpper(SlicedPattern pattern, float[] values, float[] y, int from, int to) {
    substitute(pattern, pattern.upper(), values, y, to / LANES - 1, from / LANES - 1, -1);
  }

  /** Takes a_ij y_j from y_i, slice after slice in one direction, up to but not in the last. */
  private static void substitute(
      SlicedPattern pattern,
      int[] triangle,
      float[] a,
      float[] y,
      int first,
      int last,
      int direction) {
    for (int slice = first; slice != last; slice += direction) {
      if (!pattern.consecutive()[slice]) {
        ScalarKernels.subtractSlice(pattern, triangle, a, y, LANES * slice);
        continue;
      }
      FloatVector sum = load(y, LANES * slice);
      for (int slot = triangle[slice], end = triangle[slice + 1]; slot < end; slot++) {
        sum = sum.sub(load(a, LANES * slot).mul(load(y, pattern.firstColumns()[slot])));
      }
      sum.intoArray(y, LANES * slice);
    }
  }

  private static void writeArguments(
      double[] slopes, double reference, double[] x, double[] out, int from, int to) {
    DoubleVector lowest = all(Exponential.LOWEST);
    DoubleVector highest = all(Exponential.HIGHEST);
    for (int i = from; i < to; i += HALF) {
      DoubleVector argument = all(reference).sub(load(x, i)).mul(load(slopes, i));
      argument.max(lowest).min(highest).intoArray(out, i);
    }
  }

  /** See {@link Exponential#of}. */
  private static void exponentiate(double[] values, int from, int to) {
    for (int i = from; i < to; i += HALF) {
      DoubleVector x = load(values, i);
      DoubleVector rounded = x.mul(Exponential.LOG2_E).add(Exponential.ROUNDER);
      DoubleVector k = rounded.sub(Exponential.ROUNDER);
      DoubleVector r = x.sub(k.mul(Exponential.LN2_HIGH)).sub(k.mul(Exponential.LN2_LOW));
      DoubleVector square = r.mul(r);
      DoubleVector even = square.mul(Exponential.C6).add(Exponential.C4);
      even = even.mul(square).add(Exponential.C2).mul(square).add(1);
      DoubleVector odd = square.mul(Exponential.C5).add(Exponential.C3);
      odd = odd.mul(square).add(Exponential.C1).mul(r);
      DoubleVector power =
          rounded
              .reinterpretAsLongs()
              .lanewise(VectorOperators.LSHL, Exponential.MANTISSA_BITS)
              .reinterpretAsDoubles();
      even.add(odd).div(even.sub(odd)).mul(power).intoArray(values, i);
    }
  }

  private static DoubleVector all(double value) {
    return DoubleVector.broadcast(DOUBLES, value);
  }

  private static DoubleVector load(double[] values, int from) {
    return DoubleVector.fromArray(DOUBLES, values, from);
  }

  private static FloatVector load(float[] values, int from) {
    return FloatVector.fromArray(FLOATS, values, from);
  }
}
