package org.resfas.internal.darcy.spectral;

import org.resfas.internal.cycle.Backtracking;
import org.resfas.internal.cycle.Equation;
import org.resfas.internal.cycle.LevelTransfer;
import org.resfas.internal.spectral.Coarsening;

/**
 * The paper's safeguard on the finest level: a coarse correction is halved while it raises the
 * residual in mixed form.
 */
public record CorrectionBacktracking(LevelTransfer transfer, TwoPointForm form, Coarsening step)
    implements LevelTransfer {
  @Override
  public void restrict(Equation fine, Equation coarse) {
    transfer.restrict(fine, coarse);
  }

  @Override
  public void correct(Equation fine, Equation coarse) {
    double before = form.fluxResidual(fine.evaluatedX());
    transfer.correct(fine, coarse);
    Backtracking.halveUntil(
        () -> form.fluxResidual(fine.evaluatedX()),
        before,
        Backtracking.WITHIN_CYCLE,
        share -> form.addProlonged(step, -share, coarse.x(), fine.editX()));
  }
}
