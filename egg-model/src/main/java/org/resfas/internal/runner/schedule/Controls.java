package org.resfas.internal.runner.schedule;

import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.resfas.internal.runner.deck.Deck;
import org.resfas.internal.runner.deck.Diagnostics;
import org.resfas.internal.runner.deck.Items;
import org.resfas.internal.runner.deck.Units;
import org.resfas.internal.runner.schedule.Target.Rate;

/** Reads the keywords that give a well its target. */
final class Controls {
  private final Units units;
  private final boolean hasOil;
  private final Diagnostics diagnostics;
  private String historyMode = "NONE";

  Controls(Deck deck, Diagnostics diagnostics) {
    units = deck.units();
    hasOil = deck.has("OIL");
    this.diagnostics = diagnostics;
  }

  /** Reads a record of WCONPROD. */
  Target producer(Items items) {
    Map<Rate, Integer> places = new EnumMap<>(Map.of(Rate.WRAT, 5, Rate.LRAT, 7, Rate.RESV, 8));
    if (hasOil) {
      places.put(Rate.ORAT, 4);
    }
    checkMode(items.atMost(20), items.has(3) ? items.word(3) : "BHP", places, 10);
    return new Target(
        false, rates(items, places), items.nonNegative(9, "the pressure limit", lowest()), false);
  }

  /** Reads a record of WCONINJE. */
  Target injector(Items items) {
    Map<Rate, Integer> places = Map.of(Rate.WRAT, 5, Rate.RESV, 6);
    checkMode(
        requireWater(items.atMost(15)),
        items.has(4) ? items.word(4).replace("RATE", "WRAT") : "BHP",
        places,
        8);
    return new Target(
        true, rates(items, places), items.nonNegative(7, "the pressure limit", highest()), false);
  }

  /** Reads a record of WCONHIST. Only the rate that it names is a target. */
  Target observedProducer(Items items, @Nullable Target before) {
    String mode = historyMode.equals("NONE") ? items.atMost(12).word(3) : historyMode;
    double oil = hasOil ? items.nonNegative(4, "a rate", 0) : 0;
    double water = items.nonNegative(5, "a rate", 0);
    Map<Rate, Double> rates =
        switch (mode) {
          case "WRAT" -> Map.of(Rate.WRAT, water);
          case "LRAT" -> Map.of(Rate.LRAT, oil + water);
          case "RESV" -> Map.of(Rate.RESV, 0.0, Rate.ORAT, oil, Rate.WRAT, water);
          default -> hasOil && mode.equals("ORAT") ? Map.of(Rate.ORAT, oil) : Map.of();
        };
    if (rates.isEmpty() && !mode.equals("BHP")) {
      diagnostics.unsupported(items.location(), "control by " + mode + " is not supported");
    }
    double limit =
        mode.equals("BHP")
            ? items.positive(10, "the pressure")
            : keptLimit(before, false, lowest());
    return new Target(false, rates, limit, true);
  }

  /** Reads a record of WCONINJH. */
  Target observedInjector(Items items, @Nullable Target before) {
    return requireWater(items.atMost(12)).choice(12, "RATE", "BHP").equals("BHP")
        ? new Target(true, Map.of(), items.positive(5, "the pressure"), true)
        : new Target(
            true,
            Map.of(Rate.WRAT, items.nonNegative(4, "a rate", 0)),
            keptLimit(before, true, highest()),
            true);
  }

  /** Applies WHISTCTL, which overrules the mode of later records of WCONHIST. */
  void setHistoryMode(Items items) {
    historyMode = items.atMost(2).has(1) ? items.word(1) : "NONE";
    if (items.has(2) && items.word(2).startsWith("Y")) {
      diagnostics.unsupported(
          items.location(), "ending the run at a pressure limit (item 2) is not supported");
    }
  }

  /** A limit that WELTARG gave holds for as long as the well follows observed rates. */
  private static double keptLimit(@Nullable Target before, boolean injects, double usual) {
    return before != null
            && before.observed()
            && before.injects() == injects
            && !before.rates().isEmpty()
        ? before.pressure()
        : usual;
  }

  private double lowest() {
    return units.fromPascals(101_325);
  }

  private double highest() {
    return units.fromPascals(6895e5);
  }

  private static Items requireWater(Items items) {
    if (!items.word(2).startsWith("WAT")) {
      throw items.error("only WATER can be injected, not " + items.name(2));
    }
    return items;
  }

  private void checkMode(Items items, String mode, Map<Rate, Integer> places, int tubingHead) {
    Integer place =
        places.entrySet().stream()
            .filter(entry -> entry.getKey().name().equals(mode))
            .map(Map.Entry::getValue)
            .findAny()
            .orElse(null);
    if (place != null && !items.has(place)) {
      throw items.error(
          "the well is controlled by the rate of item "
              + place
              + ", but the record gives no such rate");
    }
    if (place == null && !mode.equals("BHP")) {
      diagnostics.unsupported(items.location(), "control by " + mode + " is not supported");
    }
    if (items.number(tubingHead, 0) > 0) {
      diagnostics.unsupported(items.location(), "a limit on tubing-head pressure is not supported");
    }
  }

  private static Map<Rate, Double> rates(Items items, Map<Rate, Integer> places) {
    Map<Rate, Double> rates = new EnumMap<>(Rate.class);
    places.forEach(
        (kind, item) -> {
          if (items.has(item)) {
            rates.put(kind, items.nonNegative(item, "a rate"));
          }
        });
    return rates;
  }
}
