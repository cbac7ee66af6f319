package org.resfas.internal.fluid;

/**
 * Relative permeabilities and capillary pressure (oil less water), by water saturation. A caller
 * finds a saturation's row once, and then reads each column there. One phase at least can flow at
 * every saturation.
 */
public abstract sealed class SaturationTable permits RowTable, ScaledTable {
  /** The columns. */
  public static final int WATER = 2;

  public static final int OIL = 4;
  public static final int CAPILLARY = 6;

  final double lowest;
  final double highest;

  SaturationTable(double lowest, double highest) {
    this.lowest = lowest;
    this.highest = highest;
  }

  /** Returns the row of a saturation between 0 and 1. It serves for that saturation alone. */
  public abstract int row(double saturation);

  /** Returns a column's value at a saturation in a row. */
  public abstract double value(int row, int column, double saturation);

  /** Returns a column's slope at a saturation in a row. */
  public abstract double slope(int row, int column, double saturation);

  /** Returns the connate water saturation. */
  public final double lowest() {
    return lowest;
  }

  /** Returns the highest water saturation. */
  public final double highest() {
    return highest;
  }

  /** Returns the saturation at a capillary pressure, or the nearest that the table has. */
  abstract double saturationAt(double capillary);

  /** Returns the capillary pressure. */
  public final double capillary(double saturation) {
    return value(row(saturation), CAPILLARY, saturation);
  }

  /** Returns whether the capillary pressure varies. */
  final boolean hasTransitionZone() {
    return capillary(lowest()) != capillary(highest());
  }
}
