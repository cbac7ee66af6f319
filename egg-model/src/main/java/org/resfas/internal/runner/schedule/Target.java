package org.resfas.internal.runner.schedule;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.resfas.internal.runner.deck.Diagnostics;
import org.resfas.internal.runner.deck.Items;

/**
 * What a well aims for. It is held by whichever of its limits binds first.
 *
 * @param rates the limits on rates, at the surface but for RESV
 * @param observed whether it follows a history. If it then has a RESV, that is the reservoir volume
 *     of its ORAT and WRAT, which are no limits themselves
 */
public record Target(boolean injects, Map<Rate, Double> rates, double pressure, boolean observed) {
  /** The kinds of rate. */
  public enum Rate {
    ORAT,
    WRAT,
    LRAT,
    RESV
  }

  /** Surface volumes of water and of oil, per unit of something. */
  public record Phases(double water, double oil) {}

  /** Returns the highest flow of a stream, given b of each phase at the mean reservoir pressure. */
  public double mostFlow(Phases stream, Phases b) {
    double volume = stream.water / b.water + stream.oil / b.oil;
    if (observed && rates.containsKey(Rate.RESV)) {
      return ratio(rate(Rate.WRAT) / b.water + rate(Rate.ORAT) / b.oil, volume);
    }
    return Math.min(
        Math.min(ratio(rate(Rate.ORAT), stream.oil), ratio(rate(Rate.WRAT), stream.water)),
        Math.min(
            ratio(rate(Rate.LRAT), stream.water + stream.oil), ratio(rate(Rate.RESV), volume)));
  }

  /** Returns this target as changed by a record of WELTARG. */
  Target changedBy(Items items, Diagnostics diagnostics) {
    double value = items.atMost(3).nonNegative(3, "the target");
    String name = items.word(2);
    if (injects && Set.of("ORAT", "GRAT", "LRAT").contains(name)) {
      throw items.error("a water injector has no " + name + "; its surface rate is WRAT");
    }
    switch (name) {
      case "BHP" -> {
        return new Target(injects, rates, value, observed);
      }
      case "ORAT", "WRAT", "LRAT", "RESV" -> {
        if (observed && (name.equals("RESV") || rates.containsKey(Rate.RESV))) {
          throw items.error(
              "only the BHP of a well that follows a history by RESV can be changed, and no RESV can be given to one");
        }
        Map<Rate, Double> changed = new HashMap<>(rates);
        changed.put(Rate.valueOf(name), value);
        return new Target(injects, changed, pressure, observed);
      }
      case "GRAT", "GUID" -> {}
      default ->
          diagnostics.unsupported(items.location(), "a target for " + name + " is not supported");
    }
    return this;
  }

  private double rate(Rate kind) {
    return rates.getOrDefault(kind, Double.POSITIVE_INFINITY);
  }

  private static double ratio(double limit, double share) {
    return share > 0 ? limit / share : Double.POSITIVE_INFINITY;
  }
}
