package org.resfas.internal.schedule;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The report steps of a deck, under a caller's interventions. Immutable.
 *
 * @param interventions by the well's place in the order of WELSPECS
 */
public record Plan(List<Schedule.Step> steps, Map<Integer, Intervention> interventions) {
  /** Returns what is set of a well. */
  public Intervention of(int well) {
    return interventions.getOrDefault(well, Intervention.NONE);
  }

  /**
   * Returns this plan with something else set of a well. Throws IllegalArgumentException if that
   * does not fit the well in some report step, from a given one on.
   */
  public Plan with(int well, Intervention intervention, int report) {
    steps
        .subList(report, steps.size())
        .forEach(step -> intervention.applyTo(step.wells().get(well)));
    Map<Integer, Intervention> changed = new HashMap<>(interventions);
    changed.put(well, intervention);
    return new Plan(steps, changed);
  }

  /** Returns a report step that is not before any intervention. */
  public Schedule.Step step(int report) {
    Schedule.Step step = steps.get(report);
    if (interventions.isEmpty()) {
      return step;
    }
    List<Well> wells = new ArrayList<>(step.wells());
    Map<Integer, Economics> economics = new TreeMap<>(step.economics());
    interventions.forEach(
        (well, intervention) -> {
          wells.set(well, intervention.applyTo(wells.get(well)));
          if (intervention.state() != null) {
            economics.computeIfPresent(well, (same, own) -> own.unopened());
          }
        });
    return new Schedule.Step(step.end(), wells, economics, step.emptyBefore());
  }

  /** Returns the time until which the wells of a report step stay as they are. */
  public double nextChange(int report) {
    List<Well> wells = step(report).wells();
    int last = report;
    while (last + 1 < steps.size()
        && (steps.get(last + 1).wells().equals(steps.get(last).wells())
            || step(last + 1).wells().equals(wells))) {
      last++;
    }
    return steps.get(last).end();
  }
}
