package org.resfas.internal.economics;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.resfas.internal.schedule.Economics;
import org.resfas.internal.schedule.Well;

/**
 * What economic limits have closed of one well.
 *
 * @param completions the numbers of those that workovers have closed
 * @param lastTest when it was last closed or tested
 * @param tests how often it has been tested since its last WTEST
 */
record Closure(Reason reason, Set<Integer> completions, double lastTest, int tests) {
  static final Closure NONE = new Closure(Reason.NONE, Set.of(), 0, 0);

  /** Why the whole well is closed. */
  enum Reason {
    NONE,
    ECONOMIC,
    /** It was below a least rate because it could not flow at all, so reason P tests it too. */
    PHYSICAL
  }

  boolean isClosed() {
    return reason != Reason.NONE;
  }

  Closure closedFor(Reason why, double time) {
    return new Closure(why, completions, time, tests);
  }

  Closure withCompletions(Set<Integer> closed) {
    return new Closure(reason, closed, lastTest, tests);
  }

  Closure withTests(double last, int count) {
    return new Closure(reason, completions, last, count);
  }

  /** Returns this closure with the well and all its completions open. */
  Closure lifted() {
    return new Closure(Reason.NONE, Set.of(), lastTest, tests);
  }

  /** Returns what the deck leaves of it. Opening a well that is not closed undoes no workover. */
  Closure after(Economics economics) {
    if (isClosed() && economics.opened()) {
      return lifted();
    }
    Set<Integer> left = new HashSet<>(completions);
    economics.openedCells().forEach(cell -> left.remove(economics.completions().get(cell)));
    return withCompletions(left);
  }

  /** Returns a well of the schedule under this closure. Stopping needs crossflow to be allowed. */
  Well applyTo(Well well, Economics economics) {
    Map<Integer, Double> open = new LinkedHashMap<>(well.wellIndices());
    open.keySet().removeIf(cell -> completions.contains(economics.completions().get(cell)));
    Well.State state = well.state();
    if (open.isEmpty() || (isClosed() && !(economics.stops() && well.crossflow()))) {
      state = Well.State.SHUT;
    } else if (isClosed() && state == Well.State.OPEN) {
      state = Well.State.STOP;
    }
    return well.with(state, well.target(), open);
  }

  /** Returns the time from which its next test is due, or infinity. */
  double nextTest(Well well, Economics economics) {
    Economics.Testing testing = economics.testing();
    return isClosed()
            && well.state() == Well.State.OPEN
            && testing != null
            && (testing.economic() || reason == Reason.PHYSICAL)
            && tests < testing.count()
        ? lastTest + testing.interval()
        : Double.POSITIVE_INFINITY;
  }
}
