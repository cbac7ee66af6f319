package org.resfas.internal.darcy.lumped;

import java.util.List;
import org.resfas.internal.amg.SmoothedAggregation;
import org.resfas.internal.cycle.Operator;
import org.resfas.internal.kernels.KernelChoice;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.parallel.VectorOps;
import org.resfas.internal.twopoint.LinearizedLaws;
import org.resfas.internal.twopoint.TwoPointOperator;

/**
 * A coarse level with diagonal element matrices: a two-point balance for the change of pressure
 * from the projected state. Each visit starts at x = 0, where the balance is known.
 */
public final class LumpedOperator implements Operator {
  final LinearizedLaws laws;
  private final Team team;
  private final TwoPointOperator balance;

  /** -A(0). */
  final double[] baseResidual;

  /** The interpolation is for AMG, where Krylov steps are taken. */
  public LumpedOperator(
      Team team, LumpedSpace space, KernelChoice choice, List<SmoothedAggregation> interpolation) {
    this.team = team;
    laws = new LinearizedLaws(space.pattern().rowCount());
    balance = new TwoPointOperator(team, space.pattern(), choice, laws, () -> interpolation);
    baseResidual = new double[balance.size()];
  }

  public TwoPointOperator balance() {
    return balance;
  }

  @Override
  public int size() {
    return balance.size();
  }

  @Override
  public double residual(double[] x, double[] b, double[] r) {
    if (!VectorOps.isZero(x)) {
      return balance.residual(x, b, r);
    }
    balance.rescale(x);
    VectorOps.combine(team, 1, b, 1, baseResidual, r);
    for (int row : balance.heldNodes()) {
      r[row] = 0;
    }
    return VectorOps.norm(team, r);
  }

  /** Takes in new edges and laws. It overwrites the array that it is lent. */
  void rebase(double[] zeros) {
    balance.revise();
    VectorOps.clear(team, zeros);
    balance.residual(zeros, zeros, baseResidual);
  }
}
