package org.resfas.internal.sparse;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.resfas.internal.Plain.assertClose;
import static org.resfas.internal.Plain.dense;
import static org.resfas.internal.Plain.matrixOf;
import static org.resfas.internal.Plain.minus;
import static org.resfas.internal.Plain.random;
import static org.resfas.internal.Plain.times;
import static org.resfas.internal.Plain.transposed;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.resfas.internal.Samples;
import org.resfas.internal.parallel.Team;

class SparseMatrixTest {
  @ParameterizedTest
  @CsvSource({"1, 3", "3, 3", "3, 150"})
  void operationsAgreeWithDenseOnes(int threads, int entriesPerRow) {
    Team team = Samples.team(threads);
    double[][] a = new double[1600][120];
    double[][] b = new double[120][70];
    SparseMatrix left = scattered(team, a, entriesPerRow);
    SparseMatrix right = scattered(team, b, entriesPerRow);

    assertClose(a, dense(left), 0);
    assertClose(
        a,
        matrixOf(
            120, unit -> IntStream.range(0, 1600).mapToDouble(i -> left.dot(i, unit)).toArray()),
        0);
    assertClose(transposed(a), dense(left.transposed()), 0);
    assertClose(times(a, b), dense(left.times(team, right)), 1e-12);
    for (int j = 0; j < 120; j++) {
      assertEquals(a[1599][j], left.get(1599, j));
    }
    double[] x = random(1, 120);
    double[] y = random(2, 1600);
    double[] expected = minus(y, times(a, x));
    left.multiplyAdd(team, -1, x, y, y);
    assertClose(expected, y, 1e-14);
  }

  /** Adds the same random entries to a dense matrix and to a new sparse one. */
  private static SparseMatrix scattered(Team team, double[][] rows, int entries) {
    return SparseMatrix.ofRows(
        team,
        rows.length,
        rows[0].length,
        (i, row) -> {
          SplittableRandom random = new SplittableRandom(i);
          for (int k = 0; k < entries; k++) {
            int j = random.nextInt(rows[i].length);
            double value = random.nextDouble(-1, 1);
            rows[i][j] += value;
            row.add(j, value);
          }
        });
  }
}
