package org.resfas.adapters;

import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.Matrices;
import no.uib.cipr.matrix.Matrix;
import no.uib.cipr.matrix.MatrixEntry;
import no.uib.cipr.matrix.Vector;
import no.uib.cipr.matrix.sparse.Preconditioner;
import org.jspecify.annotations.Nullable;
import org.resfas.api.LinearSolver;
import org.resfas.api.SolverOptions;
import org.resfas.api.SquareMatrix;

/** One cycle, as a preconditioner for MTJ's iterative solvers. Not thread-safe. */
public final class MtjPreconditioner implements Preconditioner, AutoCloseable {
  private final KeptSolver solver;

  /** Few methods ask for the transpose, so it is set up on demand. */
  private final KeptSolver transposed;

  /** The matrix, until the transpose has taken it in. */
  private @Nullable SquareMatrix pending;

  /** Takes the default options. */
  public MtjPreconditioner() {
    this(SolverOptions.defaults());
  }

  /** Takes options for the set-up. */
  public MtjPreconditioner(SolverOptions options) {
    solver = new KeptSolver(options);
    transposed = new KeptSolver(options);
  }

  /** Copies a matrix. A later one keeps the coarse levels if it can. */
  @Override
  public void setMatrix(Matrix a) {
    Triplets entries = new Triplets(a.numRows(), a.numColumns());
    for (MatrixEntry entry : a) {
      entries.add(entry.row(), entry.column(), entry.get());
    }
    SquareMatrix matrix = entries.build();
    solver.use(matrix);
    pending = matrix;
  }

  @Override
  public Vector apply(Vector b, Vector x) {
    return apply(solver.get(), b, x);
  }

  @Override
  public Vector transApply(Vector b, Vector x) {
    if (pending != null) {
      Triplets turned = new Triplets(pending.size(), pending.size());
      for (int row = 0; row < pending.size(); row++) {
        for (int k = pending.firstEntry(row); k < pending.firstEntry(row + 1); k++) {
          turned.add(/* row= */ pending.column(k), /* column= */ row, pending.value(k));
        }
      }
      transposed.use(turned.build());
      pending = null;
    }
    return apply(transposed.get(), b, x);
  }

  /** Ends the solver's threads. */
  @Override
  public void close() {
    solver.close();
    transposed.close();
  }

  private static Vector apply(LinearSolver cycle, Vector b, Vector x) {
    double[] z = new double[x.size()];
    cycle.precondition(b instanceof DenseVector dense ? dense.getData() : Matrices.getArray(b), z);
    return x.set(new DenseVector(z, false));
  }
}
