package org.resfas.internal.deck;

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
  FLUXNUM(Double.NaN),
  MULTNUM(1),
  OPERNUM(Double.NaN),
  PORV(Double.NaN),
  DEPTH(Double.NaN),
  TRANX(Double.NaN),
  TRANY(Double.NaN),
  TRANZ(Double.NaN),
  PRESSURE(Double.NaN),
  PVTNUM(1),
  SATNUM(1),
  FIPNUM(1),
  ROCKNUM(1),
  EQLNUM(1),
  SWAT(Double.NaN),
  SGAS(Double.NaN),
  SGL(Double.NaN),
  SWATINIT(Double.NaN),
  SWL(Double.NaN),
  SWCR(Double.NaN),
  SWU(Double.NaN),
  SOWCR(Double.NaN),
  KRW(Double.NaN),
  KRWR(Double.NaN),
  KRO(Double.NaN),
  KRORW(Double.NaN),
  PCW(Double.NaN);

  /** The transmissibility multipliers, for the lower and the upper face on each axis in turn. */
  public static final List<Property> FACE_MULTIPLIERS =
      List.of(MULTX_MINUS, MULTX, MULTY_MINUS, MULTY, MULTZ_MINUS, MULTZ);

  /** The permeabilities, by axis. */
  public static final List<Property> PERMEABILITIES = List.of(PERMX, PERMY, PERMZ);

  /** The transmissibilities towards the next cell, by axis. */
  public static final List<Property> TRANSMISSIBILITIES = List.of(TRANX, TRANY, TRANZ);

  /** The end points of the saturation functions, which by default are those of a cell's table. */
  public static final List<Property> END_POINTS =
      List.of(SWL, SWCR, SWU, SOWCR, KRW, KRWR, KRO, KRORW, PCW);

  /** When an array gets its values. The edits of all but the first stage wait for it. */
  enum Stage {
    READING,
    PORES,
    CONNECTIONS,
    /** Once SATNUM and the tables are known, which may stand after the edits. */
    SATURATIONS
  }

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

  /** Returns where it is read, and by which commands. */
  Keyword.Role role() {
    return switch (this) {
      case FLUXNUM, MULTNUM, OPERNUM -> Keyword.Role.GENERAL;
      default -> compareTo(PRESSURE) < 0 ? Keyword.Role.GRID : Keyword.Role.FLOW;
    };
  }

  Stage stage() {
    return switch (this) {
      case PORV, DEPTH -> Stage.PORES;
      case TRANX, TRANY, TRANZ -> Stage.CONNECTIONS;
      default -> compareTo(SWAT) < 0 ? Stage.READING : Stage.SATURATIONS;
    };
  }

  /** Returns whether it is computed from the rest of the deck, before the edits of it apply. */
  boolean isDerived() {
    return stage() != Stage.READING;
  }

  /** Returns whether it is known by the time that the edits of another array apply. */
  boolean isKnownTo(Property target) {
    return stage() == Stage.CONNECTIONS
        ? target.stage() == Stage.CONNECTIONS
        : stage().compareTo(target.stage()) <= 0;
  }

  /** Returns whether it is a size or depth, which may be listed for the upper layers alone. */
  boolean isGeometry() {
    return compareTo(TOPS) <= 0;
  }

  /** Returns whether layers that lack it take it from above. */
  boolean isCopiedDown() {
    return this == PORO || PERMEABILITIES.contains(this);
  }

  /** Returns what is wrong with a value, or null. Regions and end points are judged where used. */
  @Nullable String fault(double value) {
    if (Double.isInfinite(value)) {
      return "is out of range";
    }
    return switch (this) {
      case TOPS, DEPTH, SWATINIT, SWL, SWCR, SWU, SOWCR, KRW, KRWR, KRO, KRORW, PCW -> null;
      case SWAT -> value < 0 || value > 1 + 1e-6 ? "is a saturation outside 0 to 1" : null;
      case PERMX, PERMY, PERMZ -> value < 0 ? "is a negative permeability" : null;
      case PORO ->
          value < 0 ? "is a negative porosity" : value > 1 ? "is a porosity above 1" : null;
      case ACTNUM, FLUXNUM, MULTNUM, OPERNUM, PVTNUM, SATNUM, FIPNUM, ROCKNUM, EQLNUM ->
          this == ACTNUM && value < 0
              ? "is negative"
              : value > Math.floor(value) ? "is not a whole number" : null;
      default -> value < 0 ? "is negative" : null;
    };
  }
}
