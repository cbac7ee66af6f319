package org.resfas.internal.equation;

import java.util.BitSet;
import org.resfas.internal.parallel.Team;

/** An interval of pressures; empty if {@code low} exceeds {@code high}. */
public record Range(double low, double high) {
  public static final Range ALL = new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  public static final Range EMPTY = new Range(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);

  /** Returns the smallest range that holds all values. */
  public static Range of(Team team, double[] values) {
    return of(team, values, new BitSet());
  }

  /** Returns the smallest range that holds all values but those left out. */
  public static Range of(Team team, double[] values, BitSet leftOut) {
    return new Range(-extreme(team, values, leftOut, -1), extreme(team, values, leftOut, 1));
  }

  public boolean isEmpty() {
    return low > high;
  }

  public double width() {
    return high - low;
  }

  public Range join(Range other) {
    return new Range(Math.min(low, other.low), Math.max(high, other.high));
  }

  /** Returns the point of this range that is nearest to a value. */
  public double clamp(double value) {
    return value < low ? low : value > high ? high : value;
  }

  private static double extreme(Team team, double[] values, BitSet leftOut, double sign) {
    return team.max(
        values.length,
        (from, to) -> {
          double max = Double.NEGATIVE_INFINITY;
          for (int i = from; i < to; i++) {
            max = sign * values[i] > max && !leftOut.get(i) ? sign * values[i] : max;
          }
          return max;
        });
  }
}
