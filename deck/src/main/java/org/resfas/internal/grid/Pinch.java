package org.resfas.internal.grid;

import org.resfas.internal.deck.Deck;

/**
 * The items of PINCH.
 *
 * @param active whether connections may bridge inactive cells at all
 * @param thin the threshold thickness
 * @param noGap whether the threshold also binds cells that MINPV took out
 * @param widestGap the largest distance between two cells that connect
 * @param inSeries whether the cells between add their resistance
 * @param leastMultiplier whether the least multiplier on the way holds, or that of the top cell
 */
record Pinch(
    boolean active,
    double thin,
    boolean noGap,
    double widestGap,
    boolean inSeries,
    boolean leastMultiplier) {
  private static final double USUAL_THICKNESS = 0.001;

  static Pinch of(Deck deck) {
    return deck.record("PINCH")
        .map(
            items ->
                new Pinch(
                    true,
                    items.atMost(5).nonNegative(1, "the thickness", USUAL_THICKNESS),
                    items.choice(2, "GAP", "NOGAP").equals("NOGAP"),
                    items.nonNegative(3, "the gap", Double.MAX_VALUE),
                    items.choice(4, "TOPBOT", "ALL").equals("ALL"),
                    items.choice(5, "TOP", "ALL").equals("ALL")))
        .orElse(
            new Pinch(
                deck.has("PINCHOUT"), USUAL_THICKNESS, false, Double.MAX_VALUE, false, false));
  }
}
