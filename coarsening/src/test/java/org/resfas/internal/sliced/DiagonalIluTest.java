package org.resfas.internal.sliced;

import static org.resfas.internal.Plain.assertClose;
import static org.resfas.internal.Plain.minus;
import static org.resfas.internal.Plain.random;
import static org.resfas.internal.Plain.times;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.resfas.internal.Samples;
import org.resfas.internal.kernels.KernelChoice;
import org.resfas.internal.level.TwoPointLevel;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.sparse.SparseMatrix;

class DiagonalIluTest {
  @ParameterizedTest
  @CsvSource({"1, 1", "1, 2", "1, 4", "2, 1", "2, 2", "3, 3", "7, 2"})
  void sweepsAgreeWithPlainOnes(int threads, int sweeps) {
    for (TwoPointLevel level :
        List.of(Samples.cube(1, 33, 4), Samples.tangle(8000), Samples.star(3000))) {
      Team team = Samples.team(threads);
      SlicedSample sample = SlicedSample.of(team, level);
      SparseMatrix a = sample.plain();
      DiagonalIlu ilu = new DiagonalIlu(team, sample.pattern(), KernelChoice.SCALAR, sample.rows());
      ilu.update();
      double[] r = random(1, a.rowCount());
      Arrays.setAll(r, i -> sample.pattern().rows().vertexOf()[i] < 0 ? 0 : r[i]);
      double[] weights = Arrays.copyOf(new double[] {1.7, 0.8, 1, 1.2}, sweeps);
      float[] swept = ilu.sweep(r, weights);
      double[] z = IntStream.range(0, r.length).mapToDouble(i -> swept[i]).toArray();

      double[] expected = new double[r.length];
      for (double weight : weights) {
        double[] step = plainSweep(a, minus(times(a, expected), r));
        expected = minus(expected, Arrays.stream(step).map(v -> weight * v).toArray());
      }
      // The triangles are kept in single precision.
      assertClose(expected, z, 1e-5);
    }
  }

  /** Solves (E + L) E^-1 (E + U) z = r. */
  private static double[] plainSweep(SparseMatrix a, double[] r) {
    double[] pivots = new double[r.length];
    double[] z = r.clone();
    for (int i = 0; i < r.length; i++) {
      pivots[i] = a.get(i, i);
      double dropped = 0;
      for (int j : a.pattern().get(i)) {
        if (j < i) {
          pivots[i] -= a.get(i, j) * a.get(j, i) / pivots[j];
          z[i] -= a.get(i, j) * z[j];
          for (int k = a.start()[j]; k < a.start()[j + 1]; k++) {
            int column = a.columns()[k];
            dropped += column > j && column != i ? a.get(i, j) * a.values()[k] / pivots[j] : 0;
          }
        }
      }
      pivots[i] += 1.5 * Math.max(0, dropped - 0.25 * pivots[i]);
      z[i] /= pivots[i];
    }
    for (int i = r.length - 1; i >= 0; i--) {
      for (int j : a.pattern().get(i)) {
        z[i] -= j > i ? a.get(i, j) * z[j] / pivots[i] : 0;
      }
    }
    return z;
  }
}
