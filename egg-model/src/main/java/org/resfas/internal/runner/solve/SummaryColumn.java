package org.resfas.internal.runner.solve;

import java.util.List;
import org.resfas.internal.deck.Units;
import org.resfas.simulator.ReservoirModel;

/**
 * One column of the runner's summary.
 *
 * @param wellName empty for the field
 */
public record SummaryColumn(Quantity quantity, String wellName) {
  /** What a curve shows, by its name in summary files. */
  public enum Quantity {
    FOPT,
    FWPT,
    FWIT,
    FPR,
    WOPR,
    WWPR,
    WBHP,
    WWIR;

    /** Returns what it is, and its unit. */
    public String title(Units units) {
      return switch (this) {
        case FOPT -> "Oil produced, " + units.surfaceVolumeName();
        case FWPT -> "Water produced, " + units.surfaceVolumeName();
        case FWIT -> "Water injected, " + units.surfaceVolumeName();
        case FPR -> "Mean reservoir pressure, " + units.pressureName();
        case WOPR -> "Oil production rate, " + units.rateName();
        case WWPR -> "Water production rate, " + units.rateName();
        case WBHP -> "Bottom-hole pressure, " + units.pressureName();
        case WWIR -> "Water injection rate, " + units.rateName();
      };
    }
  }

  /** Returns the curves of a model. */
  public static List<SummaryColumn> of(ReservoirModel model) {
    return model.curves().stream()
        .map(key -> key.split(":", 2))
        .map(
            parts ->
                new SummaryColumn(Quantity.valueOf(parts[0]), parts.length > 1 ? parts[1] : ""))
        .toList();
  }

  /** Returns the name of the column. */
  public String key() {
    return wellName.isEmpty() ? quantity.name() : quantity + ":" + wellName;
  }
}
