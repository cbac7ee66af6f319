package org.resfas.internal.darcy;

import java.util.Arrays;
import org.resfas.internal.cycle.Link;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.spectral.Coarsening;
import org.resfas.internal.spectral.EdgeTransfer;
import org.resfas.internal.spectral.VertexTransfer;

/**
 * The transfers between two levels. The state is projected again only when the finer level has been
 * linearised again: it shapes the coarse operator, but not the cycle's fixed point.
 */
final class DarcyLink<C extends DarcyLevel & CoarseLevel> implements Link {
  /** An aggregate that conducts less, as a share of the set-up, is given this much. */
  private static final double SMALLEST_SCALE = 1e-30;

  private final Team team;
  private final DarcyLevel fine;
  private final C coarse;
  private final Projection base;
  private final Coarsening transfer;
  private int projectedAt = -1;

  DarcyLink(DarcyLevel fine, C coarse, Coarsening transfer) {
    this.fine = fine;
    this.coarse = coarse;
    this.transfer = transfer;
    team = fine.team;
    base = coarse.base();
  }

  @Override
  public void descend() {
    int linearization = fine.keepLinearized(false);
    if (linearization != projectedAt) {
      project();
      projectedAt = linearization;
    }
    if (coarse instanceof DenseLevel dense && fine.settings.krylovRelaxation()) {
      fine.restrictMixed(transfer, base.sources, dense.drops);
    } else {
      VertexTransfer.restrict(team, transfer, fine.modeResidual(), base.sources);
    }
    coarse.rewind();
  }

  @Override
  public void ascend() {
    fine.correct(transfer, coarse.x);
  }

  private void project() {
    boolean hasBubbles = base.sources.length > base.scales.length;
    DarcyLevel.Snapshot state = fine.snapshot(hasBubbles);
    if (hasBubbles) {
      VertexTransfer.restrict(team, transfer, state.outflows(), base.sources);
    }
    EdgeTransfer.project(team, transfer, state.fluxes(), base.sources, base.fluxes);
    averageScales(state.scales());
    VertexTransfer.average(team, transfer, state.slopes(), base.slopes);
    VertexTransfer.restrictDiagonal(team, transfer, state.capacities(), base.capacities);

    base.held.clear();
    state.held().stream().forEach(v -> base.held.set(transfer.quotient().aggregateOf()[v]));
    coarse.rebase();
  }

  /**
   * The geometric mean is the paper's k at the mean pressure. The arithmetic one does as well, is
   * cheaper, and cannot overcorrect where part of an aggregate is nearly closed.
   */
  private void averageScales(double[] scales) {
    if (fine.settings.krylovRelaxation()) {
      double[] logarithms = fine.step;
      for (int v = 0; v < scales.length; v++) {
        logarithms[v] = Math.log(Math.max(scales[v], SMALLEST_SCALE));
      }
      VertexTransfer.average(team, transfer, logarithms, base.scales);
      Arrays.setAll(base.scales, v -> Math.exp(base.scales[v]));
    } else {
      VertexTransfer.average(team, transfer, scales, base.scales);
      for (int v = 0; v < base.scales.length; v++) {
        base.scales[v] = base.scales[v] > SMALLEST_SCALE ? base.scales[v] : SMALLEST_SCALE;
      }
    }
  }
}
