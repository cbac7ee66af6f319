package org.resfas.internal.sparse;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.resfas.internal.Plain.assertClose;
import static org.resfas.internal.Plain.dense;
import static org.resfas.internal.Plain.minus;
import static org.resfas.internal.Plain.norm;
import static org.resfas.internal.Plain.random;
import static org.resfas.internal.Plain.times;
import static org.resfas.internal.Plain.transposed;

import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.resfas.internal.Plain;
import org.resfas.internal.Samples;
import org.resfas.internal.level.Assembly;
import org.resfas.internal.level.TwoPointLevel;
import org.resfas.internal.parallel.Team;

class KrylovTest {
  private static final Team TEAM = Team.serial();
  private static final TwoPointLevel CUBE = Samples.cube(1, 7, 2);

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void findsTheDirectSolution(boolean symmetric) {
    SparseMatrix a = matrix(symmetric);
    double[] b = random(1, a.rowCount());
    double[] x = random(2, a.rowCount());
    Krylov.Outcome outcome = solve(a, symmetric, b, x, 1000);
    assertClose(Plain.solve(dense(a), b), x, 1e-8);
    assertTrue(outcome.reduction() <= 1e-11);
    assertTrue(outcome.iterations() > 30, "GMRES should have restarted");
  }

  /** CG minimises the energy of the error over the Krylov space, and GMRES the residual. */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void stopsAtItsLimitWithTheBestIterate(boolean symmetric) {
    SparseMatrix a = matrix(symmetric);
    double[] b = random(1, a.rowCount());
    double[][] space = new double[4][b.length];
    double[][] images = new double[4][];
    for (int k = 0; k < 4; k++) {
      jacobi(a).apply(k == 0 ? b : images[k - 1], space[k]);
      images[k] = times(a, space[k]);
    }
    double[][] tests = symmetric ? space : images;
    double[] best =
        times(transposed(space), Plain.solve(times(tests, transposed(images)), times(tests, b)));

    double[] x = new double[b.length];
    Krylov.Outcome outcome = solve(a, symmetric, b, x, 4);
    assertEquals(4, outcome.iterations());
    assertClose(best, x, 1e-8);
    assertEquals(norm(minus(b, times(a, x))) / norm(b), outcome.reduction(), 1e-12);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void zeroIsSolvedAtOnce(boolean symmetric) {
    SparseMatrix a = matrix(symmetric);
    double[] x = random(1, a.rowCount());
    assertEquals(new Krylov.Outcome(0, 0), solve(a, symmetric, new double[x.length], x, 10));
    assertEquals(0, norm(x));
  }

  private static SparseMatrix matrix(boolean symmetric) {
    return symmetric ? Assembly.laplacian(TEAM, CUBE) : Samples.unsymmetric(CUBE);
  }

  private static Krylov.Outcome solve(
      SparseMatrix a, boolean symmetric, double[] b, double[] x, int limit) {
    Krylov krylov = new Krylov(TEAM, a, jacobi(a));
    return symmetric
        ? krylov.conjugateGradients(b, x, 1e-11, limit)
        : krylov.gmres(b, x, 1e-11, limit);
  }

  private static Preconditioner jacobi(SparseMatrix a) {
    return new Preconditioner() {
      @Override
      public void update() {}

      @Override
      public void apply(double[] r, double[] z) {
        Arrays.setAll(z, i -> r[i] / a.get(i, i));
      }
    };
  }
}
