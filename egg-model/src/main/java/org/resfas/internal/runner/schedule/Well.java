package org.resfas.internal.runner.schedule;

import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A well during one report step.
 *
 * @param target null until the deck gives one
 * @param depth where its bottom-hole pressure is measured
 * @param efficiency the share of the time for which it flows
 * @param wellIndices by cell, for the perforations that are open, from the heel to the toe
 */
public record Well(
    String name,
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

  /** Returns its target, unless nothing can flow in it. */
  public Optional<Target> liveTarget() {
    return state == State.SHUT || wellIndices.isEmpty()
        ? Optional.empty()
        : Optional.ofNullable(target);
  }
}
