package org.resfas.internal.fluid;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.resfas.internal.deck.Deck;
import org.resfas.internal.deck.Items;

/** A table as the deck gives it: linear between rows, and constant beyond them. */
final class RowTable extends SaturationTable {
  /** A row has its start and end, and then the value and slope of each column. */
  private static final int WIDTH = 8;

  private static final int BINS = 512;

  private final double[] rows;
  private final int[] rowOfBin = new int[BINS + 1];

  private RowTable(
      double[] knots, double lowest, double highest, List<DoubleUnaryOperator> columns) {
    super(lowest, highest);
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
  static RowTable ofWaterAlone() {
    return new RowTable(new double[] {0, 1}, 1, 1, List.of(s -> 1, s -> 0, s -> 0));
  }

  /** Reads SWOF, or else SWFN with SOF2, or with SOF3 where gas is declared. */
  static List<RowTable> of(Deck deck) {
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
    boolean threePhase = deck.has("GAS") && deck.has("SOF3");
    List<Items> oil = Tables.of(deck, threePhase ? "SOF3" : "SOF2");
    return IntStream.range(0, Math.min(water.size(), oil.size()))
        .mapToObj(
            n ->
                of(
                    water.get(n),
                    Curve.of(water.get(n), 3, 2),
                    byWater(Curve.of(oil.get(n), threePhase ? 3 : 2, 2)),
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
  private static RowTable of(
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
    return new RowTable(knots, lowest, highest, List.of(ofWater, ofOil, capillary::clamped));
  }

  @Override
  public int row(double saturation) {
    return rowFrom(rowOfBin[(int) (saturation * BINS)], saturation);
  }

  @Override
  public double value(int row, int column, double saturation) {
    return rows[row + column] + rows[row + column + 1] * (saturation - rows[row]);
  }

  @Override
  public double slope(int row, int column, double saturation) {
    return rows[row + column + 1];
  }

  @Override
  double saturationAt(double capillary) {
    if (capillary <= capillary(highest) || capillary >= capillary(lowest)) {
      return capillary <= capillary(highest) ? highest : lowest;
    }
    int row = 0;
    while (row + WIDTH < rows.length && rows[row + WIDTH + CAPILLARY] > capillary) {
      row += WIDTH;
    }
    return rows[row] + (capillary - rows[row + CAPILLARY]) / rows[row + CAPILLARY + 1];
  }

  /** Returns the table's own end points. */
  EndPoints endPoints() {
    double critical = lowest;
    double residual = highest;
    for (int row = 0; row < rows.length; row += WIDTH) {
      critical = rows[row + WATER] == 0 ? Math.max(critical, rows[row]) : critical;
      residual = rows[row + OIL] == 0 ? Math.min(residual, rows[row]) : residual;
    }
    return new EndPoints(
        lowest,
        critical,
        highest,
        1 - residual,
        value(WATER, highest),
        value(WATER, residual),
        value(OIL, 0),
        value(OIL, critical),
        capillary(lowest));
  }

  /** Returns a column's value at any saturation. */
  double value(int column, double saturation) {
    double s = saturation < 0 ? 0 : saturation > 1 ? 1 : saturation;
    return value(row(s), column, s);
  }

  /** Returns a column's slope at any saturation. */
  double slope(int column, double saturation) {
    return saturation < 0 || saturation > 1 ? 0 : slope(row(saturation), column, saturation);
  }

  private int rowFrom(int first, double saturation) {
    int row = first;
    while (saturation >= rows[row + 1]) {
      row += WIDTH;
    }
    return row;
  }
}
