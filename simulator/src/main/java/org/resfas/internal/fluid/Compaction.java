package org.resfas.internal.fluid;

import org.resfas.api.PermeabilityLaw;
import org.resfas.internal.deck.Items;
import org.resfas.internal.deck.Units;

/** How pressure scales one rock's pore volume and its permeability. */
public record Compaction(PermeabilityLaw pores, PermeabilityLaw flow) {
  /** Reads a record of ROCK, and adds the stress sensitivity alpha. */
  static Compaction ofRock(Items rock, double alpha, Units units) {
    double reference = rock.atMost(6).number(1, units.fromPascals(101_320));
    return new Compaction(
        new Expansion(rock.nonNegative(2, "the compressibility", 0), reference),
        alpha == 0 ? PermeabilityLaw.constant() : PermeabilityLaw.exponential(alpha, reference));
  }

  /** Reads a table of ROCKTAB. */
  static Compaction ofTable(Items table) {
    Curve pores = Curve.of(table, 3, 2);
    Curve flow = Curve.of(table, 3, 3);
    if (!(pores.least() > 0 && flow.least() > 0 && pores.runs(1))) {
      throw table.error(
          "the multipliers must be positive, and the pore volume must not fall as pressure rises");
    }
    return new Compaction(extended(pores), extended(flow));
  }

  /** Extends a column's end slopes, as OPM Flow does, for as long as the multiplier is positive. */
  private static PermeabilityLaw extended(Curve column) {
    int rows = column.knots().length;
    double[] pressures = new double[rows + 2];
    double[] multipliers = new double[rows + 2];
    for (int row = 1; row <= rows; row++) {
      pressures[row] = column.knots()[row - 1];
      multipliers[row] = column.clamped(pressures[row]);
    }
    for (int outwards : new int[] {-1, 1}) {
      int end = outwards < 0 ? 1 : rows;
      double change = multipliers[end] - multipliers[end - outwards];
      double steps = change < 0 ? Math.min(1e4, -0.999 * multipliers[end] / change) : 1e4;
      pressures[end + outwards] =
          pressures[end] + steps * (pressures[end] - pressures[end - outwards]);
      multipliers[end + outwards] = multipliers[end] + steps * change;
    }
    return PermeabilityLaw.tabulated(pressures, multipliers);
  }
}
