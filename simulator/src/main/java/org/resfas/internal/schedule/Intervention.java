package org.resfas.internal.schedule;

import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.resfas.internal.schedule.Target.Rate;

/**
 * What a caller has set of one well, over its deck. All that is null or absent follows the deck.
 *
 * @param target replaces the deck's
 * @param injects whether the single limits are an injector's. They lapse while the well is the
 *     other kind
 * @param rates single limits
 * @param pressure likewise
 */
public record Intervention(
    Well.@Nullable State state,
    @Nullable Target target,
    boolean injects,
    Map<Rate, Double> rates,
    @Nullable Double pressure) {
  /** Leaves the well to its deck. */
  public static final Intervention NONE = new Intervention(null, null, false, Map.of(), null);

  /** Returns this with another status. */
  public Intervention with(Well.State given) {
    return new Intervention(given, target, injects, rates, pressure);
  }

  /** Returns one that opens the well under a target, as WCONPROD and WCONINJE do. */
  public static Intervention opening(Target target) {
    return new Intervention(Well.State.OPEN, target, target.injects(), Map.of(), null);
  }

  /** Returns this with one more limit, of an injector or a producer: on a rate, or else on BHP. */
  public Intervention withLimit(boolean ofInjector, @Nullable Rate kind, double value) {
    Intervention kept =
        ofInjector == injects ? this : new Intervention(state, target, ofInjector, Map.of(), null);
    if (kind == null) {
      return new Intervention(state, target, ofInjector, kept.rates, value);
    }
    Map<Rate, Double> more = new EnumMap<>(Rate.class);
    more.putAll(kept.rates);
    more.put(kind, value);
    return new Intervention(state, target, ofInjector, more, kept.pressure);
  }

  /**
   * Returns a well of the deck under it. Throws IllegalArgumentException if a limit does not fit.
   */
  Well applyTo(Well well) {
    Target aim = target == null ? well.target() : target;
    if (aim != null && aim.injects() == injects) {
      for (Map.Entry<Rate, Double> limit : rates.entrySet()) {
        String refusal = aim.refusal(limit.getKey()).orElse(null);
        if (refusal != null) {
          throw new IllegalArgumentException("well " + well.name() + ": " + refusal);
        }
        aim = aim.withRate(limit.getKey(), limit.getValue());
      }
      aim = pressure == null ? aim : aim.withPressure(pressure);
    }
    Well.State status = state == null || well.wellIndices().isEmpty() ? well.state() : state;
    return well.with(status, aim, well.wellIndices());
  }
}
