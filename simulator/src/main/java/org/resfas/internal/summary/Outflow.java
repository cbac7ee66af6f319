package org.resfas.internal.summary;

import org.resfas.internal.schedule.Target;
import org.resfas.internal.schedule.Well;

/**
 * What leaves by a well, or by one of its perforations, while it flows. Injection is negative.
 *
 * @param number the well's place in the order of WELSPECS
 * @param perforation its place in the arrays of a run, or -1 for the whole well
 * @param pressure the well's bottom-hole pressure
 */
record Outflow(Well well, int number, int perforation, double water, double oil, double pressure) {
  private static final Target.History UNOBSERVED = new Target.History(0, 0, 0);

  Outflow plus(double moreWater, double moreOil, double morePressure) {
    return new Outflow(
        well, number, perforation, water + moreWater, oil + moreOil, pressure + morePressure);
  }

  boolean injects() {
    return well.target() != null && well.target().injects();
  }

  boolean isShut() {
    return well.liveTarget().isEmpty();
  }

  boolean flows() {
    return water != 0 || oil != 0;
  }

  /** Returns what was observed, or zeros. */
  Target.History history() {
    return well.liveTarget().map(Target::history).orElse(UNOBSERVED);
  }

  double observedWaterProduction() {
    return injects() ? 0 : history().water();
  }

  /** As in Flow, an injector without a history gives its limit. */
  double observedInjection() {
    return well.liveTarget()
        .filter(Target::injects)
        .map(
            target ->
                target.observed()
                    ? history().water()
                    : target.rates().getOrDefault(Target.Rate.WRAT, 0.0))
        .orElse(0.0);
  }

  /** Returns the code of WSTAT. */
  int status() {
    return isShut() ? 3 : well.state() == Well.State.STOP ? 4 : injects() ? 2 : 1;
  }
}
