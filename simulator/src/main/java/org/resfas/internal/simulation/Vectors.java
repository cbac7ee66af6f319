package org.resfas.internal.simulation;

import java.util.Arrays;

/** Arithmetic on arrays of one length. */
public final class Vectors {
  private Vectors() {}

  public static double dot(double[] x, double[] y) {
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum += x[i] * y[i];
    }
    return sum;
  }

  static double sumOfMagnitudes(double[] x) {
    double sum = 0;
    for (double value : x) {
      sum += Math.abs(value);
    }
    return sum;
  }

  static double[] difference(double[] x, double[] y) {
    double[] difference = x.clone();
    addMultiple(difference, -1, y);
    return difference;
  }

  /** Returns {@code newer + ratio (newer - older)}. */
  public static double[] extrapolate(double[] older, double[] newer, double ratio) {
    double[] values = new double[newer.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = newer[i] + ratio * (newer[i] - older[i]);
    }
    return values;
  }

  public static void addMultiple(double[] x, double factor, double[] y) {
    for (int i = 0; i < x.length; i++) {
      x[i] += factor * y[i];
    }
  }

  public static void scale(double[] x, double factor) {
    for (int i = 0; i < x.length; i++) {
      x[i] *= factor;
    }
  }

  /** Cuts each value off at 0 and at 1. */
  static void clampToUnit(double[] x) {
    for (int i = 0; i < x.length; i++) {
      x[i] = x[i] < 0 ? 0 : x[i] > 1 ? 1 : x[i];
    }
  }

  static double[] join(double[] first, double[] second) {
    double[] both = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, both, first.length, second.length);
    return both;
  }
}
