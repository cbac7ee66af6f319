package org.resfas.internal.stopping;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.resfas.internal.parallel.Team;

/** An interval of pressures; empty if {@code low} exceeds {@code high}. */
public record Interval(double low, double high) {
  public static final Interval EMPTY =
      new Interval(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);

  /** Returns the smallest interval that holds all values but those left out. */
  public static Interval of(Team team, double[] values, boolean[] leftOut) {
    Interval[] parts = new Interval[team.pieces(values.length, Team.GRAIN)];
    team.forEach(
        parts.length,
        piece -> {
          double low = Double.POSITIVE_INFINITY;
          double high = Double.NEGATIVE_INFINITY;
          int to = Team.cut(values.length, parts.length, piece + 1);
          for (int i = Team.cut(values.length, parts.length, piece); i < to; i++) {
            if ((values[i] < low || values[i] > high) && !leftOut[i]) {
              low = Math.min(low, values[i]);
              high = Math.max(high, values[i]);
            }
          }
          parts[piece] = new Interval(low, high);
        });
    return Arrays.stream(parts).reduce(EMPTY, Interval::join);
  }

  /** Returns the image under a rising function. */
  public Interval map(DoubleUnaryOperator function) {
    return isEmpty()
        ? this
        : new Interval(function.applyAsDouble(low), function.applyAsDouble(high));
  }

  /** Returns the largest absolute value. */
  public double magnitude() {
    return Math.max(Math.abs(low), Math.abs(high));
  }

  public boolean isEmpty() {
    return low > high;
  }

  public double width() {
    return high - low;
  }

  public Interval join(Interval other) {
    return new Interval(Math.min(low, other.low), Math.max(high, other.high));
  }

  /** Returns the point of this range that is nearest to a value. */
  public double clamp(double value) {
    return value < low ? low : value > high ? high : value;
  }
}
