package org.resfas.internal.simulation;

import java.util.Collections;
import java.util.List;

/**
 * What limits time steps, besides report steps and failures.
 *
 * @param adaptive whether their estimated error does
 * @param ends times at which a step must end, in rising order
 */
public record StepControl(double maxStep, boolean adaptive, List<Double> ends) {
  /** Returns where the steps from a time must end next, at a report or before. */
  double nextEnd(double time, double report) {
    int found = Collections.binarySearch(ends, time);
    int next = found < 0 ? -found - 1 : found + 1;
    return next < ends.size() ? Math.min(report, ends.get(next)) : report;
  }
}
