package org.resfas.internal.runner.fluid;

import java.util.ArrayList;
import java.util.List;
import org.resfas.internal.runner.deck.Items;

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
  private final SaturationTable table;
  private final Column water;
  private final Column oil;
  private final double contact;
  private final int slices;

  Equilibrium(Items datum, Material material, boolean hasOil) {
    this.datum = datum.atMost(13);
    table = material.table();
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

  /** Sets a cell to the mean of its level slices, of which item 9 gives the number. */
  void fill(InitialState state, int cell, double depth, double thickness) {
    double top = saturationAt(depth - thickness / 2);
    int count = slices > 1 && top != saturationAt(depth + thickness / 2) ? slices : 1;
    double pressure = 0;
    double saturation = 0;
    for (int slice = 0; slice < count; slice++) {
      double at = depth + thickness * ((slice + 0.5) / count - 0.5);
      double here = saturationAt(at);
      saturation += here;
      // Below the oil, the pressure is the one that oil would need to enter.
      pressure += here == table.highest() ? water.at(at) + table.capillary(here) : oil.at(at);
    }
    if (!(pressure > 0 && pressure < Double.POSITIVE_INFINITY)) {
      throw datum.error("it gives the pressure " + pressure / count + " at depth " + depth);
    }
    state.pressures()[cell] = pressure / count;
    state.saturations()[cell] = Math.min(1, saturation / count);
  }

  private double saturationAt(double depth) {
    if (table.capillary(table.lowest()) == table.capillary(table.highest())) {
      return depth < contact ? table.lowest() : table.highest();
    }
    double capillary = oil.at(depth) - water.at(depth);
    return Double.isNaN(capillary) ? table.lowest() : table.saturationAt(capillary);
  }
}
