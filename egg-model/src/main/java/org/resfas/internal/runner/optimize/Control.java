package org.resfas.internal.runner.optimize;

import java.io.Serializable;
import org.resfas.simulator.Limit;
import org.resfas.simulator.ReservoirModel;

/** A limit of a well, or of all that match a pattern, and the range in which it may be set. */
public record Control(String well, Kind kind, double low, double high) implements Serializable {
  /**
   * A rate stays above this share of its highest. With no flow at all, wells come to rest: the
   * gradient then misses what a rise would gain, and OPM Flow may shut them for good.
   */
  private static final double TRICKLE = 1e-3;

  /** The limits, by their names in WCONINJE and WCONPROD. */
  public enum Kind {
    RATE,
    ORAT,
    WRAT,
    LRAT,
    RESV,
    BHP
  }

  /** Returns a name such as I1:RATE. */
  public String name() {
    return well + ":" + kind;
  }

  /** Returns that of one well which the pattern matches. */
  Control of(String name) {
    return new Control(name, kind, kind == Kind.BHP ? low : Math.max(low, TRICKLE * high), high);
  }

  Limit limit() {
    return kind == Kind.RATE ? Limit.WRAT : Limit.valueOf(kind.name());
  }

  /** Returns whether the deck then has the well open, as one that can have this limit. */
  boolean appliesAt(ReservoirModel model, int report) {
    return !model.limits(well, report).isEmpty()
        && switch (kind) {
          case RATE -> model.injects(well, report);
          case ORAT -> !model.injects(well, report) && model.hasOil();
          case WRAT, LRAT -> !model.injects(well, report);
          case RESV, BHP -> true;
        };
  }

  /** Returns the key of the summary vector that it limits. */
  String vector(boolean injects) {
    return switch (kind) {
          case RATE -> "WWIR:";
          case ORAT -> "WOPR:";
          case WRAT -> "WWPR:";
          case LRAT -> "WLPR:";
          case RESV -> injects ? "WVIR:" : "WVPR:";
          case BHP -> "WBHP:";
        }
        + well;
  }
}
