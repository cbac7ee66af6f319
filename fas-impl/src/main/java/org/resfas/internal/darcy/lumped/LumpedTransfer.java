package org.resfas.internal.darcy.lumped;

import static org.resfas.internal.layout.SlicedPattern.LANES;

import java.util.Arrays;
import org.resfas.internal.cycle.Equation;
import org.resfas.internal.cycle.LevelTransfer;
import org.resfas.internal.layout.SlicedPattern;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.sparse.Groups;
import org.resfas.internal.twopoint.BoundaryConditions;
import org.resfas.internal.twopoint.Edges;
import org.resfas.internal.twopoint.TwoPointOperator;

/**
 * Joins a two-point level to a lumped one, with constant interpolation over each aggregate.
 *
 * <p>The coarse x counts from the projected state, in which each face carries the sum of its edges'
 * fluxes, and its conductance has changed as the sum of theirs has. That state shapes the coarse
 * operator but not the cycle's fixed point, so it is projected again only in a new revision.
 */
public final class LumpedTransfer implements LevelTransfer {
  /** A lumped resistance times its flux can exceed any true drop, and must not choke the edge. */
  private static final double MOST_CHOKING = 0.7;

  private static final int GRAIN = Team.GRAIN / 4;

  private final Team team;
  private final LumpedSpace space;
  private final TwoPointOperator fineOperator;
  private final TwoPointOperator coarseOperator;
  private final LumpedOperator lumped;
  private final LumpedLaws laws;
  private final double drift;

  private int projectedRevision = -1;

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
  }

  @Override
  public void restrict(Equation fine, Equation coarse) {
    int revision = fineOperator.revision(fine.evaluatedX(), drift);
    if (revision != projectedRevision) {
      project(fine.x());
      lumped.rebase(coarse.editX());
      projectedRevision = revision;
    }
    double[] r = fine.residual();
    double[] x = coarse.editX();
    double[] b = coarse.editB();
    int[] start = space.members().start();
    int[] members = space.members().items();
    team.forRanges(
        b.length,
        GRAIN,
        (from, to) -> {
          for (int row = from; row < to; row++) {
            double sum = 0;
            for (int m = start[row]; m < start[row + 1]; m++) {
              sum += r[members[m]];
            }
            b[row] = sum - lumped.baseResidual[row];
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
    team.forRanges(
        x.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            x[i] += change[aggregateOf[i]];
          }
        });
  }

  private void project(double[] x) {
    boolean constant = fineOperator.laws().hasConstantResistivity();
    laws.setConstantResistivity(constant);
    // Where nothing is rescaled, the projected fluxes make no difference.
    coarseOperator.edges().useHeads(!constant);
    coarseOperator.edges().averageHarmonically(constant);
    team.forRanges(coarseOperator.size(), GRAIN, this::projectNodes);
    space.pattern().forRows(team, (from, to) -> projectFaces(x, from, to));
    team.forRanges(
        space.pattern().boundary().items().length,
        GRAIN,
        (from, to) -> projectBoundary(x, from, to));
    coarseOperator.hold(
        Arrays.stream(fineOperator.heldNodes()).map(row -> space.aggregateOf()[row]).toArray());
  }

  private void projectNodes(int from, int to) {
    double[] slopes = fineOperator.laws().slopes();
    double[] capacities = fineOperator.laws().capacities();
    Groups members = space.members();
    for (int row = from; row < to; row++) {
      double slope = 0;
      double capacity = 0;
      for (int m = members.start()[row]; m < members.start()[row + 1]; m++) {
        slope += space.weights()[m] * slopes[members.items()[m]];
        capacity += capacities[members.items()[m]];
      }
      laws.slopes()[row] = slope;
      laws.capacities()[row] = capacity;
    }
  }

  private void projectFaces(double[] x, int from, int to) {
    SlicedPattern pattern = space.pattern();
    int[] lower = pattern.lower();
    for (int row = from; row < to; row += LANES) {
      for (int e = LANES * lower[row / LANES]; e < LANES * lower[row / LANES + 1]; e++) {
        if (pattern.columns()[e] != 0) {
          projectFace(x, e, row + (e & (LANES - 1)));
        }
      }
    }
  }

  private void projectFace(double[] x, int entry, int row) {
    Edges fine = fineOperator.edges();
    Faces faces = space.faces();
    double sum = 0;
    double flux = 0;
    for (int k = faces.start()[entry]; k < faces.start()[entry + 1]; k++) {
      int far = faces.rows()[k] >> 31;
      int fineRow = faces.rows()[k] ^ far;
      double drive = fine.drive(faces.entries()[k], fineRow, x);
      double conductance = fine.conductance(faces.entries()[k], fineRow, drive);
      sum += conductance;
      flux += (far | 1) * conductance * drive;
    }
    double conductance = faces.gains()[entry] * sum;
    double bias = faces.biases()[entry];
    double own = (0.5 + bias) * laws.slopes()[row];
    double other = (0.5 - bias) * laws.slopes()[space.pattern().columns()[entry]];
    coarseOperator
        .edges()
        .setEntries(
            entry,
            space.pattern().mirrors()[entry],
            conductance,
            bias,
            -drop(flux, conductance, own, other));
  }

  private void projectBoundary(double[] x, int from, int to) {
    BoundaryConditions fine = fineOperator.edges().boundary();
    Faces faces = space.faces();
    for (int face = from; face < to; face++) {
      int place = space.pattern().mirrors().length + face;
      double sum = 0;
      double flux = 0;
      for (int k = faces.start()[place]; k < faces.start()[place + 1]; k++) {
        double drive = fine.drive(faces.entries()[k], x);
        double conductance = fine.conductance(faces.entries()[k], drive);
        sum += conductance;
        flux += conductance * drive;
      }
      double conductance = faces.gains()[place] * sum;
      double slope = laws.slopes()[space.pattern().boundary().items()[face]];
      coarseOperator
          .edges()
          .boundary()
          .set(face, conductance, -drop(flux, conductance, slope, 0), Double.NaN);
    }
  }

  /**
   * Returns the drop of pressure across a face at x = 0.
   *
   * @param own the slope on the side that the flux leaves, times that side's share of resistance
   * @param other the same on the other side
   */
  private double drop(double flux, double conductance, double own, double other) {
    if (laws.hasConstantResistivity() || !(conductance > 0)) {
      return 0;
    }
    double drop = flux / conductance;
    // By such a share the flux weakens its own response to the pressure on one side.
    boolean chokes = -drop * own > MOST_CHOKING || drop * other > MOST_CHOKING;
    return chokes ? drop * MOST_CHOKING / Math.max(-drop * own, drop * other) : drop;
  }
}
