package org.resfas.internal.globalization;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.resfas.internal.cycle.Equation;
import org.resfas.internal.discretization.Discretization;

/**
 * Moves a whole region up or down until it balances. It is the coarsest level of all, with the true
 * laws, and finds the drain or the storage that no derivative shows yet.
 */
public final class Rebalancing {
  /** A region is moved if this share of its residual does not cancel. */
  private static final double ONE_SIDED = 0.5;

  /** The search ends once this share of the surplus is left, since a cycle follows anyway. */
  private static final double ACCURACY = 1e-3;

  /** The search starts with at most this share of the pressures. */
  private static final double FIRST_STEP = 1e-3;

  private Rebalancing() {}

  /** Returns the surplus that no level removes; 0 if the region was moved, or had no need. */
  public static double balance(Discretization discretization, int[] rows) {
    Equation equation = discretization.equation;
    double[] r = equation.residual();
    double surplus = Arrays.stream(rows).mapToDouble(row -> r[row]).sum();
    double size = Arrays.stream(rows).mapToDouble(row -> Math.abs(r[row])).sum();
    double[] start = Arrays.stream(rows).mapToDouble(row -> equation.x()[row]).toArray();
    double anchor = Arrays.stream(rows).mapToDouble(row -> anchor(discretization, row)).sum();
    double rounding = Arrays.stream(rows).mapToDouble(discretization::roundingError).sum();
    if (!(Math.abs(surplus) > rounding + (anchor > 0 ? ONE_SIDED * size : 0))) {
      return 0;
    }
    DoubleUnaryOperator surplusAt = shift -> move(discretization, rows, start, shift);
    double magnitude = Arrays.stream(start).map(Math::abs).max().orElse(0);
    double step =
        Math.min(Math.abs(surplus) / anchor, FIRST_STEP * (magnitude > 0 ? magnitude : 1));
    double shift =
        RootFinder.beyond(
            surplusAt, 0, surplus, Math.copySign(step, surplus), ACCURACY * Math.abs(surplus));
    move(discretization, rows, start, shift);
    return shift == 0 ? surplus : 0;
  }

  /** Shifts a region from where it started, and returns its surplus there. */
  private static double move(
      Discretization discretization, int[] rows, double[] start, double shift) {
    double surplus = 0;
    for (int i = 0; i < rows.length; i++) {
      surplus += discretization.moveOutwardly(rows[i], start[i] + shift);
    }
    return surplus;
  }

  /** Returns how much more a row stores and drains for each unit that it rises. */
  private static double anchor(Discretization discretization, int row) {
    double[] p = discretization.equation.x();
    return discretization.capacity(row, p[row])
        + discretization.operator.sums().boundaryConductance(row, p);
  }
}
