package org.resfas.internal.runner.simulate;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.resfas.api.WellControl;

/**
 * A well during one report step.
 *
 * @param target null until the deck gives one
 * @param depth where its bottom-hole pressure is measured
 * @param wellIndices by cell, for the perforations that are open
 */
record Well(
    String name,
    State state,
    @Nullable Target target,
    double depth,
    boolean crossflow,
    Map<Integer, Double> wellIndices) {
  enum State {
    OPEN,
    /** Closed at the surface only, so that water may still cross between its perforations. */
    STOP,
    SHUT
  }

  /** Returns the plugin's control, given the surface volume of a unit of reservoir volume. */
  WellControl control(double surfaceVolume) {
    if (target == null || state == State.SHUT || wellIndices.isEmpty()) {
      return WellControl.shut();
    }
    WellControl control =
        state == State.STOP
            ? WellControl.production(0, Double.NEGATIVE_INFINITY)
            : target.control(surfaceVolume);
    return crossflow ? control : control.withoutCrossflow();
  }
}
