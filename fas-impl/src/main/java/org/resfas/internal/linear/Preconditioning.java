package org.resfas.internal.linear;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The preconditioner of one system: the cycle, and what takes its place when that is slow. */
final class Preconditioning {
  final LinearSystem system;
  private final AdaptiveCycle cycle;
  private @Nullable Fallback fallback;
  private int fallbacksTried;

  Preconditioning(LinearSystem system, AdaptiveCycle cycle) {
    this.system = system;
    this.cycle = cycle;
  }

  /** Overwrites z by the method that solves have come to. The arrays may be the same. */
  void apply(double[] r, double[] z) {
    if (fallback == null) {
      applyCycle(r, z);
    } else {
      fallback.apply(r, z);
      system.closed.removeLevels(z);
    }
  }

  void applyCycle(double[] r, double[] z) {
    if (system.isTransposed) {
      cycle.present().applyTransposed(r, z);
    } else {
      cycle.present().apply(r, z);
    }
    system.closed.removeLevels(z);
  }

  /** Builds better levels if that can help, and says what it did. */
  Optional<String> refresh() {
    return fallback == null ? cycle.refresh() : Optional.empty();
  }

  /** Turns to the next method that works on the true matrix, if there is one, and names it. */
  Optional<String> fallBack() {
    Optional<Fallback> next =
        switch (fallbacksTried++) {
          case 0 -> Optional.of(Fallback.amg(system));
          case 1 -> Fallback.direct(system);
          default -> Optional.empty();
        };
    fallback = next.orElse(fallback);
    return next.map(found -> found.name);
  }
}
