package org.resfas.internal.deck;

/** The unit systems of decks. Permeability is in mD and viscosity in cP in all of them. */
public enum Units {
  METRIC(1, 1e5, 86_400, 1, 1, "bar", "days", "sm3/day", "m3"),
  FIELD(
      0.3048,
      6894.757293168361,
      86_400,
      0.158987294928,
      16.018463373960138,
      "psia",
      "days",
      "stb/day",
      "rb"),
  LAB(0.01, 101_325, 3600, 1e-6, 1000, "atm", "hours", "scc/hour", "cc");

  private static final double MILLIDARCY_PER_CENTIPOISE = 9.869232667160128e-16 / 1e-3;
  private static final double GRAVITY = 9.80665;

  // The size of each unit, in SI.
  private final double length;
  private final double pressure;
  private final double time;
  private final double liquidVolume;
  private final double density;

  private final String pressureName;
  private final String timeName;
  private final String rateName;
  private final String volumeName;

  Units(
      double length,
      double pressure,
      double time,
      double liquidVolume,
      double density,
      String pressureName,
      String timeName,
      String rateName,
      String volumeName) {
    this.length = length;
    this.pressure = pressure;
    this.time = time;
    this.liquidVolume = liquidVolume;
    this.density = density;
    this.pressureName = pressureName;
    this.timeName = timeName;
    this.rateName = rateName;
    this.volumeName = volumeName;
  }

  /** Returns the factor that turns permeability times length into transmissibility. */
  public double darcy() {
    return MILLIDARCY_PER_CENTIPOISE * length * pressure * time / liquidVolume;
  }

  /** Returns the factor that turns density times depth into pressure. */
  public double gravity() {
    return density * GRAVITY * length / pressure;
  }

  /** Returns the liquid volume of a cubed unit of length. */
  public double volumePerCubedLength() {
    return length * length * length / liquidVolume;
  }

  /** Converts a length. */
  public double fromMetres(double metres) {
    return metres / length;
  }

  /** Converts a pressure. */
  public double fromPascals(double pascals) {
    return pascals / pressure;
  }

  /** Converts a density. */
  public double fromKilogramsPerCubicMetre(double value) {
    return value / density;
  }

  /** Converts a time. */
  public double fromSeconds(double seconds) {
    return seconds / time;
  }

  /** Returns the name of the unit of pressure. */
  public String pressureName() {
    return pressureName;
  }

  /** Returns the name of the unit of pore volume. */
  public String volumeName() {
    return volumeName;
  }

  /** Returns the name of the unit of time. */
  public String timeName() {
    return timeName;
  }

  /** Returns the name of the unit of surface volume. */
  public String surfaceVolumeName() {
    return rateName.substring(0, rateName.indexOf('/'));
  }

  /** Converts a time to seconds. */
  public double toSeconds(double value) {
    return value * time;
  }

  /** Returns the name of the unit of surface rate. */
  public String rateName() {
    return rateName;
  }
}
