package org.resfas.internal.cycle;

import org.resfas.api.Transfer;
import org.resfas.internal.parallel.Vectors;

/** A host's transfers as a link. */
public final class OperatorLink implements Link {
  private final OperatorLevel fine;
  private final OperatorLevel coarse;
  private final Transfer transfer;
  private final double[] projected;
  private final double[] coarseWork;
  private final double[] correction;

  public OperatorLink(OperatorLevel fine, OperatorLevel coarse, Transfer transfer) {
    this.fine = fine;
    this.coarse = coarse;
    this.transfer = transfer;
    projected = new double[coarse.x.length];
    coarseWork = new double[coarse.x.length];
    correction = new double[fine.x.length];
  }

  @Override
  public void descend() {
    transfer.project(fine.x, projected);
    coarse.set(projected);
    transfer.restrict(fine.residual(), coarseWork);
    coarse.operator.apply(projected, coarse.b);
    Vectors.add(coarse.team, 1, coarseWork, coarse.b);
  }

  @Override
  public void ascend() {
    Vectors.combine(coarse.team, 1, coarse.x, -1, projected, coarseWork);
    transfer.prolong(coarseWork, correction);
    Vectors.add(fine.team, 1, correction, fine.x);
    fine.changed();
  }
}
