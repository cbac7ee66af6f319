package org.resfas.internal.runner.simulate;

import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.resfas.api.WellControl;
import org.resfas.internal.runner.deck.Diagnostics;
import org.resfas.internal.runner.deck.Items;
import org.resfas.internal.runner.deck.Units;

/**
 * What a well aims for. It is held by whichever of these binds first; a rate that is not limited is
 * infinite.
 */
record Target(
    boolean injects, double waterRate, double liquidRate, double reservoirRate, double pressure) {
  private static final double UNLIMITED = Double.POSITIVE_INFINITY;

  /** Reads a record of WCONPROD. */
  static Target ofProducer(Items items, Units units, Diagnostics diagnostics) {
    checkMode(items.atMost(20), 3, Map.of("WRAT", 5, "LRAT", 7, "RESV", 8), 10, diagnostics);
    return new Target(
        false,
        rate(items, 5),
        rate(items, 7),
        rate(items, 8),
        items.nonNegative(9, "the pressure limit", units.fromPascals(101_325)));
  }

  /** Reads a record of WCONINJE. */
  static Target ofInjector(Items items, Units units, Diagnostics diagnostics) {
    if (!items.word(2).startsWith("WAT")) {
      throw items.error("only WATER can be injected, not " + items.name(2));
    }
    checkMode(items.atMost(15), 4, Map.of("RATE", 5, "RESV", 6), 8, diagnostics);
    return new Target(
        true,
        rate(items, 5),
        UNLIMITED,
        rate(items, 6),
        items.nonNegative(7, "the pressure limit", units.fromPascals(6895e5)));
  }

  /** Returns this target as changed by a record of WELTARG. */
  Target changedBy(Items items, Diagnostics diagnostics) {
    double value = items.atMost(3).nonNegative(3, "the target");
    if (injects && Set.of("ORAT", "GRAT", "LRAT").contains(items.word(2))) {
      throw items.error("a water injector has no " + items.word(2) + "; its surface rate is WRAT");
    }
    return switch (items.word(2)) {
      case "WRAT" -> new Target(injects, value, liquidRate, reservoirRate, pressure);
      case "LRAT" -> new Target(injects, waterRate, value, reservoirRate, pressure);
      case "RESV" -> new Target(injects, waterRate, liquidRate, value, pressure);
      case "BHP" -> new Target(injects, waterRate, liquidRate, reservoirRate, value);
      case "ORAT", "GRAT", "GUID" -> this;
      default -> {
        diagnostics.unsupported(
            items.location(), "a target for " + items.word(2) + " is not supported");
        yield this;
      }
    };
  }

  boolean limitsRate() {
    return Math.min(Math.min(waterRate, liquidRate), reservoirRate) < UNLIMITED;
  }

  /** Returns the plugin's control, given the surface volume of a unit of reservoir volume. */
  WellControl control(double surfaceVolume) {
    double rate = Math.min(Math.min(waterRate, liquidRate), reservoirRate * surfaceVolume);
    return injects ? WellControl.injection(rate, pressure) : WellControl.production(rate, pressure);
  }

  private static void checkMode(
      Items items,
      int item,
      Map<String, Integer> rateItems,
      int tubingHead,
      Diagnostics diagnostics) {
    String mode = items.has(item) ? items.word(item) : "BHP";
    Integer target = rateItems.get(mode);
    if (target != null && !items.has(target)) {
      throw items.error(
          "the well is controlled by " + mode + ", but item " + target + " gives no such rate");
    }
    if (target == null && !mode.equals("BHP")) {
      diagnostics.unsupported(
          items.location(),
          "control by "
              + mode
              + " is not supported, only by BHP, "
              + String.join(", ", new TreeSet<>(rateItems.keySet())));
    }
    if (items.number(tubingHead, 0) > 0) {
      diagnostics.unsupported(items.location(), "a limit on tubing-head pressure is not supported");
    }
  }

  private static double rate(Items items, int item) {
    return items.nonNegative(item, "a rate", UNLIMITED);
  }
}
