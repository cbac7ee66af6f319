package org.resfas.internal.amg;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.resfas.internal.Plain.assertClose;
import static org.resfas.internal.Plain.minus;
import static org.resfas.internal.Plain.random;
import static org.resfas.internal.Plain.times;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.resfas.internal.Plain;
import org.resfas.internal.Samples;
import org.resfas.internal.level.Assembly;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.sparse.Preconditioner;
import org.resfas.internal.sparse.SparseMatrix;

class AmgTest {
  /** The factor is that of the error's energy norm in the last of fifteen cycles. */
  @ParameterizedTest
  @CsvSource({"12, 0, 1, 0.5", "24, 0, 1, 0.5", "24, 0, 4, 0.5", "24, 4, 2, 0.9"})
  void aCycleHasABoundedConvergenceFactor(int side, int decades, int threads, double bound) {
    Team team = Samples.team(threads);
    SparseMatrix a = Assembly.laplacian(team, Samples.cube(1, side, decades));
    Preconditioner amg = Amg.of(team, a, SmoothedAggregation.levels(team, a, i -> true));
    amg.update();
    double[] error = random(1, a.rowCount());
    double[] correction = new double[error.length];
    double factor = 0;
    for (int cycle = 0; cycle < 15; cycle++) {
      double before = Plain.dot(error, times(a, error));
      amg.apply(times(a, error), correction);
      error = minus(error, correction);
      factor = Math.sqrt(Plain.dot(error, times(a, error)) / before);
    }
    assertTrue(factor < bound, "the factor is " + factor);
  }

  @Test
  void aCycleIsSymmetricAsConjugateGradientsNeed() {
    Team team = Samples.team(3);
    SparseMatrix a = Assembly.laplacian(team, Samples.cube(1, 16, 3));
    Preconditioner amg = Amg.of(team, a, SmoothedAggregation.levels(team, a, i -> true));
    amg.update();
    double[] x = random(1, a.rowCount());
    double[] y = random(2, a.rowCount());
    double[] ofX = new double[x.length];
    double[] ofY = new double[x.length];
    amg.apply(x, ofX);
    amg.apply(y, ofY);
    assertEquals(1, Plain.dot(y, ofX) / Plain.dot(x, ofY), 1e-9);
  }

  @Test
  void theSolverFollowsChangingValues() {
    Team team = Team.serial();
    SparseMatrix a = Assembly.laplacian(team, Samples.cube(1, 12, 0));
    AmgSolver solver =
        new AmgSolver(
            team,
            a,
            new GaussSeidel(team, a),
            i -> true,
            SmoothedAggregation.levels(team, a, i -> true));
    double[] b = random(1, a.rowCount());
    double[] x = new double[b.length];
    for (int decades = 0; decades < 3; decades++) {
      double[] values = Assembly.laplacian(team, Samples.cube(1, 12, decades)).values();
      System.arraycopy(values, 0, a.values(), 0, values.length);
      solver.update();
      solver.solve(b, x, 1e-9, 30, true);
      assertClose(b, times(a, x), 2e-9);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void smallSystemsAreSolvedDirectlyEvenIfSingular(int boundaryGroups) {
    SparseMatrix a = Assembly.laplacian(Team.serial(), Samples.graph(1, 50, boundaryGroups, 2));
    double[] b = times(a, random(1, 50));
    double[] x = new double[50];
    DirectSolver solver = new DirectSolver(a);
    solver.update();
    solver.apply(b, x);
    assertClose(b, times(a, x), 1e-10);
  }
}
