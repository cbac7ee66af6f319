package org.resfas.internal.fluid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.resfas.internal.deck.Items;
import org.resfas.internal.deck.Location;

/** Oil and water at rest in one material, from a record of EQUIL. */
final class Equilibrium {
  private static final int MOST_SLICE_PAIRS = 20;

  /** One phase's pressure by depth, integrated outwards from a known point as it is asked for. */
  private static final class Column {
    /** Each step raises the pressure by about this share of that at the known point. */
    private static final double RISE = 0.01;

    private final Pvt liquid;
    private final double origin;
    private final double step;
    private final List<Double> below = new ArrayList<>();
    private final List<Double> above = new ArrayList<>();

    Column(Pvt liquid, double depth, double pressure) {
      this.liquid = liquid;
      origin = depth;
      step = RISE * Math.max(1, Math.abs(pressure)) / liquid.gradient(pressure);
      below.add(pressure);
      above.add(pressure);
    }

    double at(double depth) {
      double steps = Math.abs(depth - origin) / step;
      if (!(steps < 1e5)) {
        return Double.NaN;
      }
      List<Double> known = depth < origin ? above : below;
      double signed = Math.copySign(step, depth - origin);
      while (known.size() <= (int) steps) {
        known.add(advance(known.get(known.size() - 1), signed));
      }
      return advance(
          known.get((int) steps), steps < 1 ? depth - origin : signed * (steps - (int) steps));
    }

    private double advance(double pressure, double length) {
      return pressure + length * liquid.gradient(pressure + length / 2 * liquid.gradient(pressure));
    }
  }

  private final Items datum;
  private final Column water;
  private final Column oil;
  private final double contact;
  private final int slices;

  Equilibrium(Items datum, Material material, boolean hasOil) {
    this.datum = datum.atMost(13);
    double depth = datum.number(1, 0);
    double pressure = datum.positive(2, "the datum pressure");
    contact = hasOil ? datum.number(3, 0) : depth;
    double atContact = hasOil ? datum.number(4, 0) : 0;
    if (depth > contact) {
      water = new Column(material.water(), depth, pressure);
      oil = new Column(material.oil(), contact, water.at(contact) + atContact);
    } else {
      oil = new Column(material.oil(), depth, pressure);
      water = new Column(material.water(), contact, oil.at(contact) - atContact);
    }
    int pairs =
        hasOil ? (int) Math.min(MOST_SLICE_PAIRS, Math.abs((double) datum.integer(9, -5))) : 0;
    slices = Math.max(1, 2 * pairs);
  }

  /** Returns the depths of the middles of a cell's level slices, from the top down. */
  double[] slices(double depth, double thickness) {
    double[] depths = new double[slices];
    Arrays.setAll(depths, slice -> depth + thickness * ((slice + 0.5) / slices - 0.5));
    return depths;
  }

  /** Returns the pressure of oil less that of water. */
  double capillary(double depth) {
    return oil.at(depth) - water.at(depth);
  }

  /** Returns the water saturation that a table gives. A flat one has a sharp contact. */
  double saturation(SaturationTable table, double depth) {
    if (!table.hasTransitionZone()) {
      return depth < contact ? table.lowest() : table.highest();
    }
    double capillary = capillary(depth);
    return Double.isNaN(capillary) ? table.lowest() : table.saturationAt(capillary);
  }

  /** Returns the pressure of oil, and below the oil the one that it would need to enter. */
  double pressure(SaturationTable table, double depth, double saturation) {
    double pressure =
        saturation >= table.highest()
            ? water.at(depth) + table.capillary(saturation)
            : oil.at(depth);
    if (!(pressure > 0 && pressure < Double.POSITIVE_INFINITY)) {
      throw datum.error("it gives the pressure " + pressure + " at depth " + depth);
    }
    return pressure;
  }

  /** Returns whether gas would be at a depth, or the datum in it. */
  boolean hasGasAt(double depth) {
    return Math.min(depth, datum.number(1, 0)) < datum.number(5, 0) || datum.number(6, 0) > 0;
  }

  Location location() {
    return datum.location();
  }
}
