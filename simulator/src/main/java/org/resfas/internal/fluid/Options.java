package org.resfas.internal.fluid;

import java.util.List;
import org.resfas.internal.deck.Deck;
import org.resfas.internal.deck.Diagnostics;
import org.resfas.internal.deck.Items;
import org.resfas.internal.deck.Property;

/** Refuses the items of rock and fluid keywords that ask for what is not built. */
record Options(Deck deck, Diagnostics diagnostics) {
  private static final String ANY = ".*";

  static void check(Deck deck, Diagnostics diagnostics) {
    Options options = new Options(deck, diagnostics);
    options.allow("ROCKCOMP", "REVERS", ANY, "NO?", ANY, ANY);
    options.allow("ROCKOPTS", "PRESSURE", "NOSTORE", "PVTNUM|SATNUM|ROCKNUM", ANY);
    options.refuseTablesOfConnections(10, "pressure");
    if (deck.has("OIL")) {
      options.checkFlood();
    }
  }

  private void checkFlood() {
    allow("SATOPTS", "", "", "", "");
    allow("ENDSCALE", "NODIR", "REVERS?", ANY, ANY, ANY);
    refuseTablesOfConnections(8, "saturation");
    if (deck.has("EQUIL")) {
      // These act through the keyword THPRES, which is refused.
      String thresholds = "THPRES|IRREVERS?";
      allow("EQLOPTS", thresholds, thresholds, thresholds, thresholds);
      allow("PPCWMAX", ANY, "NO?");
      diagnostics.disputed(
          deck.location(),
          deck.records("EQUIL").stream().filter(datum -> datum.integer(9, 0) > 0).count(),
          "records of EQUIL have a positive item 9. Cells are averaged as if level, while Eclipse and current OPM Flow allow for their tilt");
    } else if (deck.arrays().editsDerived(List.of(Property.SWATINIT))) {
      diagnostics.warn(deck.location(), "as in OPM Flow, SWATINIT does not apply without EQUIL");
    }
  }

  /** Refuses the items of a keyword that do not match their patterns. */
  private void allow(String keyword, String... patterns) {
    for (Items items : deck.records(keyword)) {
      for (int item = 1; item <= items.atMost(patterns.length).size(); item++) {
        if (items.has(item) && !items.word(item).matches(patterns[item - 1])) {
          String word = items.word(item).replace("HYSTER", "HYSTER, hysteresis,");
          diagnostics.unsupported(
              items.location(), word + " as item " + item + " is not supported");
        }
      }
    }
  }

  /** Two items of a connection may name a table for each direction of flow. */
  private void refuseTablesOfConnections(int first, String kind) {
    for (String keyword : List.of("NNC", "EDITNNC", "EDITNNCR")) {
      for (Items items : deck.records(keyword)) {
        if (items.number(first, 0) != 0 || items.number(first + 1, 0) != 0) {
          diagnostics.unsupported(
              items.location(),
              "a connection's own "
                  + kind
                  + " table (item "
                  + first
                  + " or "
                  + (first + 1)
                  + ") is not supported");
        }
      }
    }
  }
}
