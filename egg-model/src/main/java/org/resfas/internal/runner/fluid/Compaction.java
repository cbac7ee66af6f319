package org.resfas.internal.runner.fluid;

import org.resfas.api.PermeabilityLaw;
import org.resfas.internal.runner.deck.Items;
import org.resfas.internal.runner.deck.Units;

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
    if (table.size() < 6 || table.size() % 3 != 0) {
      throw table.error(
          "a table needs two or more rows of pressure, pore volume multiplier and"
              + " transmissibility multiplier, but has "
              + table.size()
              + " values");
    }
    for (int item = 4; item <= table.size(); item += 3) {
      if (table.number(item) <= table.number(item - 3)
          || table.number(item + 1) < table.number(item - 2)) {
        throw table.error(
            "in row "
                + (item / 3 + 1)
                + " the pressure must rise, and the pore volume must not fall");
      }
    }
    return new Compaction(column(table, 2), column(table, 3));
  }

  /** Extends a column's end slopes, as OPM Flow does, for as long as the multiplier is positive. */
  private static PermeabilityLaw column(Items table, int column) {
    int rows = table.size() / 3;
    double[] pressures = new double[rows + 2];
    double[] multipliers = new double[rows + 2];
    for (int row = 1; row <= rows; row++) {
      pressures[row] = table.number(3 * row - 2);
      multipliers[row] = table.positive(3 * row - 3 + column, "a multiplier");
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
