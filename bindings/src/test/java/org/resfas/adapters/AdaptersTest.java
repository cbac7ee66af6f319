package org.resfas.adapters;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.Matrices;
import no.uib.cipr.matrix.Matrix;
import no.uib.cipr.matrix.Vector;
import no.uib.cipr.matrix.sparse.BiCG;
import no.uib.cipr.matrix.sparse.CG;
import no.uib.cipr.matrix.sparse.CompRowMatrix;
import no.uib.cipr.matrix.sparse.DefaultIterationMonitor;
import no.uib.cipr.matrix.sparse.FlexCompRowMatrix;
import no.uib.cipr.matrix.sparse.IterativeSolver;
import org.junit.jupiter.api.Test;
import org.ojalgo.RecoverableCondition;
import org.ojalgo.matrix.store.MatrixStore;
import org.ojalgo.matrix.store.R064Store;
import org.ojalgo.matrix.store.SparseStore;

class AdaptersTest {
  private static final int SIDE = 40;
  private static final int SIZE = SIDE * SIDE;
  private static final double[] RIGHT =
      IntStream.range(0, SIZE).mapToDouble(i -> Math.sin(i / 90.0)).toArray();

  /** Five points, with so much more weight on the neighbour upstream. */
  private static Matrix stencil(double upwind) {
    Matrix a = new FlexCompRowMatrix(SIZE, SIZE);
    for (int i = 0; i < SIZE; i++) {
      a.set(i, i, 4 + upwind);
      for (int j : new int[] {i - 1, i + 1, i - SIDE, i + SIDE}) {
        if (j >= 0 && j < SIZE && (i / SIDE == j / SIDE || i % SIDE == j % SIDE)) {
          a.set(i, j, j == i - 1 ? -1 - upwind : -1);
        }
      }
    }
    return new CompRowMatrix(a);
  }

  @Test
  void mtjsMethodsNeedFewSteps() throws Exception {
    try (MtjPreconditioner cycle = new MtjPreconditioner()) {
      for (double upwind : new double[] {0, 0.3, 0.1}) {
        Matrix a = stencil(upwind);
        Vector x = new DenseVector(SIZE);
        IterativeSolver method = upwind == 0 ? new CG(x) : new BiCG(x);
        cycle.setMatrix(a);
        method.setPreconditioner(cycle);
        method.setIterationMonitor(new DefaultIterationMonitor(12, 1e-9, 1e-50, 1e5));
        method.solve(a, a.mult(new DenseVector(RIGHT), x.copy()), x);
        assertArrayEquals(RIGHT, Matrices.getArray(x), 1e-6);
      }
    }
  }

  @Test
  void ojAlgosTaskSolvesEachColumnOrSaysWhyNot() throws RecoverableCondition {
    SparseStore<Double> a = SparseStore.R064.make(SIZE, SIZE);
    stencil(0.2).forEach(entry -> a.set(entry.row(), entry.column(), entry.get()));
    R064Store right = R064Store.FACTORY.make(SIZE, 2);
    IntStream.range(0, SIZE).forEach(i -> right.set(i, i % 2, RIGHT[i]));
    try (OjAlgoSolverTask task = new OjAlgoSolverTask()) {
      MatrixStore<Double> x = task.solve(a, a.multiply(right));
      assertArrayEquals(right.toRawCopy1D(), x.toRawCopy1D(), 1e-6);
      String message =
          assertThrows(
                  RecoverableCondition.class,
                  () -> task.solve(SparseStore.R064.make(SIZE, SIZE), right))
              .getMessage();
      assertTrue(message.startsWith("UNBALANCED_SOURCES"), message);
      assertThrows(IllegalArgumentException.class, () -> task.solve(right, right));
    }
  }
}
