package org.resfas.internal.fluid;

/**
 * A table's relative permeability k, stretched to pass through a cell's end points.
 *
 * <p>The inner piece runs from the phase's critical saturation to the displacing one, at which the
 * other phase stops flowing, and the outer piece from there to the maximum. In each, the cell's
 * saturation s maps linearly to the table's u, and the value is linear in k(u). With two-point
 * scaling both pieces have the same map, and unless the displacing value is given, the same factor.
 *
 * <p>Where the displacing value is given without three-point scaling, or the displacing saturation
 * lies beyond the maximum, the pieces do not meet. OPM Flow then jumps, perhaps below 0. A cell's
 * balance might have no root, so here the jump is spread over a short ramp, and has a floor.
 */
final class ScaledCurve {
  /** The saturations that a jump is spread over. */
  private static final double RAMP = 0.005;

  /** The least of the outer piece, as a share of the inner piece's last value. */
  private static final double FLOOR = 0.01;

  /** Saturations or values that are this close differ by rounding. */
  private static final double SAME = 1e-9;

  /** A phase's end points, all as saturations of water, and its values at the last two. */
  record Anchors(
      double critical, double displacing, double maximum, double atDisplacing, double atMaximum) {
    double span() {
      return maximum - critical;
    }
  }

  private final RowTable table;
  private final int column;

  // The inner piece: factor k(origin + stretch d), where d is the distance past the split.
  private final double split;
  private final double origin;
  private final double stretch;
  private final double factor;

  // The outer piece: offset + outerFactor k(outerOrigin + outerStretch d) + tilt d, up to its
  // width.
  private final double width;
  private final double outerOrigin;
  private final double outerStretch;
  private final double outerFactor;
  private final double offset;
  private final double tilt;

  private final double jump;
  private final double least;

  /**
   * Scales a column from the table's end points to the cell's.
   *
   * @param threePoint whether the displacing saturation is honoured
   * @param threeValue whether the value there is
   */
  ScaledCurve(
      RowTable table,
      int column,
      Anchors from,
      Anchors to,
      boolean threePoint,
      boolean threeValue) {
    this.table = table;
    this.column = column;
    int direction = direction();
    boolean ordered = direction * (to.maximum - to.displacing) > SAME;
    split = ordered ? to.displacing : to.maximum;
    width = direction * (to.maximum - split);
    stretch =
        direction
            * (threePoint
                ? (from.displacing - from.critical) / (to.displacing - to.critical)
                : from.span() / to.span());
    origin = from.critical + stretch * direction * (split - to.critical);
    if (threePoint) {
      outerOrigin = ordered ? from.displacing : from.maximum;
      outerStretch = ordered ? (from.maximum - from.displacing) / width : 0;
    } else {
      outerOrigin = origin;
      outerStretch = stretch;
    }

    double rise = to.atMaximum - to.atDisplacing;
    double tableRise = from.atMaximum - from.atDisplacing;
    factor = threeValue ? to.atDisplacing / from.atDisplacing : to.atMaximum / from.atMaximum;
    if (!threeValue || tableRise > SAME) {
      outerFactor = threeValue ? rise / tableRise : factor;
      offset = to.atMaximum - outerFactor * from.atMaximum;
      tilt = 0;
    } else {
      // The table is level here, and has no shape to lend.
      outerFactor = 0;
      offset = ordered ? to.atDisplacing : to.atMaximum;
      tilt = ordered ? rise / width : 0;
    }
    least = FLOOR * inner(0);
    jump = offset + outerFactor * table.value(column, outerOrigin) - inner(0);
  }

  /** Returns whether it is held at the floor anywhere. */
  boolean isFloored() {
    return Math.min(outer(RAMP), outer(1)) < least;
  }

  double value(double saturation) {
    double d = direction() * (saturation - split);
    return d <= 0 ? inner(d) : Math.max(least, outer(d));
  }

  double slope(double saturation) {
    double d = direction() * (saturation - split);
    if (d <= 0) {
      return direction() * factor * stretch * table.slope(column, origin + stretch * d);
    }
    double own =
        d < width
            ? outerFactor * outerStretch * table.slope(column, outerOrigin + outerStretch * d)
                + tilt
            : 0;
    return outer(d) < least ? 0 : direction() * (own + (d < RAMP ? jump / RAMP : 0));
  }

  /** Returns the way in which the water saturation moves as this phase grows. */
  private int direction() {
    return column == SaturationTable.WATER ? 1 : -1;
  }

  private double inner(double d) {
    return factor * table.value(column, origin + stretch * d);
  }

  private double outer(double d) {
    double within = Math.min(d, width);
    double value =
        offset
            + outerFactor * table.value(column, outerOrigin + outerStretch * within)
            + tilt * within;
    return d < RAMP ? value - jump * (1 - d / RAMP) : value;
  }
}
