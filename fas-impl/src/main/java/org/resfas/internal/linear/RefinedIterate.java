package org.resfas.internal.linear;

import java.util.Arrays;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.parallel.VectorOps;
import org.resfas.internal.sparse.Preconditioner;
import org.resfas.internal.sparse.SparseMatrix;
import org.resfas.internal.stopping.Interval;
import org.resfas.internal.stopping.Iterate;
import org.resfas.internal.stopping.StoppingRule;

/**
 * The iterate of a linear solve under iterative refinement: a base, what rounding withholds from
 * that, and a {@link AndersonRichardson}. A restart moves the correction into the other two, and
 * takes their residual in extended precision. So the rounding of x limits nothing on the way.
 */
final class RefinedIterate implements Iterate {
  private static final double EPSILON = Math.ulp(1.0);

  /** What extended precision leaves of an error of rounding. */
  private static final double EXTENSION = 1e-7;

  private final LinearSystem system;
  private final Team team;
  private final HostMatrix matrix;
  private final AndersonRichardson correction;
  private final StoppingRule rule;
  private final double[] b;
  private final double[] base;
  private final double[] remainders;

  /** By row, whether it gives its unknown outright. Such unknowns set no scale. */
  private final boolean[] fixed;

  private final double[] work;

  /** A residual norm that the rounding of x would drown. */
  private double negligibleResidual;

  /** Takes over the array of the start. */
  RefinedIterate(
      LinearSystem system,
      AndersonRichardson correction,
      StoppingRule rule,
      double[] b,
      double[] start) {
    this.system = system;
    this.correction = correction;
    this.rule = rule;
    this.b = b;
    team = system.team;
    matrix = system.matrix;
    base = start;
    remainders = new double[b.length];
    work = new double[b.length];
    fixed = new boolean[b.length];
    for (int i = 0; i < b.length; i++) {
      fixed[i] = matrix.isDecoupled(i);
    }
    discardCorrection();
  }

  /** Takes one step, and returns the 2-norm of what the preconditioner asked for. */
  double step(Preconditioner preconditioner) {
    return correction.step(matrix, preconditioner);
  }

  /** Takes in the correction, and starts another from the true residual. */
  void restart() {
    correction.addTo(remainders, remainders);
    ExtendedPrecision.carry(team, remainders, base);
    discardCorrection();
  }

  /** Goes back to the last restart. */
  void discardCorrection() {
    team.forRanges(
        work.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            work[i] = matrix.diagonal()[i] * base[i];
          }
        });
    negligibleResidual = EPSILON / 4 * VectorOps.norm(team, work);
    if (VectorOps.isZero(base)) {
      VectorOps.copy(team, b, work);
    } else {
      ExtendedPrecision.residual(team, matrix.entries(), b, base, work);
      matrix.entries().residual(team, work, remainders, work);
    }
    // A closed region is taken to be exactly singular, or its false leaks would set its level.
    for (int[] rows : system.closed.rows()) {
      double[] falseLeaks = system.falseLeaks();
      Arrays.stream(rows).forEach(i -> work[i] += falseLeaks[i] * base[i]);
    }
    system.closed.balance(work, b, rule.tolerance());
    correction.restart(matrix, work);
  }

  /** Returns x, rounded. */
  double[] values() {
    double[] x = new double[base.length];
    writeValues(x);
    return x;
  }

  @Override
  public boolean hasResidualWithin(double target) {
    return correction.residualNorm() <= Math.max(target, negligibleResidual);
  }

  @Override
  public Interval range() {
    writeValues(work);
    Interval free = Interval.of(team, work, fixed);
    return free.isEmpty() ? new Interval(0, VectorOps.largest(team, work)) : free;
  }

  @Override
  public double resolution(double magnitude) {
    return Math.ulp(magnitude);
  }

  @Override
  public boolean hasCellsWithin(double error) {
    return matrix.largestByRow(team, correction.residual(work)) <= error;
  }

  @Override
  public double stepError() {
    return correction.estimatedError();
  }

  @Override
  public double compartmentError() {
    return system.largestShift(correction.residual(work));
  }

  /**
   * Each row counts as far as its imbalance reaches other rows, which a penalty's does not. What
   * the rounding of x would add to the flows through leaks is left out, or no state at rest could
   * pass.
   */
  @Override
  public double imbalance() {
    double[] r = correction.residual(work);
    double[] leaks = system.laplacian.leaks();
    return team.sum(
        r.length,
        (from, to) -> {
          double sum = 0;
          for (int i = from; i < to; i++) {
            double diagonal = Math.abs(system.scaling.diagonal(matrix, i));
            double inner = diagonal - leaks[i];
            if (inner > 0 && !system.laplacian.matrix().isDecoupled(i)) {
              double rounding = Math.abs(EPSILON * base[i] / system.scaling.columns()[i]);
              sum +=
                  Math.abs(system.scaling.rows()[i] * r[i]) * (inner / diagonal)
                      - (Math.min(leaks[i], inner) + EXTENSION * inner) * rounding;
            }
          }
          return sum;
        });
  }

  /** What enters a row from outside is what it passes to its neighbours, whatever the datum. */
  @Override
  public double throughput() {
    correction.addTo(remainders, work);
    return team.sum(
            base.length,
            (from, to) -> {
              double sum = 0;
              for (int i = from; i < to; i++) {
                sum += Math.abs(outflow(i, work));
              }
              return sum;
            })
        / 2;
  }

  /** A matrix names no faces. */
  @Override
  public boolean hasSettledFluxes() {
    return true;
  }

  private void writeValues(double[] x) {
    correction.addTo(remainders, x);
    VectorOps.add(team, 1, base, x);
  }

  private double outflow(int row, double[] rest) {
    HostMatrix given = system.laplacian.matrix();
    if (given.isDecoupled(row)) {
      return 0;
    }
    SparseMatrix a = matrix.entries();
    double[] c = system.scaling.columns();
    double own = base[row] / c[row];
    double ownRest = rest[row] / c[row];
    double sum = 0;
    for (int k = a.start()[row]; k < a.start()[row + 1]; k++) {
      int j = a.columns()[k];
      if (j != row && !given.isDecoupled(j)) {
        sum += a.values()[k] * ((base[j] - c[j] * own) + (rest[j] - c[j] * ownRest));
      }
    }
    return system.scaling.rows()[row] * sum;
  }
}
