package org.resfas.internal.globalization;

import java.util.function.DoubleUnaryOperator;
import org.resfas.internal.cycle.Equation;
import org.resfas.internal.discretization.Discretization;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.parallel.VectorOps;
import org.resfas.internal.stopping.Interval;
import org.resfas.internal.twopoint.RowSums;

/**
 * Limits each cell's linearised step by a variable in which its own balance is nearly linear:
 *
 * <pre>
 * u(p) = storage rate + outflow * k(p) / k + conductance * p
 * </pre>
 *
 * No step may change u by more than the linearisation foresaw. So it ends near a kink of the laws,
 * where a step in p would shoot far past it. Nor may it exceed the largest pressure, as that of a
 * pond within a dry rim would by many decades.
 */
final class StepLimiter {
  /** No step lowers a cell's k by more than this factor. */
  private static final double LARGEST_FALL = 7;

  /** A step that changes u by at most this share more than was foreseen is taken as it is. */
  private static final double EXCESS = 0.1;

  private final Discretization discretization;
  private final Equation equation;
  private final double[] before;
  private final double[] after;

  StepLimiter(Discretization discretization) {
    this.discretization = discretization;
    equation = discretization.equation;
    before = new double[equation.x().length];
    after = new double[before.length];
  }

  /** Lets an update change the iterate, and then limits what it did to each cell. */
  void limit(Runnable update) {
    Team team = equation.team();
    VectorOps.copy(team, equation.x(), before);
    update.run();
    VectorOps.copy(team, equation.x(), after);
    equation.setX(before);
    discretization.operator.rescale(before);
    Interval range = Interval.of(team, before, discretization.operator.held());
    double reach = range.magnitude() > 0 ? range.magnitude() : Double.POSITIVE_INFINITY;
    team.forRanges(
        after.length,
        (from, to) -> {
          for (int row = from; row < to; row++) {
            if (!Double.isFinite(after[row])) {
              after[row] = before[row];
            } else if (after[row] != before[row]) {
              double near =
                  Math.max(before[row] - reach, Math.min(before[row] + reach, after[row]));
              after[row] =
                  discretization.layout.isCell(row) ? limited(row, before[row], near) : near;
            }
          }
        });
    equation.setX(after);
  }

  private double limited(int row, double p, double proposed) {
    RowSums sums = discretization.operator.sums();
    double k = 1 / discretization.operator.coefficients().resistivities()[row];
    double stored = discretization.storageRate(row, p);
    double conductance = sums.conductance(row, before);
    double outflow = sums.grossOutflow(row, before);
    double slope = Math.abs(discretization.operator.slopes()[row]);
    double foreseen =
        Math.abs(proposed - p) * (discretization.capacity(row, p) + outflow * slope + conductance);
    DoubleUnaryOperator room =
        trial -> {
          double ratio = discretization.conductivity(row, trial) / k;
          // Where k rises, its mean over the step counts, as in Kirchhoff's variable.
          double change =
              Math.abs(discretization.storageRate(row, trial) - stored)
                  + outflow * Math.abs(ratio - 1)
                  + conductance * Math.abs(trial - p) * Math.max(1, (1 + ratio) / 2);
          return Math.min(1 - change / foreseen, Math.log(ratio * LARGEST_FALL));
        };
    double atProposed = foreseen > 0 ? room.applyAsDouble(proposed) : 0;
    return atProposed >= -EXCESS
        ? proposed
        : RootFinder.between(room, p, 1, proposed, atProposed, EXCESS / 4);
  }
}
