package org.resfas.internal.schedule;

import org.jspecify.annotations.Nullable;
import org.resfas.internal.deck.Deck;
import org.resfas.internal.deck.Diagnostics;
import org.resfas.internal.deck.Items;
import org.resfas.internal.schedule.Economics.Limits;
import org.resfas.internal.schedule.Economics.Testing;
import org.resfas.internal.schedule.Economics.Workover;

/** Reads WECON and WTEST. */
final class EconomicKeywords {
  private EconomicKeywords() {}

  /** Reads a record of WECON. No gas flows, so the limits of items 5 and 13 are never passed. */
  static Limits limits(Items items, Deck deck, Diagnostics diagnostics) {
    double oil = deck.has("OIL") ? items.nonNegative(2, "the least oil rate", 0) : 0;
    double liquid = items.atMost(16).nonNegative(14, "the least liquid rate", 0);
    double waterCut = items.nonNegative(4, "the highest water cut", 0);
    String workover = items.has(7) ? items.word(7) : "NONE";
    Workover known =
        switch (workover) {
          case "CON" -> Workover.CON;
          case "+CON" -> Workover.CON_AND_BELOW;
          case "WELL" -> Workover.WELL;
          default -> Workover.NONE;
        };
    Refusals refuse = new Refusals(items, diagnostics);
    refuse.when(deck.has("GAS") && items.number(3, 0) > 0, "a least gas rate (item 3)");
    refuse.when(items.number(6, 0) > 0, "a limit on the water-gas ratio (item 6)");
    refuse.when(
        known == Workover.NONE && !workover.equals("NONE"),
        "the workover " + workover + " (item 7)");
    refuse.when(items.choice(8, "NO", "N", "YES", "Y").startsWith("Y"), "ending the run (item 8)");
    refuse.when(items.has(9), "a follow-on well (item 9)");
    refuse.when(
        items.choice(10, "RATE", "POTN").equals("POTN") && oil + liquid > 0,
        "a limit on potentials (POTN in item 10)");
    refuse.when(items.number(11, 0) > 0, "a secondary limit on the water cut (item 11)");
    refuse.when(items.number(16, 0) > 0, "a least reservoir volume rate (item 16)");
    return new Limits(oil, liquid, waterCut, known);
  }

  /** Reads a record of WTEST at some time. Nothing closes a well for the reasons G and D. */
  static @Nullable Testing testing(Items items, double time, Diagnostics diagnostics) {
    String reasons = items.atMost(5).has(3) ? items.word(3) : "";
    if (!reasons.matches("[PEGDC]*")) {
      throw items.error(
          "the reasons (item 3) must be among P, E, G, D and C, but are '" + reasons + "'");
    }
    Refusals refuse = new Refusals(items, diagnostics);
    refuse.when(reasons.contains("C"), "testing closed perforations (C in item 3)");
    boolean economic = reasons.contains("E");
    if (!economic && !reasons.contains("P")) {
      return null;
    }
    double interval = items.nonNegative(2, "the interval");
    refuse.when(economic && interval == 0, "a test at every time step (0 in item 2)");
    if (items.nonNegative(5, "the start-up time", 0) > 0) {
      diagnostics.warn(
          items.location(),
          "the start-up time (item 5) has no effect, as in OPM Flow: a well reopens at once");
    }
    int count =
        items.nonNegative(4, "the number of tests", 0) == 0 ? Integer.MAX_VALUE : items.integer(4);
    return interval == 0 ? null : new Testing(interval, economic, count, time);
  }
}
