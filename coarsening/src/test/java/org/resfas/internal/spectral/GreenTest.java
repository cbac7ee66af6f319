package org.resfas.internal.spectral;

import static org.resfas.internal.Plain.assertClose;
import static org.resfas.internal.Plain.identity;
import static org.resfas.internal.Plain.times;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.resfas.internal.Samples;
import org.resfas.internal.level.Assembly;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.sparse.SparseMatrix;

class GreenTest {
  @ParameterizedTest
  @CsvSource({"2, 0", "60, 0", "60, 6", "450, 3"})
  void sparseAndDenseSolveTheSameNeumannProblem(int n, int decades) {
    SparseMatrix laplacian = Assembly.laplacian(Team.serial(), Samples.graph(n, n, 0, decades));
    Green dense = grounded(new DenseGreen(n), laplacian);
    Green sparse = grounded(new SparseGreen(n), laplacian);

    int[] nodes = {n - 1, 0, n - 1};
    double[] loads = {2, -3, 1};
    double[] balance = new double[n];
    balance[0] = -3;
    balance[n - 1] = 3;
    assertClose(balance, times(laplacian, dense.solve(nodes, loads)), 1e-7);
    assertClose(dense.solve(nodes, loads), sparse.solve(nodes, loads), 1e-7);

    double[][] expected = identity(3);
    double[][] actual = identity(3);
    dense.addBlock(nodes, expected);
    sparse.addBlock(nodes, actual);
    assertClose(expected, actual, 1e-7 * expected[0][0]);
  }

  private static Green grounded(Green.Builder builder, SparseMatrix a) {
    for (int i = 0; i < a.rowCount(); i++) {
      for (int k = a.start()[i]; k < a.start()[i + 1] && a.columns()[k] <= i; k++) {
        builder.add(i, a.columns()[k], a.values()[k]);
      }
    }
    return builder.groundedAt(a.rowCount() / 2);
  }
}
