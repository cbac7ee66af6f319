package org.resfas.internal.fluid;

/**
 * A table with a cell's own end points. It keeps no rows of its own, since there may be one for
 * each of millions of cells: each column finds its row in the deck's table.
 */
final class ScaledTable extends SaturationTable {
  private final RowTable table;
  private final ScaledCurve water;
  private final ScaledCurve oil;

  // The capillary pressure is always scaled by two points, and by one factor.
  private final double stretch;
  private final double factor;

  ScaledTable(
      RowTable table,
      ScaledCurve water,
      ScaledCurve oil,
      double lowest,
      double highest,
      double factor) {
    super(lowest, highest);
    this.table = table;
    this.water = water;
    this.oil = oil;
    this.factor = factor;
    stretch = (table.highest() - table.lowest()) / (highest - lowest);
  }

  /** Returns the same with a multiple of the capillary pressure. */
  ScaledTable withCapillaryTimes(double multiple) {
    return new ScaledTable(table, water, oil, lowest, highest, factor * multiple);
  }

  boolean isFloored() {
    return water.isFloored() || oil.isFloored();
  }

  @Override
  public int row(double saturation) {
    return 0;
  }

  @Override
  public double value(int row, int column, double saturation) {
    return column == CAPILLARY
        ? factor * table.value(CAPILLARY, inTable(saturation))
        : (column == WATER ? water : oil).value(saturation);
  }

  @Override
  public double slope(int row, int column, double saturation) {
    return column == CAPILLARY
        ? factor * stretch * table.slope(CAPILLARY, inTable(saturation))
        : (column == WATER ? water : oil).slope(saturation);
  }

  @Override
  double saturationAt(double capillary) {
    double found = table.saturationAt(capillary / factor);
    return found == table.highest() ? highest : lowest + (found - table.lowest()) / stretch;
  }

  private double inTable(double saturation) {
    return table.lowest() + stretch * (saturation - lowest);
  }
}
