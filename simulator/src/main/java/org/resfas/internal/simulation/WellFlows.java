package org.resfas.internal.simulation;

import java.util.Arrays;
import java.util.List;
import org.resfas.api.WellControl;
import org.resfas.internal.economics.Rates;

/**
 * What the wells do during one time step. Rates are positive for production, and a shut well has
 * zeros.
 *
 * @param water by well, in the order of WELSPECS: the rate while it flows, before its efficiency
 * @param pressures likewise, at the reference depths
 * @param perforationWater by perforation of the plugin's grid, as a mean over time
 * @param holdups likewise: the share of water in the wellbore above it
 * @param modes by well of the plugin's grid; empty before the first step
 */
public record WellFlows(
    double[] water,
    double[] oil,
    double[] pressures,
    double[] perforationWater,
    double[] perforationOil,
    double[] holdups,
    WellControl.Mode[] modes) {

  static WellFlows none(int wells, int perforations) {
    double[] zeros = new double[perforations];
    return new WellFlows(
        new double[wells],
        new double[wells],
        new double[wells],
        zeros,
        zeros,
        zeros,
        new WellControl.Mode[0]);
  }

  /** Returns the flows of the step after this one, from those of its perforations. */
  WellFlows next(
      List<WellModel> wells,
      WellControl.Mode[] nextModes,
      double[] bottomHoles,
      double[] ofWater,
      double[] ofOil) {
    int count = water.length;
    WellFlows next =
        new WellFlows(
            new double[count],
            new double[count],
            new double[count],
            ofWater,
            ofOil,
            holdupsWith(wells),
            nextModes);
    for (WellModel well : wells) {
      Wellbore wellbore = well.wellbore;
      int number = wellbore.number();
      // Between perforations that flow both ways, rounding is no rate.
      if (well.flow() > 0) {
        double efficiency = wellbore.well().efficiency();
        next.water[number] = wellbore.sum(ofWater) / efficiency;
        next.oil[number] = wellbore.target().injects() ? 0 : wellbore.sum(ofOil) / efficiency;
      }
      next.pressures[number] = bottomHoles[wellbore.place()];
    }
    return next;
  }

  /** Returns the holdups, with the present ones of some wells in place of their old ones. */
  double[] holdupsWith(List<WellModel> wells) {
    double[] all = holdups.clone();
    for (WellModel well : wells) {
      for (int n = 0; n < well.wellbore.cells().length; n++) {
        all[well.wellbore.perforations()[n]] = well.column.holdups[n];
      }
    }
    return all;
  }

  /** Returns the rates of a well's perforations, while it flows. */
  Rates of(Wellbore wellbore) {
    double efficiency = wellbore.well().efficiency();
    return new Rates(
        Arrays.stream(wellbore.perforations())
            .mapToDouble(at -> perforationWater[at] / efficiency)
            .toArray(),
        Arrays.stream(wellbore.perforations())
            .mapToDouble(at -> perforationOil[at] / efficiency)
            .toArray());
  }

  /** Returns what all wells produce, less what they inject. */
  double net() {
    double net = 0;
    for (int well = 0; well < water.length; well++) {
      net += water[well] + oil[well];
    }
    return net;
  }

  /** Returns what all wells produce and inject. */
  double gross() {
    return Vectors.sumOfMagnitudes(water) + Vectors.sumOfMagnitudes(oil);
  }

  /** Returns a well's rate of both phases together, whichever way it flows. */
  double liquid(int well) {
    return Math.abs(water[well]) + Math.abs(oil[well]);
  }
}
