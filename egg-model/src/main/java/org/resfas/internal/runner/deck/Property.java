package org.resfas.internal.runner.deck;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The cell arrays that are read. */
public enum Property {
  DX(Double.NaN),
  DY(Double.NaN),
  DZ(Double.NaN),
  TOPS(Double.NaN),
  ACTNUM(1),
  PERMX(Double.NaN),
  PERMY(Double.NaN),
  PERMZ(Double.NaN),
  PORO(Double.NaN),
  NTG(1),
  MULTPV(1),
  MINPVV(Double.NaN),
  MULTX_MINUS(1),
  MULTX(1),
  MULTY_MINUS(1),
  MULTY(1),
  MULTZ_MINUS(1),
  MULTZ(1),
  PRESSURE(Double.NaN),
  PVTNUM(1),
  ROCKNUM(1),
  EQLNUM(1);

  /** The transmissibility multipliers, for the lower and the upper face on each axis in turn. */
  public static final List<Property> FACE_MULTIPLIERS =
      List.of(MULTX_MINUS, MULTX, MULTY_MINUS, MULTY, MULTZ_MINUS, MULTZ);

  private final double defaultValue;

  Property(double defaultValue) {
    this.defaultValue = defaultValue;
  }

  static Optional<Property> named(String keyword) {
    return Arrays.stream(values()).filter(property -> property.keyword().equals(keyword)).findAny();
  }

  /** Returns its name in a deck. */
  public String keyword() {
    return name().replace("_MINUS", "-");
  }

  /** Returns the value of cells that a deck does not set; NaN if there is none. */
  double defaultValue() {
    return defaultValue;
  }

  /** Returns whether it is part of the grid, rather than of a simulation on it. */
  boolean describesGrid() {
    return compareTo(PRESSURE) < 0;
  }

  /** Returns what is wrong with a value, or null. */
  @Nullable String fault(double value) {
    if (Double.isInfinite(value)) {
      return "is out of range";
    }
    return switch (this) {
      case TOPS -> null;
      case PERMX, PERMY, PERMZ -> value < 0 ? "is a negative permeability" : null;
      case PORO ->
          value < 0 ? "is a negative porosity" : value > 1 ? "is a porosity above 1" : null;
      case ACTNUM, PVTNUM, ROCKNUM, EQLNUM ->
          value < 0 ? "is negative" : value > Math.floor(value) ? "is not a whole number" : null;
      default -> value < 0 ? "is negative" : null;
    };
  }
}
