package org.resfas.internal.grid;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.resfas.internal.deck.Deck;
import org.resfas.internal.deck.Diagnostics;

/** Decides which cell each one connects to below, across voids and pinch-outs too. */
final class VerticalLinks {
  private static final double TOUCHING = 1e-6;

  /** What lies between an active cell and the next one below. */
  private enum Gap {
    NONE(""),
    OPEN(""),
    CLOSED(""),
    VOID(
        "connections cross a void between two layers, as in Eclipse and current OPM Flow; Flow 2022.10 leaves them out"),
    UNBRIDGED(
        "pairs of cells are parted only by cells that are collapsed or below MINPV. Without PINCH they are not"
            + " connected, as in Eclipse and current OPM Flow; Flow 2022.10 connects some"),
    THIN_CELLS(
        "connections bridge inactive cells that are each thinner than the threshold of PINCH, as in current OPM"
            + " Flow; together they are thicker, so Eclipse may leave them out"),
    TOO_THICK(
        "pairs of cells are parted by cells that are together thicker than the threshold of PINCH. Under NOGAP they"
            + " are not connected, as in Eclipse; OPM Flow connects them, since each is thinner");

    final String dispute;

    Gap(String dispute) {
      this.dispute = dispute;
    }

    boolean connects() {
      return this == NONE || this == OPEN || this == VOID || this == THIN_CELLS;
    }
  }

  private final Geometry geometry;
  private final Pores pores;
  private final Rock rock;
  private final Pinch pinch;
  private final int layer;
  private final int[] below;

  VerticalLinks(Deck deck, Geometry geometry, Pores pores, Rock rock, Diagnostics diagnostics) {
    this.geometry = geometry;
    this.pores = pores;
    this.rock = rock;
    pinch = Pinch.of(deck);
    layer = deck.dimensions().stride(2);
    below = new int[deck.dimensions().cells()];
    Arrays.fill(below, -1);
    boolean stacked = !deck.has("ZCORN");
    Hexahedron upper = new Hexahedron(geometry);
    Hexahedron lower = new Hexahedron(geometry);
    Map<Gap, Long> counts = new EnumMap<>(Gap.class);
    for (int cell = 0; cell < pores.cells().count(); cell++) {
      int top = pores.cells().index(cell);
      int bottom = nextActive(top);
      if (bottom >= 0) {
        Gap gap =
            stacked && bottom == top + layer ? Gap.NONE : gap(top, bottom, stacked, upper, lower);
        below[top] = gap.connects() ? bottom : -1;
        if (!gap.dispute.isEmpty()) {
          counts.merge(gap, 1L, Long::sum);
        }
      }
    }
    counts.forEach((gap, count) -> diagnostics.disputed(deck.location(), count, gap.dispute));
  }

  /** Returns the index of the cell that an active one connects to below, or -1. */
  int below(int index) {
    return below[index];
  }

  /** Returns whether a cell's connection has the resistance of inactive cells in series. */
  boolean isInSeries(int index) {
    return pinch.inSeries() && below[index] > index + layer;
  }

  /** Returns the factor on the two half transmissibilities of a cell's connection. */
  double multiplier(int index) {
    int bottom = below[index];
    if (isInSeries(index)) {
      Hexahedron shape = new Hexahedron(geometry);
      double[] area = new double[3];
      shape.load(index).area(Side.ZMAX, area);
      double ends = resistance(index, shape, area) + resistance(bottom, shape, area);
      double all = Arrays.stream(resistances(index)).sum();
      return all < Double.POSITIVE_INFINITY ? ends / all : 0;
    }
    if (!pinch.leastMultiplier()) {
      return multiplier(index, bottom);
    }
    double least = Double.POSITIVE_INFINITY;
    for (int upper = index; upper < bottom; upper += layer) {
      least = Math.min(least, multiplier(upper, upper + layer));
    }
    return least;
  }

  /**
   * Returns the resistance of each face from a cell to the one it connects to, with multipliers.
   */
  double[] resistances(int index) {
    double[] resistances = new double[(below[index] - index) / layer];
    Hexahedron shape = new Hexahedron(geometry);
    double[] area = new double[3];
    for (int n = 0; n < resistances.length; n++) {
      int upper = index + n * layer;
      shape.load(upper).area(Side.ZMAX, area);
      double both = resistance(upper, shape, area) + resistance(upper + layer, shape, area);
      double multiplier = multiplier(upper, upper + layer);
      resistances[n] = multiplier == 0 ? Double.POSITIVE_INFINITY : both / multiplier;
    }
    return resistances;
  }

  /** Returns that of half a cell. A collapsed one has none, and one without PERMZ is tight. */
  private double resistance(int index, Hexahedron shape, double[] area) {
    if (shape.load(index).size(2) == 0) {
      return 0;
    }
    double half = rock.conductivity(index, 2) * shape.shapeFactor(2, area);
    return half > 0 ? 1 / half : Double.POSITIVE_INFINITY;
  }

  /** An inactive cell may have no multiplier, or an undefined one. */
  private double multiplier(int upper, int lower) {
    double product = rock.multiplier(upper, Side.ZMAX) * rock.multiplier(lower, Side.ZMIN);
    return product >= 0 ? product : 1;
  }

  private int nextActive(int top) {
    int index = top + layer;
    while (index < below.length && pores.cells().at(index) < 0) {
      index += layer;
    }
    return index < below.length ? index : -1;
  }

  private Gap gap(int top, int bottom, boolean stacked, Hexahedron upper, Hexahedron lower) {
    double removed = 0;
    double inactive = 0;
    double thickest = 0;
    for (int index = top + layer; index < bottom; index += layer) {
      double thickness = upper.load(index).size(2);
      if (pores.tooSmall().get(index) && !pinch.noGap()) {
        removed += thickness;
      } else {
        inactive += thickness;
        thickest = Math.max(thickest, thickness);
      }
    }
    upper.load(top);
    lower.load(bottom);
    DoubleSummaryStatistics distances =
        IntStream.range(0, 4)
            .mapToDouble(n -> lower.depth(Side.ZMIN, n) - upper.depth(Side.ZMAX, n))
            .summaryStatistics();
    double distance = stacked ? removed + inactive : distances.getMin();
    if (thickest > pinch.thin() || distance > Math.max(pinch.widestGap(), TOUCHING)) {
      return Gap.CLOSED;
    }
    if (bottom == top + layer) {
      return distances.getMax() > TOUCHING ? Gap.VOID : Gap.NONE;
    }
    if (!pinch.active()) {
      return Gap.UNBRIDGED;
    }
    return inactive <= pinch.thin() ? Gap.OPEN : pinch.noGap() ? Gap.TOO_THICK : Gap.THIN_CELLS;
  }
}
