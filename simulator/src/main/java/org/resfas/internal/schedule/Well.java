package org.resfas.internal.schedule;

import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A well during one report step.
 *
 * @param headI the column of its wellhead, counted from 1
 * @param target null until the deck gives one
 * @param depth where its bottom-hole pressure is measured
 * @param efficiency the share of the time for which it flows, which is positive
 * @param wellIndices by cell, for the perforations that are open, from the heel to the toe
 */
public record Well(
    String name,
    String group,
    int headI,
    int headJ,
    State state,
    @Nullable Target target,
    double depth,
    boolean crossflow,
    double efficiency,
    Map<Integer, Double> wellIndices) {
  /** Whether it flows. */
  public enum State {
    OPEN,
    /** Closed at the surface only, so that fluid may still cross between its perforations. */
    STOP,
    SHUT
  }

  /** Returns this well in another state, with another target and other open perforations. */
  public Well with(State newState, @Nullable Target newTarget, Map<Integer, Double> open) {
    return new Well(
        name, group, headI, headJ, newState, newTarget, depth, crossflow, efficiency, open);
  }

  /** Returns its target, unless nothing can flow in it. */
  public Optional<Target> liveTarget() {
    return state == State.SHUT || wellIndices.isEmpty()
        ? Optional.empty()
        : Optional.ofNullable(target);
  }
}
