package org.resfas.internal.summary;

import org.resfas.internal.deck.Units;

/** The units of vectors, as summary files spell them. */
enum Unit {
  NONE("", "", ""),
  TIME("DAYS", "DAYS", "HOURS"),
  YEARS("YEARS", "YEARS", "YEARS"),
  PRESSURE("BARSA", "PSIA", "ATM"),
  VISCOSITY("CP", "CP", "CP"),
  LIQUID("SM3", "STB", "SCC"),
  LIQUID_RATE("SM3/DAY", "STB/DAY", "SCC/HR"),
  GAS("SM3", "MSCF", "SCC"),
  GAS_RATE("SM3/DAY", "MSCF/DAY", "SCC/HR"),
  RESERVOIR("RM3", "RB", "RCC"),
  RESERVOIR_RATE("RM3/DAY", "RB/DAY", "RCC/HR"),
  GAS_PER_LIQUID("SM3/SM3", "MSCF/STB", "SCC/SCC"),
  LIQUID_PER_GAS("SM3/SM3", "STB/MSCF", "SCC/SCC");

  private final String metric;
  private final String field;
  private final String lab;

  Unit(String metric, String field, String lab) {
    this.metric = metric;
    this.field = field;
    this.lab = lab;
  }

  String in(Units units) {
    return switch (units) {
      case METRIC -> metric;
      case FIELD -> field;
      case LAB -> lab;
    };
  }

  /** Returns the unit of the rate of this volume. */
  Unit rate() {
    return valueOf(name() + "_RATE");
  }
}
