package org.resfas.internal.runner.grid;

import java.util.Arrays;
import java.util.Optional;
import org.resfas.internal.runner.deck.Deck;
import org.resfas.internal.runner.deck.Diagnostics;
import org.resfas.internal.runner.deck.Items;

/** Decides which cell each one connects to below, across pinch-outs too, as OPM Flow does. */
final class VerticalLinks {
  private static final double TOUCHING = 1e-6;

  private final Pores pores;
  private final Rock rock;
  private final Hexahedron upper;
  private final Hexahedron lower;
  private final int layer;
  private final int[] below;

  // The items of PINCH.
  private final boolean pinch;
  private final double thin;
  private final boolean noGap;
  private final double widestGap;
  private final boolean leastMultiplier;

  VerticalLinks(Deck deck, Geometry geometry, Pores pores, Rock rock, Diagnostics diagnostics) {
    this.pores = pores;
    this.rock = rock;
    upper = new Hexahedron(geometry);
    lower = new Hexahedron(geometry);
    layer = deck.dimensions().stride(2);
    Optional<Items> items = deck.record("PINCH").map(record -> record.atMost(5));
    pinch = items.isPresent();
    thin =
        items
            .map(r -> r.nonNegative(1, "the thickness", deck.units().fromMetres(0.001)))
            .orElse(0.0);
    noGap = items.filter(r -> r.choice(2, "GAP", "NOGAP").equals("NOGAP")).isPresent();
    widestGap =
        items.map(r -> r.nonNegative(3, "the gap", Double.MAX_VALUE)).orElse(Double.MAX_VALUE);
    leastMultiplier = items.filter(r -> r.choice(5, "TOP", "ALL").equals("ALL")).isPresent();
    items
        .filter(r -> r.choice(4, "TOPBOT", "ALL").equals("ALL"))
        .ifPresent(r -> diagnostics.unsupported(r.location(), "ALL as item 4 is not supported"));

    below = new int[deck.dimensions().cells()];
    Arrays.fill(below, -1);
    int nearMisses = 0;
    boolean stacked = !deck.vectors().containsKey("ZCORN");
    for (int cell = 0; cell < pores.cells().count(); cell++) {
      int top = pores.cells().index(cell);
      int bottom = nextActive(top);
      if (bottom < 0) {
        continue;
      }
      boolean adjacent = bottom == top + layer;
      double gap = adjacent && stacked ? 0 : gap(top, bottom);
      if ((gap <= TOUCHING && (adjacent || pinch)) || (gap <= widestGap && bridged(top, bottom))) {
        below[top] = bottom;
      } else if (adjacent || gap <= thin) {
        nearMisses++;
      }
    }
    if (nearMisses > 0) {
      diagnostics.warn(
          deck.location(),
          nearMisses
              + " cells are parted from the next one below by a gap or by thin"
              + " inactive cells; as in OPM Flow, they are not connected");
    }
  }

  /** Returns the index of the cell that an active one connects to below, or -1. */
  int below(int index) {
    return below[index];
  }

  /** Returns the multiplier on the upper cell's side of such a connection. */
  double multiplier(int index) {
    double factor = rock.multiplier(index, Side.ZMAX);
    for (int between = index + layer; leastMultiplier && between < below[index]; between += layer) {
      double other = rock.multiplier(between, Side.ZMAX);
      factor = other < factor && other >= 0 ? other : factor;
    }
    return factor;
  }

  private int nextActive(int top) {
    int index = top + layer;
    while (index < below.length && pores.cells().at(index) < 0) {
      index += layer;
    }
    return index < below.length ? index : -1;
  }

  private double gap(int top, int bottom) {
    upper.load(top);
    lower.load(bottom);
    double widest = 0;
    for (int n = 0; n < 4; n++) {
      widest = Math.max(widest, lower.depth(Side.ZMIN, n) - upper.depth(Side.ZMAX, n));
    }
    return widest;
  }

  /** A cell that MINPV took out is bridged if nothing else between the two stands in the way. */
  private boolean bridged(int top, int bottom) {
    int removed = 0;
    int thickRemoved = 0;
    for (int index = top + layer; index < bottom; index += layer) {
      boolean thick = upper.load(index).size(2) > thin;
      if (pores.tooSmall().get(index)) {
        removed++;
        thickRemoved += thick ? 1 : 0;
      } else if (thick) {
        return false;
      }
    }
    return removed > 0 && (!noGap || thickRemoved <= 1);
  }
}
