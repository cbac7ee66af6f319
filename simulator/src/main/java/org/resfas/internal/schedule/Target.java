package org.resfas.internal.schedule;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.resfas.internal.deck.Units;

/**
 * What a well aims for. It is held by whichever of its limits binds first.
 *
 * @param rates the limits on rates, at the surface but for RESV
 * @param mode the rate that its control names, which is always among the rates; null for its
 *     pressure
 * @param history the observed rates, if it follows a history. If it then has a RESV, that is their
 *     reservoir volume, and its ORAT and WRAT are no limits themselves
 */
public record Target(
    boolean injects,
    @Nullable Rate mode,
    Map<Rate, Double> rates,
    double pressure,
    @Nullable History history) {
  /** The kinds of rate. */
  public enum Rate {
    ORAT,
    WRAT,
    LRAT,
    RESV
  }

  /** What was observed of a well: surface rates, and its bottom-hole pressure or 0. */
  public record History(double water, double oil, double pressure) {}

  /** Returns the limit of a producer that is given none. */
  static double lowestPressure(Units units) {
    return units.fromPascals(101_325);
  }

  /** Returns the limit of an injector that is given none. */
  static double highestPressure(Units units) {
    return units.fromPascals(6895e5);
  }

  /** Returns a target without a history. A rate of zero is the mode, and so stops the well. */
  public static Target of(
      boolean injects, Map<Rate, Double> rates, @Nullable Double pressure, Units units) {
    Rate mode =
        rates.entrySet().stream()
            .min(Map.Entry.<Rate, Double>comparingByValue().thenComparing(Map.Entry::getKey))
            .map(Map.Entry::getKey)
            .orElse(null);
    double usual = injects ? highestPressure(units) : lowestPressure(units);
    return new Target(injects, mode, rates, pressure == null ? usual : pressure, null);
  }

  /** Returns why a rate cannot be limited, if so. */
  Optional<String> refusal(Rate kind) {
    if (injects && (kind == Rate.ORAT || kind == Rate.LRAT)) {
      return Optional.of("a water injector has no " + kind + "; its surface rate is WRAT");
    }
    return observed() && (kind == Rate.RESV || mode == Rate.RESV)
        ? Optional.of(
            "only the BHP of a well that follows a history by RESV can be changed, and no RESV can be given to one")
        : Optional.empty();
  }

  /** Returns whether it follows a history. */
  public boolean observed() {
    return history != null;
  }

  /** Returns this target with another limit on its bottom-hole pressure. */
  Target withPressure(double limit) {
    return new Target(injects, mode, rates, limit, history);
  }

  /** Returns this target with another limit on a rate, which also replaces the observed one. */
  Target withRate(Rate kind, double limit) {
    Map<Rate, Double> changed = new HashMap<>(rates);
    changed.put(kind, limit);
    History observed =
        history == null
            ? null
            : new History(
                kind == Rate.WRAT ? limit : history.water,
                kind == Rate.ORAT ? limit : history.oil,
                history.pressure);
    return new Target(injects, mode, changed, pressure, observed);
  }
}
