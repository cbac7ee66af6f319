package org.resfas.internal.sparse;

import static org.resfas.internal.Plain.assertClose;
import static org.resfas.internal.Plain.minus;
import static org.resfas.internal.Plain.random;
import static org.resfas.internal.Plain.times;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.resfas.internal.Samples;
import org.resfas.internal.level.TwoPointLevel;
import org.resfas.internal.parallel.Team;

class DiagonalIluTest {
  @ParameterizedTest
  @CsvSource({"1, 1", "1, 2", "1, 4", "2, 1", "2, 2", "3, 3", "7, 2"})
  void sweepsAgreeWithPlainOnes(int threads, int sweeps) {
    for (TwoPointLevel level :
        List.of(Samples.cube(1, 20, 4), Samples.graph(1, 8000, 1, 4), Samples.star(3000))) {
      Team team = Samples.team(threads);
      SparseMatrix given = Samples.unsymmetric(level);
      Ordering ordering =
          Ordering.inBlocks(team, given.pattern(), Ordering.breadthFirst(given.pattern()));
      SparseMatrix a = renumbered(given, ordering);
      DiagonalIlu ilu =
          new DiagonalIlu(team, a, Triangles.of(team, a.pattern(), ordering.schedule()));
      ilu.update();
      double[] r = random(1, a.rowCount());
      double[] z = random(2, a.rowCount());
      double[] weights = Arrays.copyOf(new double[] {1.7, 0.8, 1, 1.2}, sweeps);
      ilu.apply(r, z, weights);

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
      pivots[i] += 1.5 * Math.max(0, dropped - 0.21 * pivots[i]);
      z[i] /= pivots[i];
    }
    for (int i = r.length - 1; i >= 0; i--) {
      for (int j : a.pattern().get(i)) {
        z[i] -= j > i ? a.get(i, j) * z[j] / pivots[i] : 0;
      }
    }
    return z;
  }

  private static SparseMatrix renumbered(SparseMatrix a, Ordering ordering) {
    return SparseMatrix.ofRows(
        Team.serial(),
        a.rowCount(),
        a.rowCount(),
        (i, row) -> {
          for (int j : a.pattern().get(ordering.oldOf()[i])) {
            row.add(ordering.newOf()[j], a.get(ordering.oldOf()[i], j));
          }
        });
  }
}
