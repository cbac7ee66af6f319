package org.resfas.internal.host;

import org.resfas.api.NonlinearOperator;
import org.resfas.api.Transfer;
import org.resfas.internal.cycle.Equation;
import org.resfas.internal.cycle.LevelTransfer;
import org.resfas.internal.parallel.VectorOps;

/** A host's transfers between two levels. */
final class HostTransfer implements LevelTransfer {
  private final Transfer transfer;
  private final NonlinearOperator coarseOperator;
  private final double[] projected;
  private final double[] coarseWork;
  private final double[] correction;

  HostTransfer(
      Transfer transfer, NonlinearOperator fineOperator, NonlinearOperator coarseOperator) {
    this.transfer = transfer;
    this.coarseOperator = coarseOperator;
    projected = new double[coarseOperator.size()];
    coarseWork = new double[coarseOperator.size()];
    correction = new double[fineOperator.size()];
  }

  @Override
  public void restrict(Equation fine, Equation coarse) {
    transfer.project(fine.x(), projected);
    coarse.setX(projected);
    transfer.restrict(fine.residual(), coarseWork);
    coarseOperator.apply(projected, coarse.editB());
    VectorOps.add(coarse.team(), 1, coarseWork, coarse.editB());
  }

  @Override
  public void correct(Equation fine, Equation coarse) {
    VectorOps.combine(coarse.team(), 1, coarse.x(), -1, projected, coarseWork);
    transfer.prolong(coarseWork, correction);
    VectorOps.add(fine.team(), 1, correction, fine.editX());
  }
}
