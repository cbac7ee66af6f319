package org.resfas.internal.darcy.spectral;

import org.resfas.internal.cycle.Backtracking;
import org.resfas.internal.cycle.Equation;
import org.resfas.internal.cycle.LevelTransfer;
import org.resfas.internal.spectral.Coarsening;

/**
 * The paper preset's safeguard on the finest level: a coarse correction is halved while it raises
 * the residual in mixed form. That is left out while the coefficients stay and every cycle with
 * them has cut the residual well.
 */
public final class CorrectionBacktracking implements LevelTransfer {

  /** A cycle has done well if it leaves less than this share of the residual. */
  private static final double FAST_FALL = 0.25;

  private final LevelTransfer transfer;
  private final TwoPointForm form;
  private final Coarsening step;
  private int lastRevision = -1;
  private double lastNorm;
  private boolean fallsFast;
  private boolean settled;

  public CorrectionBacktracking(LevelTransfer transfer, TwoPointForm form, Coarsening step) {
    this.transfer = transfer;
    this.form = form;
    this.step = step;
  }

  @Override
  public void restrict(Equation fine, Equation coarse) {
    transfer.restrict(fine, coarse);
    int revision = form.operator().lastRevision();
    double norm = fine.residualNorm();
    fallsFast = revision != lastRevision || (fallsFast && norm < FAST_FALL * lastNorm);
    settled = revision == lastRevision && fallsFast;
    lastRevision = revision;
    lastNorm = norm;
  }

  @Override
  public void correct(Equation fine, Equation coarse) {
    transfer.correct(fine, coarse);
    if (settled) {
      return;
    }
    Backtracking.halveUntil(
        () -> form.fluxResidual(fine.evaluatedX()),
        form.restrictedResidual(),
        Backtracking.WITHIN_CYCLE,
        share -> form.addProlonged(step, -share, coarse.x(), fine.editX()));
  }
}
