package org.resfas.internal.discretization;

import org.resfas.internal.cycle.Constraint;
import org.resfas.internal.cycle.Equation;
import org.resfas.internal.stopping.Interval;

/** Without sinks no pressure lies below all given ones, and without sources none lies above. */
public record MaximumPrinciple(Interval bounds, boolean[] held) implements Constraint {
  /** Bounds are widened by this share of their distance, so that they rarely touch an iterate. */
  private static final double MARGIN = 0.05;

  /** Returns bounds at a range of pressures. */
  public static Constraint around(Interval range, boolean[] held) {
    double margin = MARGIN * range.width();
    return new MaximumPrinciple(new Interval(range.low() - margin, range.high() + margin), held);
  }

  /** Returns the bounds of an equation that has neither gravity nor closed regions. */
  public static Constraint of(Discretization discretization, Interval given) {
    boolean[] held = discretization.operator.held();
    Interval sources = Interval.of(discretization.team, discretization.equation.b(), held);
    double margin = MARGIN * given.width();
    Interval bounds =
        new Interval(
            sources.low() < 0 ? Double.NEGATIVE_INFINITY : given.low() - margin,
            sources.high() > 0 ? Double.POSITIVE_INFINITY : given.high() + margin);
    return sources.low() < 0 && sources.high() > 0
        ? Constraint.NONE
        : new MaximumPrinciple(bounds, held);
  }

  @Override
  public void enforce(Equation equation) {
    double[] p = equation.x();
    if (equation.team().max(p.length, (from, to) -> clamp(p, from, to)) > 0) {
      equation.editX();
    }
  }

  /** Returns 1 if it moved a pressure, and otherwise 0. */
  private double clamp(double[] p, int from, int to) {
    double low = bounds.low();
    double high = bounds.high();
    double moved = 0;
    for (int i = from; i < to; i++) {
      if ((p[i] < low || p[i] > high) && !held[i]) {
        p[i] = bounds.clamp(p[i]);
        moved = 1;
      }
    }
    return moved;
  }
}
