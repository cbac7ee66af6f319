package org.resfas.internal.simulation;

import java.util.Optional;
import org.resfas.internal.simulation.Stepper.Attempt;

/**
 * Says when a {@link FloodStep} has repeated pressure and transport often enough. A round is usable
 * at a {@link Mismatch} of 1. Under a tighter tolerance the rounds go on for as long as they gain.
 */
final class Rounds {
  /** So many may pass without a usable one. */
  private static final int MOST = 15;

  /** After a usable one, so many may pass without halving the mismatch. */
  private static final int PATIENCE = 8;

  /** After so many the wells' columns stay as they are, since a shorter step is no help to them. */
  private static final int MOST_WEIGHINGS = 8;

  private final double tightness;
  private Optional<Attempt> usable = Optional.empty();
  private int count;
  private int sinceGain;
  private double lastGain = 2;
  private double last = Double.POSITIVE_INFINITY;

  Rounds(double tightness) {
    this.tightness = tightness;
  }

  void add(Attempt attempt, double mismatch) {
    count++;
    sinceGain++;
    last = mismatch;
    if (mismatch <= 1) {
      usable = Optional.of(attempt);
    }
    if (mismatch <= lastGain / 2) {
      lastGain = mismatch;
      sinceGain = 0;
    }
  }

  boolean areOver() {
    return last <= tightness || (usable.isPresent() ? sinceGain >= PATIENCE : count >= MOST);
  }

  /** Returns whether the coming round weighs the wells' columns again. */
  boolean weighsColumns() {
    return count < MOST_WEIGHINGS || usable.isPresent();
  }

  Optional<Attempt> lastUsable() {
    return usable;
  }
}
