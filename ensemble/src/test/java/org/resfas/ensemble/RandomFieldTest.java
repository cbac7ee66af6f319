package org.resfas.ensemble;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class RandomFieldTest {
  private static List<double[]> samples(RandomField field, int count) {
    return LongStream.range(0, count).mapToObj(index -> field.sample(7, index)).toList();
  }

  private static double covariance(List<double[]> samples, IntPredicate where, int lag) {
    return samples.stream()
        .flatMapToDouble(
            s -> IntStream.range(0, s.length).filter(where).mapToDouble(c -> s[c] * s[c + lag]))
        .average()
        .orElseThrow();
  }

  @Test
  void planeFieldsAreMaternWithSmoothnessOne() {
    // The lengths are 8 cells along x and 4 along y.
    int n = 80;
    RandomField field = new Box(new int[] {n, n}, new double[] {2, 1}).field(2, 0.2, 0.05);
    List<double[]> samples = samples(field, 250);
    IntPredicate inside = c -> Math.min(c % n, c / n) >= 12 && Math.max(c % n, c / n) < n - 24;
    double variance = covariance(samples, inside, 0);
    assertEquals(2, variance, 0.15);
    assertEquals(0, samples.stream().flatMapToDouble(Arrays::stream).average().orElseThrow(), 0.08);
    // K1(1) = 0.6019 and 2 K1(2) = 0.2797.
    assertEquals(0.6019, covariance(samples, inside, 8) / variance, 0.04);
    assertEquals(0.2797, covariance(samples, inside, 16) / variance, 0.04);
    assertEquals(0.6019, covariance(samples, inside, 4 * n) / variance, 0.04);
    assertEquals(0.2797, covariance(samples, inside, 8 * n) / variance, 0.04);
    // A closed side would have twice the variance.
    assertEquals(2, covariance(samples, c -> c >= 12 && c < n - 12, 0), 0.35);
  }

  @Test
  void solidFieldsAreExponential() {
    // The lengths are 4, 4 and 3 cells.
    int n = 24;
    RandomField field = new Box(new int[] {n, n, n}, new double[] {24, 48, 8}).field(0.5, 4, 8, 1);
    List<double[]> samples = samples(field, 100);
    IntPredicate inside =
        c -> IntStream.of(c % n, c / n % n, c / n / n).allMatch(i -> i >= 4 && i < n - 8);
    double variance = covariance(samples, inside, 0);
    assertEquals(0.5, variance, 0.05);
    assertEquals(Math.exp(-1), covariance(samples, inside, 4) / variance, 0.05);
    assertEquals(Math.exp(-0.5), covariance(samples, inside, 2 * n) / variance, 0.05);
    assertEquals(Math.exp(-1), covariance(samples, inside, 3 * n * n) / variance, 0.05);
    assertEquals(0.5, covariance(samples, c -> c < n * n, 0), 0.1);
  }

  @Test
  void samplesDependOnSeedAndIndexAlone() {
    RandomField field = new Box(new int[] {12, 12}, new double[] {1, 1}).field(1, 0.3, 0.3);
    assertArrayEquals(field.sample(1, 2), field.sample(1, 2));
    assertNotEquals(field.sample(1, 2)[0], field.sample(2, 1)[0]);
    assertNotEquals(field.sample(1, 2)[0], field.sample(1, 3)[0]);
  }

  @Test
  void badParametersAreRefused() {
    Box box = new Box(new int[] {4, 4}, new double[] {1, 1});
    assertThrows(IllegalArgumentException.class, () -> box.field(-1, 1, 1));
    assertThrows(IllegalArgumentException.class, () -> box.field(1, 1, 0));
    assertThrows(IllegalArgumentException.class, () -> box.field(1, 1, 1, 1));
    assertThrows(
        IllegalArgumentException.class, () -> new Box(new int[] {4, 0}, new double[] {1, 1}));
  }
}
