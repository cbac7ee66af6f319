package org.resfas.internal.economics;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.resfas.internal.economics.Closure.Reason;
import org.resfas.internal.schedule.Economics;
import org.resfas.internal.schedule.Economics.Workover;
import org.resfas.internal.schedule.Target;
import org.resfas.internal.schedule.Well;

/**
 * Holds one well to the limits of WECON at one time. Below a least rate it is closed. Above the
 * highest water cut, water / (water + oil), it is worked over until what is left keeps the limit.
 *
 * @param well as it flows, without the completions that are closed already
 */
record EconomicLimits(Well well, Economics economics, double time, Consumer<String> announce) {
  /** Surface rates of production. */
  private record Production(double water, double oil) {
    Production plus(Production other) {
      return new Production(water + other.water, oil + other.oil);
    }

    double liquid() {
      return water + oil;
    }

    double waterCut() {
      return liquid() > 0 ? Math.max(0, Math.min(1, water / liquid())) : 0;
    }
  }

  /**
   * Returns a closure with what the limits add to it. Only an open producer's rates are asked for.
   */
  Closure enforce(Closure closure, Supplier<Rates> rates) {
    Target target = well.liveTarget().orElse(null);
    if (target == null || target.injects() || well.state() != Well.State.OPEN) {
      return closure;
    }
    Economics.Limits limits = economics.limits();
    Map<Integer, Production> flowing = byCompletion(rates.get());
    Production total = total(flowing);
    boolean tooLittleOil = Math.abs(total.oil) < limits.leastOil();
    if (tooLittleOil || Math.abs(total.liquid()) < limits.leastLiquid()) {
      tellClosed(
          tooLittleOil
              ? "its oil rate is below " + brief(limits.leastOil())
              : "its liquid rate is below " + brief(limits.leastLiquid()));
      boolean unable = total.liquid() == 0 && !target.rates().containsValue(0.0);
      return closure.closedFor(unable ? Reason.PHYSICAL : Reason.ECONOMIC, time);
    }
    if (limits.workover() == Workover.NONE || !isTooWet(total)) {
      return closure;
    }
    String cause = "its water cut is above " + brief(limits.mostWaterCut());
    if (limits.workover() == Workover.WELL) {
      tellClosed(cause);
      return closure.closedFor(Reason.ECONOMIC, time);
    }
    return workOver(closure, flowing, cause);
  }

  private Closure workOver(Closure closure, Map<Integer, Production> flowing, String cause) {
    Set<Integer> closed = new HashSet<>(closure.completions());
    while (isTooWet(total(flowing))) {
      int worst =
          flowing.entrySet().stream()
              .reduce((a, b) -> b.getValue().waterCut() > a.getValue().waterCut() ? b : a)
              .filter(wettest -> isTooWet(wettest.getValue()))
              .map(Map.Entry::getKey)
              .orElse(0);
      // Crossflow can raise the well's water cut above that of every completion.
      if (worst == 0) {
        break;
      }
      boolean andBelow = economics.limits().workover() == Workover.CON_AND_BELOW;
      closed.addAll(andBelow ? from(worst) : Set.of(worst));
      flowing.keySet().removeAll(closed);
      announce.accept(
          "well "
              + well.name()
              + " loses completion "
              + worst
              + (andBelow ? " and those below it" : "")
              + " at time "
              + brief(time)
              + ": "
              + cause);
    }
    if (flowing.isEmpty()) {
      tellClosed("it has no open completion left");
      return closure.withCompletions(closed).closedFor(Reason.ECONOMIC, time);
    }
    return closure.withCompletions(closed);
  }

  /** Returns a completion and all that lie beyond its first perforation. */
  private Set<Integer> from(int completion) {
    return economics.completions().values().stream()
        .dropWhile(number -> number != completion)
        .collect(Collectors.toSet());
  }

  private boolean isTooWet(Production production) {
    double limit = economics.limits().mostWaterCut();
    return limit > 0 && production.waterCut() > limit;
  }

  private Map<Integer, Production> byCompletion(Rates rates) {
    Map<Integer, Production> sums = new LinkedHashMap<>();
    int n = 0;
    for (int cell : well.wellIndices().keySet()) {
      sums.merge(
          Objects.requireNonNull(economics.completions().get(cell)),
          new Production(rates.water()[n], rates.oil()[n]),
          Production::plus);
      n++;
    }
    return sums;
  }

  private static Production total(Map<Integer, Production> parts) {
    return parts.values().stream().reduce(new Production(0, 0), Production::plus);
  }

  private void tellClosed(String cause) {
    announce.accept("well " + well.name() + " is closed at time " + brief(time) + ": " + cause);
  }

  /** Writes a number with at most six digits. */
  static String brief(double value) {
    return new BigDecimal(value, new MathContext(6)).stripTrailingZeros().toPlainString();
  }
}
