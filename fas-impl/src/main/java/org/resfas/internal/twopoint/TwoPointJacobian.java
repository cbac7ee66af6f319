package org.resfas.internal.twopoint;

import java.util.List;
import org.resfas.internal.amg.AmgSolver;
import org.resfas.internal.amg.SmoothedAggregation;
import org.resfas.internal.kernels.KernelChoice;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.relaxation.Jacobian;
import org.resfas.internal.relaxation.Linearization;
import org.resfas.internal.sliced.DiagonalIlu;
import org.resfas.internal.sliced.SlicedMatrix;
import org.resfas.internal.sparse.Krylov;

/** A two-point operator's derivative, under AMG whose finest level is smoothed by ILU. */
public final class TwoPointJacobian implements Jacobian {
  private final Team team;
  private final TwoPointOperator operator;
  private final SlicedMatrix matrix;
  private final AmgSolver amg;
  private Linearization linearization = Linearization.PICARD;
  private int revision = -1;

  TwoPointJacobian(
      Team team,
      TwoPointOperator operator,
      KernelChoice choice,
      List<SmoothedAggregation> interpolation) {
    this.team = team;
    this.operator = operator;
    matrix = new SlicedMatrix(operator.pattern(), choice);
    DiagonalIlu smoother = new DiagonalIlu(team, operator.pattern(), choice, matrix);
    amg = new AmgSolver(team, matrix, smoother, row -> true, interpolation);
  }

  void reset() {
    amg.reset();
  }

  @Override
  public void update(double[] x, Linearization wanted, int wantedRevision) {
    if (wantedRevision != revision || wanted != linearization) {
      linearization = wanted;
      revision = wantedRevision;
      matrix.assemble(team, operator.derivative(x, linearization));
      amg.update();
    }
  }

  /** Overwrites r with b - J x. */
  public void residual(double[] b, double[] x, double[] r) {
    matrix.residual(team, b, x, r);
  }

  @Override
  public void solve(double[] r, double[] step, double tolerance, int mostIterations) {
    reduction(r, step, tolerance, mostIterations);
  }

  /**
   * As {@link #solve}, but where AMG fails it turns to exact factors. It does among ponds that
   * spill over dry rims, where the matrix is far from symmetric and its rows differ by many
   * decades.
   */
  public void solveSurely(double[] r, double[] step, double tolerance, int mostIterations) {
    if (!(reduction(r, step, tolerance, mostIterations) <= tolerance) && amg.turnDirect()) {
      solve(r, step, tolerance, mostIterations);
    }
  }

  private double reduction(double[] r, double[] step, double tolerance, int mostIterations) {
    Krylov.Outcome outcome =
        amg.solve(r, step, tolerance, mostIterations, linearization.isSymmetric());
    for (int row : operator.heldNodes()) {
      step[row] = 0;
    }
    return outcome.reduction();
  }
}
