package org.resfas.adapters;

import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.Matrices;
import no.uib.cipr.matrix.Matrix;
import no.uib.cipr.matrix.MatrixEntry;
import no.uib.cipr.matrix.Vector;
import no.uib.cipr.matrix.sparse.Preconditioner;
import org.resfas.api.LinearSolver;
import org.resfas.api.SolverOptions;

/** One cycle, as a preconditioner for MTJ's iterative solvers. Not thread-safe. */
public final class MtjPreconditioner implements Preconditioner, AutoCloseable {
  private final KeptSolver solver;

  /** Takes the default options. */
  public MtjPreconditioner() {
    this(SolverOptions.defaults());
  }

  /** Takes options for the set-up. */
  public MtjPreconditioner(SolverOptions options) {
    solver = new KeptSolver(options);
  }

  /** Copies a matrix. A later one keeps the coarse levels if it can. */
  @Override
  public void setMatrix(Matrix a) {
    Triplets entries = new Triplets(a.numRows(), a.numColumns());
    for (MatrixEntry entry : a) {
      entries.add(entry.row(), entry.column(), entry.get());
    }
    solver.use(entries.build());
  }

  @Override
  public Vector apply(Vector b, Vector x) {
    return apply(solver.get(), b, x);
  }

  @Override
  public Vector transApply(Vector b, Vector x) {
    return apply(solver.get().transposed(), b, x);
  }

  /** Ends the solver's threads. */
  @Override
  public void close() {
    solver.close();
  }

  private static Vector apply(LinearSolver cycle, Vector b, Vector x) {
    double[] z = new double[x.size()];
    cycle.precondition(b instanceof DenseVector dense ? dense.getData() : Matrices.getArray(b), z);
    return x.set(new DenseVector(z, false));
  }
}
