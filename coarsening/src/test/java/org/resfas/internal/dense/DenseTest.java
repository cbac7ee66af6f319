package org.resfas.internal.dense;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.resfas.internal.Plain.assertClose;
import static org.resfas.internal.Plain.dense;
import static org.resfas.internal.Plain.identity;
import static org.resfas.internal.Plain.times;
import static org.resfas.internal.Plain.transposed;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.resfas.internal.Plain;
import org.resfas.internal.Samples;
import org.resfas.internal.level.Assembly;
import org.resfas.internal.parallel.Team;

class DenseTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7, 40, 230})
  void invertsFromTheUpperTriangle(int n) {
    double[][] a = laplacian(n);
    double[][] inverse = upperTriangle(a);
    PositiveDefinite.invert(inverse);
    assertClose(identity(n), times(a, inverse), 1e-9);
  }

  @Test
  void aSingularMatrixGetsAFiniteInverse() {
    double[][] a = {{1, -1}, {-1, 1}};
    PositiveDefinite.invert(a);
    assertTrue(Arrays.stream(Dense.flatten(a)).allMatch(Double::isFinite));
  }

  @ParameterizedTest
  @CsvSource({"3, 3", "30, 1", "200, 5"})
  void lapackAndLanczosFindTheLargestEigenpairs(int n, int count) {
    double[][] a = laplacian(n);
    assertLargest(a, count, Eigenpairs.largest(a, count));
    assertLargest(a, count, BlockLanczos.largest(x -> times(a, x), n, count));
  }

  @Test
  void lanczosFindsRepeatedEigenvalues() {
    double[][] a = identity(300);
    for (int i = 0; i < a.length; i++) {
      a[i][i] = i % 100 == 7 ? 2 : i / 300.0;
    }
    assertLargest(a, 4, BlockLanczos.largest(x -> times(a, x), 300, 4));
  }

  @Test
  void principalVectorsLeaveOutWhatIsDependent() {
    List<double[]> vectors =
        List.of(new double[] {0, 1, 0}, new double[] {3, 0, 4}, new double[] {6, 0, 8});
    List<double[]> leading = Dense.principalVectors(vectors, 3, 10);
    assertEquals(2, leading.size());
    assertEquals(5, Math.abs(Plain.dot(leading.get(0), vectors.get(1))), 1e-12);
    assertEquals(1, Math.abs(leading.get(1)[1]), 1e-12);
  }

  private static void assertLargest(double[][] a, int count, Eigenpairs pairs) {
    double[] all = Plain.eigenvalues(a);
    assertClose(identity(count), times(pairs.vectors(), transposed(pairs.vectors())), 1e-9);
    for (int k = 0; k < count; k++) {
      double value = all[all.length - 1 - k];
      assertEquals(1, pairs.values()[k] / value, 1e-9);
      assertClose(
          Arrays.stream(pairs.vectors()[k]).map(x -> value * x).toArray(),
          times(a, pairs.vectors()[k]),
          1e-6);
    }
  }

  private static double[][] laplacian(int n) {
    return dense(Assembly.laplacian(Team.serial(), Samples.graph(n, n, 1, 3)));
  }

  private static double[][] upperTriangle(double[][] a) {
    double[][] upper = Arrays.stream(a).map(double[]::clone).toArray(double[][]::new);
    for (int i = 0; i < a.length; i++) {
      Arrays.fill(upper[i], 0, i, Double.NaN);
    }
    return upper;
  }
}
