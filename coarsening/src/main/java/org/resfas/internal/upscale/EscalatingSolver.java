package org.resfas.internal.upscale;

import org.resfas.internal.amg.Amg;
import org.resfas.internal.amg.GaussSeidel;
import org.resfas.internal.amg.SmoothedAggregation;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.sparse.Krylov;
import org.resfas.internal.sparse.Preconditioner;
import org.resfas.internal.sparse.SparseMatrix;

/**
 * CG with Gauss-Seidel, which turns to AMG for good once that has been too slow. A mesh needs AMG.
 * A graph with hubs does not, and they would fill AMG's coarse matrices.
 */
final class EscalatingSolver {
  private static final int PATIENCE = 300;

  private final Team team;
  private final SparseMatrix matrix;
  private Krylov krylov;
  private boolean escalated;

  EscalatingSolver(Team team, SparseMatrix matrix) {
    this.team = team;
    this.matrix = matrix;
    krylov = under(new GaussSeidel(Team.serial(), matrix));
  }

  /** Overwrites x. */
  Krylov.Outcome solve(double[] b, double[] x, double tolerance, int limit) {
    if (!escalated) {
      Krylov.Outcome outcome = krylov.conjugateGradients(b, x, tolerance, PATIENCE);
      if (outcome.reduction() <= tolerance) {
        return outcome;
      }
      escalated = true;
      krylov = under(Amg.of(team, matrix, SmoothedAggregation.levels(team, matrix, v -> true)));
    }
    return krylov.conjugateGradients(b, x, tolerance, limit);
  }

  private Krylov under(Preconditioner preconditioner) {
    preconditioner.update();
    return new Krylov(team, matrix, preconditioner);
  }
}
