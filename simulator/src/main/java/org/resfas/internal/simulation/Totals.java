package org.resfas.internal.simulation;

import java.util.List;

/** What has passed the wells since the start, in surface volumes. */
public record Totals(double waterInjected, double waterProduced, double oilProduced) {
  static final Totals NONE = new Totals(0, 0, 0);

  /** Adds what some wells pass in a time. */
  Totals plus(List<Wellbore> wellbores, WellFlows flows, double time) {
    double injected = waterInjected;
    double water = waterProduced;
    double oil = oilProduced;
    for (Wellbore wellbore : wellbores) {
      double uptime = time * wellbore.well().efficiency();
      injected += uptime * Math.max(0, -flows.water()[wellbore.number()]);
      water += uptime * Math.max(0, flows.water()[wellbore.number()]);
      oil += uptime * flows.oil()[wellbore.number()];
    }
    return new Totals(injected, water, oil);
  }
}
