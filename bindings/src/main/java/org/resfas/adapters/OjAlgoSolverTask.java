package org.resfas.adapters;

import org.ojalgo.RecoverableCondition;
import org.ojalgo.matrix.store.MatrixStore;
import org.ojalgo.matrix.store.PhysicalStore;
import org.ojalgo.matrix.store.R064Store;
import org.ojalgo.matrix.task.SolverTask;
import org.ojalgo.structure.Access2D;
import org.resfas.api.LinearSolver;
import org.resfas.api.SolverOptions;

/**
 * Solves ojAlgo's sparse systems. It keeps its coarse levels from one call to the next where it
 * can. Not thread-safe.
 */
public final class OjAlgoSolverTask implements SolverTask<Double>, AutoCloseable {
  private final KeptSolver solver;

  /** Takes the default options. */
  public OjAlgoSolverTask() {
    this(SolverOptions.defaults());
  }

  /** Takes options for the set-up and for each solve. */
  public OjAlgoSolverTask(SolverOptions options) {
    solver = new KeptSolver(options);
  }

  @Override
  public PhysicalStore<Double> preallocate(int equations, int variables, int solutions) {
    return R064Store.FACTORY.make(variables, solutions);
  }

  /**
   * Solves for each column of the right-hand side.
   *
   * @throws RecoverableCondition with the status and its reason, if a solve does not converge
   */
  @Override
  public MatrixStore<Double> solve(
      Access2D<?> body, Access2D<?> rhs, PhysicalStore<Double> preallocated)
      throws RecoverableCondition {
    Triplets entries = new Triplets(body.countRows(), body.countColumns());
    body.nonzeros()
        .forEach(
            entry -> entries.add((int) entry.row(), (int) entry.column(), entry.doubleValue()));
    LinearSolver ready = solver.use(entries.build());
    for (int column = 0; column < rhs.getColDim(); column++) {
      double[] b = new double[rhs.getRowDim()];
      for (int row = 0; row < b.length; row++) {
        b[row] = rhs.doubleValue(row, column);
      }
      LinearSolver.Solution solution = ready.solve(b);
      if (!solution.converged()) {
        throw new RecoverableCondition(solution.status() + ": " + solution.message());
      }
      double[] x = solution.values();
      for (int row = 0; row < x.length; row++) {
        preallocated.set(row, column, x[row]);
      }
    }
    return preallocated;
  }

  /** Ends the solver's threads. */
  @Override
  public void close() {
    solver.close();
  }
}
