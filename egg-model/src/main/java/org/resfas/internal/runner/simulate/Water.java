package org.resfas.internal.runner.simulate;

import java.util.Arrays;
import java.util.List;
import org.resfas.internal.runner.deck.Deck;
import org.resfas.internal.runner.deck.Diagnostics;
import org.resfas.internal.runner.deck.Items;
import org.resfas.internal.runner.deck.Property;
import org.resfas.internal.runner.deck.Units;
import org.resfas.internal.runner.grid.ActiveCells;

/**
 * The fluid of PVTW and DENSITY.
 *
 * @param shrinkage b(p) over its reference value
 * @param fluidity b(p) / viscosity(p) over its reference value
 * @param weight the hydrostatic gradient at surface density; 0 without gravity
 */
record Water(
    double volumeFactor, double viscosity, Expansion shrinkage, Expansion fluidity, double weight) {
  static Water of(Deck deck, ActiveCells cells, Diagnostics diagnostics) {
    List<Items> pvt = Tables.of(deck, "PVTW");
    List<Items> densities = Tables.of(deck, "DENSITY");
    int[] regions =
        Tables.regions(deck, Property.PVTNUM, cells, Math.min(pvt.size(), densities.size()));
    List<Water> waters =
        Arrays.stream(regions)
            .distinct()
            .mapToObj(region -> of(deck, pvt.get(region), densities.get(region)))
            .toList();
    if (!waters.stream().skip(1).allMatch(waters.get(0)::equals)) {
      diagnostics.unsupported(
          deck.arrays().location(Property.PVTNUM),
          "water that differs between regions is not supported");
    }
    return waters.get(0);
  }

  private static Water of(Deck deck, Items pvt, Items densities) {
    Units units = deck.units();
    double reference = pvt.atMost(5).number(1);
    double compressibility =
        pvt.nonNegative(3, "the compressibility", 4e-5 / units.fromPascals(1e5));
    double density =
        densities
            .atMost(3)
            .nonNegative(2, "the density", units.fromKilogramsPerCubicMetre(999.014));
    return new Water(
        pvt.has(2) ? pvt.positive(2, "the formation volume factor") : 1,
        pvt.has(4) ? pvt.positive(4, "the viscosity") : 0.5,
        new Expansion(compressibility, reference),
        new Expansion(compressibility - pvt.number(5, 0), reference),
        deck.last("NOGRAV").isPresent() ? 0 : density * units.gravity());
  }

  /** Returns b: the surface volume of a unit of reservoir volume. */
  double surfaceVolume(double pressure) {
    return shrinkage.multiplier(pressure) / volumeFactor;
  }

  /** Returns the rise of pressure per unit of depth, at rest. */
  double gradient(double pressure) {
    return weight * surfaceVolume(pressure);
  }
}
