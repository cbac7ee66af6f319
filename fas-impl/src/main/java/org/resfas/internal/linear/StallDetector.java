package org.resfas.internal.linear;

import java.util.ArrayList;
import java.util.List;

/**
 * How fast one preconditioner gains, by the sizes of the steps that it asks for. A <em>round</em>
 * runs from one restart to the next.
 */
final class StallDetector {
  /** Steps shrink by a factor over so many of them. */
  record Rate(double factor, int steps) {}

  /** Steps that have grown by this factor have left no digit of the round's start. */
  private static final double DIVERGENCE = 1e12;

  /** A round is idle if its first step is not below half of that of the round before. */
  private static final int MOST_IDLE_ROUNDS = 2;

  /** After each step of this round, the least size so far. */
  private final List<Double> least = new ArrayList<>();

  private double first = Double.POSITIVE_INFINITY;
  private double latest;
  private int idleRounds;

  void add(double size) {
    if (least.isEmpty()) {
      idleRounds = size < first / 2 ? 0 : idleRounds + 1;
      first = size;
    }
    least.add(least.isEmpty() ? size : Math.min(size, least.get(least.size() - 1)));
    latest = size;
  }

  void endRound() {
    least.clear();
  }

  /** Returns whether this round has done more good than harm. */
  boolean hasGained() {
    return latest <= first && Double.isFinite(latest);
  }

  boolean isHopeless() {
    return idleRounds >= MOST_IDLE_ROUNDS
        || !(latest / DIVERGENCE <= first && Double.isFinite(latest));
  }

  boolean isBelow(Rate rate) {
    int last = least.size() - 1;
    return last >= rate.steps && rate.factor * least.get(last) > least.get(last - rate.steps);
  }
}
