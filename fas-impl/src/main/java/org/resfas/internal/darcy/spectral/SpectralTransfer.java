package org.resfas.internal.darcy.spectral;

import java.util.Arrays;
import org.resfas.internal.cycle.Equation;
import org.resfas.internal.cycle.LevelTransfer;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.spectral.Coarsening;
import org.resfas.internal.spectral.VertexTransfer;

/**
 * Joins any level to a spectral one. The state is projected again only in a new revision: it shapes
 * the coarse operator, but not the cycle's fixed point.
 */
public final class SpectralTransfer implements LevelTransfer {
  /** How a level's state and residual are taken down. */
  public enum Restriction {
    /**
     * The cell balance, and the arithmetic mean of the scales, which cannot overcorrect where part
     * of an aggregate is nearly closed.
     */
    BALANCE {
      @Override
      void restrict(SpectralTransfer t, Equation fine, double[] b) {
        VertexTransfer.restrict(t.team, t.step, t.fineForm.byMode(fine.residual()), b);
      }

      @Override
      void average(SpectralTransfer t, double[] scales, double[] means) {
        VertexTransfer.average(t.team, t.step, scales, means);
      }
    },

    /** The paper's mixed form, and the geometric mean, which is k at the mean pressure. */
    MIXED {
      @Override
      void restrict(SpectralTransfer t, Equation fine, double[] b) {
        t.fineForm.restrictMixed(t.step, fine.evaluatedX(), fine.residual(), b, t.base.drops);
      }

      @Override
      void average(SpectralTransfer t, double[] scales, double[] means) {
        double[] logarithms =
            Arrays.stream(scales).map(s -> Math.log(Math.max(s, SMALLEST_SCALE))).toArray();
        VertexTransfer.average(t.team, t.step, logarithms, means);
        Arrays.setAll(means, v -> Math.exp(means[v]));
      }
    };

    abstract void restrict(SpectralTransfer transfer, Equation fine, double[] b);

    abstract void average(SpectralTransfer transfer, double[] scales, double[] means);
  }

  /** An aggregate that conducts less, as a share of the set-up, is given this much. */
  private static final double SMALLEST_SCALE = 1e-30;

  private final Team team;
  private final Coarsening step;
  private final MixedForm fineForm;
  private final SpectralOperator coarseOperator;
  private final BaseState base;
  private final Restriction restriction;
  private final double drift;
  private int projectedRevision = -1;

  /** The state is projected again when a coefficient has changed by the factor {@code drift}. */
  public SpectralTransfer(
      Team team,
      Coarsening step,
      MixedForm fineForm,
      SpectralOperator coarseOperator,
      Restriction restriction,
      double drift) {
    this.team = team;
    this.step = step;
    this.fineForm = fineForm;
    this.coarseOperator = coarseOperator;
    this.restriction = restriction;
    this.drift = drift;
    base = coarseOperator.base;
  }

  @Override
  public void restrict(Equation fine, Equation coarse) {
    int revision = fineForm.operator().revision(fine.evaluatedX(), drift);
    if (revision != projectedRevision) {
      project(fine.x());
      projectedRevision = revision;
    }
    restriction.restrict(this, fine, coarse.editB());
    Arrays.fill(coarse.editX(), 0);
  }

  @Override
  public void correct(Equation fine, Equation coarse) {
    fineForm.addProlonged(step, 1, coarse.x(), fine.editX());
  }

  private void project(double[] x) {
    MixedForm.Snapshot state = fineForm.snapshot(x);
    restriction.average(this, state.scales(), base.scales);
    Arrays.setAll(
        base.scales, v -> base.scales[v] > SMALLEST_SCALE ? base.scales[v] : SMALLEST_SCALE);
    VertexTransfer.average(team, step, state.slopes(), base.slopes);
    VertexTransfer.restrictDiagonal(team, step, state.capacities(), base.capacities);
    base.held.clear();
    state.held().stream().forEach(v -> base.held.set(step.quotient().aggregateOf()[v]));
    fineForm.projectFluxes(step, x, coarseOperator);
    coarseOperator.rebase();
  }
}
