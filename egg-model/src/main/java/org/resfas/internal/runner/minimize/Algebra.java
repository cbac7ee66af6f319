package org.resfas.internal.runner.minimize;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Arithmetic on short vectors, which leaves its arguments as they are. */
final class Algebra {
  private Algebra() {}

  static double[] vector(int size, IntToDoubleFunction entry) {
    return IntStream.range(0, size).mapToDouble(entry).toArray();
  }

  static double[] plus(double[] a, double factor, double[] b) {
    return vector(a.length, i -> a[i] + factor * b[i]);
  }

  static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
  }

  static double largest(double[] a) {
    return Arrays.stream(a).map(Math::abs).max().orElse(0);
  }
}
