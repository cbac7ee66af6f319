package org.resfas.internal.amg;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.sparse.NestedDissection;
import org.resfas.internal.sparse.SparseMatrix;

class DirectSolverTest {
  /** A grid's pattern with a hub, and entries that are not symmetric. */
  private static SparseMatrix skewed(int side) {
    int n = side * side;
    return SparseMatrix.ofRows(
        Team.serial(),
        n + 1,
        n + 1,
        (i, row) -> {
          row.add(i, i < n ? 7 : n);
          int[] others =
              i == n
                  ? IntStream.range(0, side).map(k -> k * (side + 1)).toArray()
                  : new int[] {
                    i % side > 0 ? i - 1 : -1,
                    i % side < side - 1 ? i + 1 : -1,
                    i - side,
                    i + side < n ? i + side : -1,
                    i % (side + 1) == 0 ? n : -1
                  };
          Arrays.stream(others).filter(j -> j >= 0).forEach(j -> row.add(j, j < i ? -1.7 : -0.3));
        });
  }

  @Test
  void solvesExactlyWithLittleFill() {
    SparseMatrix matrix = skewed(100);
    int[] order = NestedDissection.of(matrix.pattern());
    FillPattern fill = FillPattern.of(matrix.pattern(), order, 30 * order.length).orElseThrow();
    assertTrue(FillPattern.of(matrix.pattern(), order, 5 * order.length).isEmpty());
    DirectSolver solver = new DirectSolver(matrix, fill);
    double[] x = new SplittableRandom(1).doubles(order.length).toArray();
    double[] b = new double[x.length];
    double[] solved = new double[x.length];
    for (int round = 0; round < 2; round++) {
      Arrays.setAll(matrix.values(), e -> 3 * matrix.values()[e]);
      matrix.multiply(Team.serial(), x, b);
      solver.update();
      solver.apply(b, solved);
      assertArrayEquals(x, solved, 1e-12);
    }
  }
}
