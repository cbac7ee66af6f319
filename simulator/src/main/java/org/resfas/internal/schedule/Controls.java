package org.resfas.internal.schedule;

import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.resfas.internal.deck.Deck;
import org.resfas.internal.deck.Diagnostics;
import org.resfas.internal.deck.Items;
import org.resfas.internal.deck.Units;
import org.resfas.internal.schedule.Target.History;
import org.resfas.internal.schedule.Target.Rate;

/**
 * The target of one well, as keywords change it. As in OPM Flow, a defaulted control mode, observed
 * injection rate or observed pressure is the last one given, and a defaulted limit is none.
 */
final class Controls {
  private final Units units;
  private final boolean hasOil;
  private final Diagnostics diagnostics;
  private @Nullable Target target;
  private String producerMode = "";
  private String injectorMode = "";
  private double injectionRate;
  private double observedProducerPressure;
  private double observedInjectorPressure;

  Controls(Deck deck, Diagnostics diagnostics) {
    units = deck.units();
    hasOil = deck.has("OIL");
    this.diagnostics = diagnostics;
  }

  @Nullable Target target() {
    return target;
  }

  /** Returns whether it has a target, but no record has said which limit controls it. */
  boolean lacksMode() {
    return target != null && (target.injects() ? injectorMode : producerMode).isEmpty();
  }

  /** Applies a record of WCONPROD. Items 13 to 20 are for compositional and thermal runs. */
  void produce(Items items) {
    Map<Rate, Integer> places = new EnumMap<>(Map.of(Rate.WRAT, 5, Rate.LRAT, 7, Rate.RESV, 8));
    if (hasOil) {
      places.put(Rate.ORAT, 4);
    }
    if (items.atMost(20).has(3)) {
      producerMode = checkedMode(items, items.word(3), places);
    }
    checkTubingHead(items, 10);
    target =
        predicted(
            false, producerMode, items, places, limit(items, 9, Target.lowestPressure(units)));
  }

  /** Applies a record of WCONINJE. Items 10 to 15 are for fluids other than water. */
  void inject(Items items) {
    Map<Rate, Integer> places = Map.of(Rate.WRAT, 5, Rate.RESV, 6);
    checkWater(items.atMost(15));
    if (items.has(4)) {
      injectorMode = checkedMode(items, items.word(4).replace("RATE", "WRAT"), places);
    }
    checkTubingHead(items, 8);
    injectionRate = items.nonNegative(5, "a rate", injectionRate);
    target =
        predicted(
            true, injectorMode, items, places, limit(items, 7, Target.highestPressure(units)));
  }

  /**
   * Applies a record of WCONHIST, under the mode of WHISTCTL. Only that mode's rate is a target.
   */
  void produceAsObserved(Items items, String historyMode) {
    producerMode = historyMode.equals("NONE") ? items.word(3) : historyMode;
    double oil = hasOil ? items.nonNegative(4, "a rate", 0) : 0;
    double water = items.atMost(12).nonNegative(5, "a rate", 0);
    observedProducerPressure = items.number(10, observedProducerPressure);
    Map<Rate, Double> rates =
        switch (producerMode) {
          case "WRAT" -> Map.of(Rate.WRAT, water);
          case "LRAT" -> Map.of(Rate.LRAT, oil + water);
          case "RESV" -> Map.of(Rate.RESV, 0.0, Rate.ORAT, oil, Rate.WRAT, water);
          default -> hasOil && producerMode.equals("ORAT") ? Map.of(Rate.ORAT, oil) : Map.of();
        };
    boolean byPressure = producerMode.equals("BHP");
    if (rates.isEmpty() && !byPressure) {
      refuseMode(items, producerMode);
    }
    target =
        new Target(
            false,
            rates.isEmpty() ? null : Rate.valueOf(producerMode),
            rates,
            byPressure
                ? required(items, 10, observedProducerPressure)
                : keptLimit(false, Target.lowestPressure(units)),
            new History(water, oil, observedProducerPressure));
  }

  /** Applies a record of WCONINJH. A rate that was a limit stays one under control by BHP. */
  void injectAsObserved(Items items) {
    checkWater(items.atMost(12));
    boolean byPressure = items.choice(12, "RATE", "BHP").equals("BHP");
    Set<Rate> limited = target != null && target.injects() ? target.rates().keySet() : Set.of();
    if (limited.contains(Rate.RESV)) {
      diagnostics.unsupported(
          items.location(),
          "keeping the RESV limit of WCONINJE for a well that follows a history is not supported");
    }
    injectorMode = byPressure ? "BHP" : "WRAT";
    injectionRate = items.nonNegative(4, "a rate", injectionRate);
    observedInjectorPressure = items.number(5, observedInjectorPressure);
    target =
        new Target(
            true,
            byPressure ? null : Rate.WRAT,
            byPressure && !limited.contains(Rate.WRAT)
                ? Map.of()
                : Map.of(Rate.WRAT, injectionRate),
            byPressure
                ? required(items, 5, observedInjectorPressure)
                : keptLimit(true, Target.highestPressure(units)),
            new History(injectionRate, 0, observedInjectorPressure));
  }

  /** Applies a record of WELTARG, which changes one limit and not the mode. */
  void retarget(Items items, String well) {
    Target old = target;
    if (old == null) {
      throw items.error("well " + well + " has no WCONPROD or WCONINJE yet");
    }
    double value = items.atMost(3).nonNegative(3, "the target");
    String name = items.word(2);
    if (old.injects() && name.equals("GRAT")) {
      throw items.error("a water injector has no GRAT; its surface rate is WRAT");
    }
    switch (name) {
      case "BHP" -> target = old.withPressure(value);
      case "ORAT", "WRAT", "LRAT", "RESV" -> {
        Optional<String> refusal = old.refusal(Rate.valueOf(name));
        if (refusal.isPresent()) {
          throw items.error(refusal.get());
        }
        injectionRate = old.injects() && name.equals("WRAT") ? value : injectionRate;
        target = old.withRate(Rate.valueOf(name), value);
      }
      // These act only on gas, in group control, or under a limit on tubing-head pressure.
      case "GRAT", "GUID", "VFP", "LIFT" -> {}
      default -> leaveToFlow(items, "a target for " + name + " is not supported");
    }
  }

  /** A mode that is kept from an earlier record has a rate of zero, unless this one gives it. */
  private static Target predicted(
      boolean injects, String mode, Items items, Map<Rate, Integer> places, double pressure) {
    Rate control = rate(mode, places);
    Map<Rate, Double> rates = new EnumMap<>(Rate.class);
    places.forEach(
        (kind, item) -> {
          if (items.has(item) || kind == control) {
            rates.put(kind, items.nonNegative(item, "a rate", 0));
          }
        });
    return new Target(injects, control, rates, pressure, null);
  }

  /** GRUP leaves a well to its own limits, as BHP does, since no group has a target. */
  private String checkedMode(Items items, String mode, Map<Rate, Integer> places) {
    Rate control = rate(mode, places);
    Integer place = control == null ? null : places.get(control);
    if (place != null && !items.has(place)) {
      throw items.error(
          "the well is controlled by the rate of item "
              + place
              + ", but the record gives no such rate");
    }
    if (place == null && !mode.equals("BHP") && !mode.equals("GRUP")) {
      refuseMode(items, mode);
    }
    return mode;
  }

  private static @Nullable Rate rate(String mode, Map<Rate, Integer> places) {
    return places.keySet().stream().filter(rate -> rate.name().equals(mode)).findAny().orElse(null);
  }

  /** A limit that WELTARG gave holds for as long as the well follows observed rates. */
  private double keptLimit(boolean injects, double usual) {
    return target != null
            && target.observed()
            && target.injects() == injects
            && target.mode() != null
        ? target.pressure()
        : usual;
  }

  private static double limit(Items items, int item, double usual) {
    return items.nonNegative(item, "the pressure limit", usual);
  }

  private static double required(Items items, int item, double observed) {
    return observed > 0 ? observed : items.positive(item, "the pressure");
  }

  private void checkWater(Items items) {
    if (!items.word(2).startsWith("WAT")) {
      diagnostics.pointToFlow();
      diagnostics.refuse(items.location(), "only WATER can be injected, not " + items.name(2));
    }
  }

  private void checkTubingHead(Items items, int item) {
    if (items.number(item, 0) > 0) {
      leaveToFlow(items, "a limit on tubing-head pressure is not supported");
    }
  }

  private void refuseMode(Items items, String mode) {
    leaveToFlow(items, "control by " + mode + " is not supported");
  }

  private void leaveToFlow(Items items, String problem) {
    diagnostics.pointToFlow();
    diagnostics.unsupported(items.location(), problem);
  }
}
