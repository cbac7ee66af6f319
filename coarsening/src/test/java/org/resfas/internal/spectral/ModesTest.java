package org.resfas.internal.spectral;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.resfas.internal.Plain.dense;
import static org.resfas.internal.Plain.times;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.resfas.internal.Plain;
import org.resfas.internal.Samples;
import org.resfas.internal.graph.Partition;
import org.resfas.internal.level.Assembly;
import org.resfas.internal.level.TwoPointLevel;
import org.resfas.internal.parallel.Team;

class ModesTest {
  private static final Team TEAM = Team.serial();

  @ParameterizedTest
  @CsvSource({"0.03, 4", "0.1, 4", "0.3, 4", "0.3, 2", "Infinity, 3"})
  void modesAreTheEigenvectorsBelowTheThreshold(double threshold, int most) {
    int further = check(Samples.graph(1, 400, 2, 4), 16, threshold, most);
    assertTrue(further > 0, "no aggregate needed a second mode");
  }

  @Test
  void aHubsAggregateGetsItsLowestModesToo() {
    assertEquals(2, check(Samples.star(450), 4096, Double.POSITIVE_INFINITY, 3));
  }

  @Test
  void evenRockNeedsOneMode() {
    assertEquals(0, check(Samples.cube(1, 6, 0), 8, 0.01, 4));
  }

  /** Returns the number of modes besides the constants. */
  private static int check(TwoPointLevel level, int factor, double threshold, int most) {
    CoarseningOptions options = new CoarseningOptions(factor, most, threshold, 1, true);
    int vertices = level.graph().vertexCount();
    Partition partition =
        factor > vertices
            ? Partition.of(new int[vertices])
            : Coarsening.aggregate(TEAM, level, factor);
    Coarsening step = Coarsening.of(TEAM, level, partition, options);
    double[][] laplacian = dense(Assembly.laplacian(TEAM, level));
    for (int a = 0; a < partition.count(); a++) {
      int[] members = step.quotient().members().get(a);
      double[][] local = scaledNeumannMatrix(laplacian, members);
      double[] values = Plain.eigenvalues(local);
      long below = Arrays.stream(values).filter(value -> value < threshold).count();
      assertEquals(Math.min(most, below), step.coarse().modes(a));
      for (int k = 1; k < step.coarse().modes(a); k++) {
        double[] mode = step.modes()[a][k - 1].clone();
        Arrays.setAll(mode, i -> mode[i] * Math.sqrt(laplacian[members[i]][members[i]]));
        assertEquals(
            1, Plain.dot(mode, times(local, mode)) / Plain.dot(mode, mode) / values[k], 1e-6);
      }
    }
    return step.coarse().modeCount() - partition.count();
  }

  /**
   * Returns W^-1/2 L W^-1/2, for the edges inside an aggregate and the whole graph's diagonal W.
   */
  private static double[][] scaledNeumannMatrix(double[][] laplacian, int[] members) {
    double[][] local = new double[members.length][members.length];
    for (int i = 0; i < members.length; i++) {
      double[] row = laplacian[members[i]];
      for (int j = 0; j < members.length; j++) {
        if (i != j) {
          local[i][j] =
              row[members[j]] / Math.sqrt(row[members[i]] * laplacian[members[j]][members[j]]);
          local[i][i] -= row[members[j]] / row[members[i]];
        }
      }
    }
    return local;
  }
}
