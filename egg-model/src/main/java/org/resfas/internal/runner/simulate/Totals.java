package org.resfas.internal.runner.simulate;

import java.util.List;

/** What has passed the wells since the start, in surface volumes. */
public record Totals(double waterInjected, double waterProduced, double oilProduced) {
  static final Totals NONE = new Totals(0, 0, 0);

  /** Adds what some wells pass in a time. */
  Totals plus(List<Bore> bores, WellFlows flows, double time) {
    double injected = waterInjected;
    double water = waterProduced;
    double oil = oilProduced;
    for (Bore bore : bores) {
      double uptime = time * bore.well().efficiency();
      injected += uptime * Math.max(0, -flows.water()[bore.number()]);
      water += uptime * Math.max(0, flows.water()[bore.number()]);
      oil += uptime * flows.oil()[bore.number()];
    }
    return new Totals(injected, water, oil);
  }
}
