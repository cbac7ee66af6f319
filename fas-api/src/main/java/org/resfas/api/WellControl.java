package org.resfas.api;

/** What a well is held to during one solve. Immutable. */
public final class WellControl {
  /** The kinds of control. */
  public enum Kind {
    /** All perforations are closed. */
    SHUT,
    /** The bottom-hole pressure is given, and fluid may flow either way. */
    PRESSURE,
    /** The well injects its rate, or as much of it as its highest pressure allows. */
    INJECTION,
    /** The well produces its rate, or as much of it as its lowest pressure allows. */
    PRODUCTION
  }

  /** What holds a well in a solution. */
  public enum Mode {
    /** Its control is {@link #shut}. */
    SHUT,
    /** It meets its rate. */
    RATE,
    /** It is at its given pressure, or at its pressure limit. */
    PRESSURE,
    /** Its net rate is zero, since it would flow the wrong way at its pressure limit. */
    STOPPED
  }

  private static final WellControl SHUT = new WellControl(Kind.SHUT, 0, 0, false);

  private final Kind kind;
  private final double rate;
  private final double pressure;
  private final boolean crossflow;

  private WellControl(Kind kind, double rate, double pressure, boolean crossflow) {
    this.kind = kind;
    this.rate = rate;
    this.pressure = pressure;
    this.crossflow = crossflow;
  }

  /** Closes the well. */
  public static WellControl shut() {
    return SHUT;
  }

  /** Holds the bottom-hole pressure. */
  public static WellControl bottomHolePressure(double pressure) {
    return new WellControl(
        Kind.PRESSURE, 0, Require.finite(pressure, "a bottom-hole pressure"), true);
  }

  /**
   * Injects at a rate, within a pressure limit. Either may be positive infinity, for no limit. If
   * the well would produce at that pressure, its net rate is zero.
   */
  public static WellControl injection(double rate, double maxPressure) {
    return limited(Kind.INJECTION, rate, maxPressure, Double.POSITIVE_INFINITY);
  }

  /**
   * Produces at a rate, within a pressure limit. The rate may be positive infinity or the pressure
   * negative infinity, for no limit. If the well would inject at that pressure, its net rate is
   * zero.
   */
  public static WellControl production(double rate, double minPressure) {
    return limited(Kind.PRODUCTION, rate, minPressure, Double.NEGATIVE_INFINITY);
  }

  private static WellControl limited(Kind kind, double rate, double limit, double noLimit) {
    Require.that(rate >= 0, "a well's rate must not be negative or NaN, but is " + rate);
    Require.that(
        Double.isFinite(limit) || limit == noLimit, "a well's pressure limit cannot be " + limit);
    Require.that(
        Double.isFinite(limit) || Double.isFinite(rate),
        "a well needs a finite rate or a finite pressure limit");
    return new WellControl(kind, rate, limit, true);
  }

  /**
   * Returns this control with a check valve in each perforation: an injector takes no fluid in, and
   * a producer gives none back.
   *
   * @throws IllegalArgumentException for {@link #bottomHolePressure}, which has no direction
   */
  public WellControl withoutCrossflow() {
    Require.that(
        kind != Kind.PRESSURE,
        "a well without crossflow needs a direction: use injection or production with an infinite"
            + " rate in place of bottomHolePressure");
    return new WellControl(kind, rate, pressure, false);
  }

  /** Returns whether perforations may flow in opposite directions. */
  public boolean allowsCrossflow() {
    return crossflow;
  }

  /** Returns the kind of control. */
  public Kind kind() {
    return kind;
  }

  /** Returns the target of an injector or producer, never negative; otherwise 0. */
  public double rate() {
    return rate;
  }

  /** Returns the given bottom-hole pressure or the pressure limit; 0 for a shut well. */
  public double pressure() {
    return pressure;
  }

  @Override
  public String toString() {
    String valves = crossflow || kind == Kind.SHUT ? "" : ", no crossflow";
    return kind + "(rate " + rate + ", pressure " + pressure + valves + ")";
  }
}
