package org.resfas.internal.runner.output;

import org.resfas.internal.deck.Units;

/** The units of a well's limits, for the titles of charts. */
final class ControlUnits {
  private ControlUnits() {}

  /** Returns that of a limit, given its name in WCONINJE or WCONPROD. */
  static String of(String limit, Units units) {
    return switch (limit) {
      case "BHP" -> units.pressureName();
      case "RESV" ->
          switch (units) {
            case METRIC -> "rm3/day";
            case FIELD -> "rb/day";
            case LAB -> "rcc/hour";
          };
      default -> units.rateName();
    };
  }
}
