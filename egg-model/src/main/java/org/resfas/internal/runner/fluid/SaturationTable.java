package org.resfas.internal.runner.fluid;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.resfas.internal.runner.deck.Deck;
import org.resfas.internal.runner.deck.Items;

/**
 * Relative permeabilities and capillary pressure (oil less water), by water saturation. They are
 * linear between rows, and constant beyond them. A caller finds a saturation's row once, and then
 * reads each column there.
 */
public final class SaturationTable {
  /** The columns. */
  public static final int WATER = 2;

  public static final int OIL = 4;
  public static final int CAPILLARY = 6;

  /** A row has its start and end, and then the value and slope of each column. */
  private static final int WIDTH = 8;

  private static final int BINS = 512;

  private final double[] rows;
  private final int[] rowOfBin = new int[BINS + 1];
  private final double lowest;
  private final double highest;

  private SaturationTable(
      double[] knots, double lowest, double highest, List<DoubleUnaryOperator> columns) {
    this.lowest = lowest;
    this.highest = highest;
    rows = new double[WIDTH * (knots.length - 1)];
    for (int n = 0; n + 1 < knots.length; n++) {
      rows[WIDTH * n] = knots[n];
      rows[WIDTH * n + 1] = n + 2 < knots.length ? knots[n + 1] : Double.POSITIVE_INFINITY;
      for (int column = 0; column < 3; column++) {
        double value = columns.get(column).applyAsDouble(knots[n]);
        rows[WIDTH * n + 2 * column + 2] = value;
        rows[WIDTH * n + 2 * column + 3] =
            (columns.get(column).applyAsDouble(knots[n + 1]) - value) / (knots[n + 1] - knots[n]);
      }
    }
    for (int bin = 1; bin <= BINS; bin++) {
      rowOfBin[bin] = rowFrom(rowOfBin[bin - 1], (double) bin / BINS);
    }
  }

  /** Returns the table of a rock that holds nothing but water. */
  static SaturationTable ofWaterAlone() {
    return new SaturationTable(new double[] {0, 1}, 1, 1, List.of(s -> 1, s -> 0, s -> 0));
  }

  /** Reads SWOF, or else SWFN with SOF2. */
  static List<SaturationTable> of(Deck deck) {
    double critical =
        deck.record("TOLCRIT")
            .map(items -> items.nonNegative(1, "the tolerance", 1e-6))
            .orElse(1e-6);
    if (deck.has("SWOF") == deck.has("SWFN", "SOF2")) {
      throw deck.location()
          .error(
              "a flood needs SWOF, or else SWFN with SOF2, but the deck has "
                  + (deck.has("SWOF") ? "both" : "neither"));
    }
    if (deck.has("SWOF")) {
      return Tables.of(deck, "SWOF").stream()
          .map(
              table ->
                  of(
                      table,
                      Curve.of(table, 4, 2),
                      Curve.of(table, 4, 3),
                      Curve.of(table, 4, 4),
                      critical))
          .toList();
    }
    List<Items> water = Tables.of(deck, "SWFN");
    List<Items> oil = Tables.of(deck, "SOF2");
    return IntStream.range(0, Math.min(water.size(), oil.size()))
        .mapToObj(
            n ->
                of(
                    water.get(n),
                    Curve.of(water.get(n), 3, 2),
                    byWater(Curve.of(oil.get(n), 2, 2)),
                    Curve.of(water.get(n), 3, 3),
                    critical))
        .toList();
  }

  private static Curve byWater(Curve byOil) {
    double[] oil = byOil.knots();
    double[] reversed =
        IntStream.range(0, oil.length).mapToDouble(n -> oil[oil.length - 1 - n]).toArray();
    return new Curve(
        Arrays.stream(reversed).map(s -> 1 - s).toArray(),
        Arrays.stream(reversed).map(byOil::clamped).toArray());
  }

  /** As in OPM Flow, a relative permeability at or below the critical one counts as 0. */
  private static SaturationTable of(
      Items where, Curve water, Curve oil, Curve capillary, double critical) {
    double lowest = water.knots()[0];
    double highest = water.knots()[water.knots().length - 1];
    if (lowest < 0 || highest > 1 || water.least() < 0 || oil.least() < 0) {
      throw where.error(
          "saturations must lie between 0 and 1, and no relative permeability below 0");
    }
    if (!(water.runs(1) && oil.runs(-1) && capillary.runs(-1))) {
      throw where.error(
          "as water rises, its relative permeability must not fall, nor may that of oil or the capillary pressure rise");
    }
    // Rounding parts the knots of SOF2 from those of SWFN.
    double[] knots =
        Stream.of(water.knots(), oil.knots(), capillary.knots(), new double[] {0, 1})
            .flatMapToDouble(Arrays::stream)
            .map(s -> Math.max(0, Math.min(1, Math.rint(s * 1e12) / 1e12)))
            .sorted()
            .distinct()
            .toArray();
    DoubleUnaryOperator mobile = value -> value > critical ? value : 0;
    DoubleUnaryOperator ofWater = mobile.compose(water::clamped);
    DoubleUnaryOperator ofOil = mobile.compose(oil::clamped);
    for (double s : knots) {
      if (ofWater.applyAsDouble(s) + ofOil.applyAsDouble(s) == 0) {
        throw where.error("neither phase can flow at a water saturation of " + s);
      }
    }
    return new SaturationTable(knots, lowest, highest, List.of(ofWater, ofOil, capillary::clamped));
  }

  /** Returns the row of a saturation between 0 and 1. */
  public int row(double saturation) {
    return rowFrom(rowOfBin[(int) (saturation * BINS)], saturation);
  }

  /** Returns a column's value at a saturation in a row. */
  public double value(int row, int column, double saturation) {
    return rows[row + column] + rows[row + column + 1] * (saturation - rows[row]);
  }

  /** Returns a column's slope in a row. */
  public double slope(int row, int column) {
    return rows[row + column + 1];
  }

  /** Returns the capillary pressure. */
  public double capillary(double saturation) {
    return value(row(saturation), CAPILLARY, saturation);
  }

  /** Returns the connate water saturation. */
  public double lowest() {
    return lowest;
  }

  /** Returns the highest water saturation. */
  public double highest() {
    return highest;
  }

  /** Returns the saturation at a capillary pressure, or the nearest that the table has. */
  double saturationAt(double capillary) {
    if (capillary <= capillary(highest) || capillary >= capillary(lowest)) {
      return capillary <= capillary(highest) ? highest : lowest;
    }
    int row = 0;
    while (row + WIDTH < rows.length && rows[row + WIDTH + CAPILLARY] > capillary) {
      row += WIDTH;
    }
    return rows[row] + (capillary - rows[row + CAPILLARY]) / slope(row, CAPILLARY);
  }

  private int rowFrom(int first, double saturation) {
    int row = first;
    while (saturation >= rows[row + 1]) {
      row += WIDTH;
    }
    return row;
  }
}
