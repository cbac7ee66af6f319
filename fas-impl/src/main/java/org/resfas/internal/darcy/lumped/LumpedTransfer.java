package org.resfas.internal.darcy.lumped;

import java.util.Arrays;
import org.resfas.internal.cycle.Equation;
import org.resfas.internal.cycle.LevelTransfer;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.sparse.IndexGroups;
import org.resfas.internal.twopoint.LinearizedLaws;
import org.resfas.internal.twopoint.TwoPointOperator;

/**
 * Joins a two-point level to a lumped one, with constant interpolation over each aggregate.
 *
 * <p>In a time step a node follows its aggregate only as far as its conductance outweighs its
 * capacity. Otherwise a block of tight rock would tie its whole storage to the fracture beside it.
 *
 * <p>The coarse x counts from the projected state. That state shapes the coarse operator but not
 * the cycle's fixed point, so it is projected again only in a new revision.
 */
public final class LumpedTransfer implements LevelTransfer {
  private static final int GRAIN = Team.GRAIN / 4;

  private final Team team;
  private final LumpedSpace space;
  private final TwoPointOperator fineOperator;
  private final TwoPointOperator coarseOperator;
  private final LumpedOperator lumped;
  private final LinearizedLaws laws;
  private final FaceProjection faces;
  private final double drift;

  private int projectedRevision = -1;

  /** By fine row, how far it follows its aggregate. Used only where there is accumulation. */
  private float[] following = {};

  /** The state is projected again when a coefficient has changed by the factor {@code drift}. */
  public LumpedTransfer(
      Team team,
      LumpedSpace space,
      TwoPointOperator fineOperator,
      LumpedOperator lumped,
      double drift) {
    this.team = team;
    this.space = space;
    this.fineOperator = fineOperator;
    this.lumped = lumped;
    this.drift = drift;
    coarseOperator = lumped.balance();
    laws = lumped.laws;
    faces = new FaceProjection(team, space.faces(), fineOperator, lumped);
  }

  @Override
  public void restrict(Equation fine, Equation coarse) {
    int revision = fineOperator.revision(fine.evaluatedX(), drift);
    if (revision != projectedRevision) {
      project(fine.x());
      lumped.rebase(coarse.editX());
      projectedRevision = revision;
    }
    restrict(fine, coarse, lumped.baseResidual);
  }

  /** Poses any coarse equation, given its -A(0), with the weights of the last projection. */
  public void restrict(Equation fine, Equation coarse, double[] baseResidual) {
    double[] r = fine.residual();
    double[] x = coarse.editX();
    double[] b = coarse.editB();
    int[] start = space.members().start();
    int[] members = space.members().items();
    boolean weighted = laws.stores();
    team.forRanges(
        b.length,
        GRAIN,
        (from, to) -> {
          for (int row = from; row < to; row++) {
            double sum = 0;
            for (int m = start[row]; m < start[row + 1]; m++) {
              sum += weighted ? following[members[m]] * r[members[m]] : r[members[m]];
            }
            b[row] = sum - baseResidual[row];
            x[row] = 0;
          }
        });
  }

  /** A held node is alone in its aggregate, which is held too, so it gets nothing. */
  @Override
  public void correct(Equation fine, Equation coarse) {
    int[] aggregateOf = space.aggregateOf();
    double[] change = coarse.x();
    double[] x = fine.editX();
    boolean weighted = laws.stores();
    team.forRanges(
        x.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            x[i] += weighted ? following[i] * change[aggregateOf[i]] : change[aggregateOf[i]];
          }
        });
  }

  private void project(double[] x) {
    laws.setTerms(fineOperator.laws().hasConstantResistivity(), fineOperator.laws().stores());
    if (laws.stores()) {
      following = following.length == 0 ? new float[x.length] : following;
      team.forRanges(x.length, (from, to) -> weigh(x, from, to));
    }
    team.forRanges(coarseOperator.size(), GRAIN, this::projectNodes);
    faces.project(x);
    coarseOperator.hold(
        Arrays.stream(fineOperator.heldNodes()).map(row -> space.aggregateOf()[row]).toArray());
  }

  private void weigh(double[] x, int from, int to) {
    double[] capacities = fineOperator.laws().capacities();
    for (int row = from; row < to; row++) {
      double conductance = fineOperator.conductance(row, x);
      following[row] =
          conductance > 0 ? (float) (conductance / (conductance + capacities[row])) : 0;
    }
  }

  private void projectNodes(int from, int to) {
    double[] slopes = fineOperator.laws().slopes();
    double[] capacities = fineOperator.laws().capacities();
    IndexGroups members = space.members();
    for (int row = from; row < to; row++) {
      double slope = 0;
      double capacity = 0;
      for (int m = members.start()[row]; m < members.start()[row + 1]; m++) {
        slope += space.weights()[m] * slopes[members.items()[m]];
        capacity +=
            capacities[members.items()[m]] * (laws.stores() ? following[members.items()[m]] : 1);
      }
      laws.slopes()[row] = slope;
      laws.storage()[row] = capacity;
    }
  }
}
