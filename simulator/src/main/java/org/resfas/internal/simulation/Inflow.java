package org.resfas.internal.simulation;

import java.util.function.IntToDoubleFunction;
import org.resfas.internal.economics.Rates;
import org.resfas.internal.fluid.Material;
import org.resfas.internal.fluid.Medium;
import org.resfas.internal.fluid.SaturationTable;

/**
 * A well on its own, with its cells held at given pressures and saturations. Perforation n carries
 * the reservoir volume {@code wellIndex * mobility * (p_n - head_n - bottomHole)}.
 */
final class Inflow {
  /**
   * How the well flows.
   *
   * @param fluxes by perforation of the well, positive out of the rock
   * @param net their sum, in the well's own direction
   * @param stream what a unit of that is at the surface
   */
  record Flow(double bottomHole, double[] fluxes, double net, Mixture stream) {
    double gross() {
      return Vectors.sumOfMagnitudes(fluxes);
    }
  }

  private static final double TOLERANCE = 1e-6;
  private static final int MOST_STEPS = 60;

  private final Wellbore wellbore;
  private final RateLimits limits;
  private final double[] pressures;
  final double[] conductances;
  final Mixture[] shrinkages;

  /** By perforation: the share of water in the volume that its cell gives. */
  final double[] waterShares;

  /** Takes the pressure, the saturation and the well index of each perforation. */
  Inflow(
      Wellbore wellbore,
      RateLimits limits,
      Medium medium,
      IntToDoubleFunction pressure,
      IntToDoubleFunction saturation,
      IntToDoubleFunction wellIndex) {
    this.wellbore = wellbore;
    this.limits = limits;
    int count = wellbore.cells().length;
    pressures = new double[count];
    conductances = new double[count];
    shrinkages = new Mixture[count];
    waterShares = new double[count];
    for (int n = 0; n < count; n++) {
      int cell = wellbore.cells()[n];
      Material material = medium.at(cell);
      SaturationTable table = medium.table(cell);
      double p = pressure.applyAsDouble(n);
      double s = saturation.applyAsDouble(n);
      int row = table.row(s);
      Mixture b = new Mixture(material.water().shrinkage(p), material.oil().shrinkage(p));
      double water =
          table.value(row, SaturationTable.WATER, s) * material.water().fluidity(p) / b.water();
      double oil = table.value(row, SaturationTable.OIL, s) * material.oil().fluidity(p) / b.oil();
      pressures[n] = p;
      conductances[n] =
          wellIndex.applyAsDouble(n) * material.rock().flow().multiplier(p) * (water + oil);
      shrinkages[n] = b;
      waterShares[n] = water / (water + oil);
    }
  }

  /** Returns whether the well must not flow: it is stopped, or would give what has a zero limit. */
  boolean isBarred(double[] heads) {
    return wellbore.isStopped() || limits.forbids(at(wellbore.target().pressure(), heads).stream());
  }

  /** Returns the flow under whichever limit binds first, or at rest if the well cannot flow. */
  Flow solve(double[] heads) {
    Flow rest = at(restingPressure(heads), heads);
    Flow open = at(wellbore.target().pressure(), heads);
    if (!(open.net > 0) || isBarred(heads)) {
      return rest;
    }
    // Regula falsi in its Illinois form, between rest and the pressure limit.
    double other = rest.bottomHole;
    double otherExcess = -1;
    Flow flow = open;
    for (int step = 0; step < MOST_STEPS; step++) {
      double excess = excess(flow);
      if (Math.abs(excess) < TOLERANCE || (step == 0 && excess < 0)) {
        break;
      }
      Flow next =
          at(other + (flow.bottomHole - other) * otherExcess / (otherExcess - excess), heads);
      boolean crossed = excess(next) * excess < 0;
      other = crossed ? flow.bottomHole : other;
      otherExcess = crossed ? excess : otherExcess / 2;
      flow = next;
    }
    return flow;
  }

  /** Returns the surface rates of a flow by perforation, while the well flows. */
  Rates rates(Flow flow) {
    Rates rates = new Rates(new double[pressures.length], new double[pressures.length]);
    for (int n = 0; n < pressures.length; n++) {
      double flux = flow.fluxes[n] / wellbore.well().efficiency();
      rates.water()[n] =
          flux * (flux > 0 ? waterShares[n] * shrinkages[n].water() : flow.stream.water());
      rates.oil()[n] =
          flux * (flux > 0 ? (1 - waterShares[n]) * shrinkages[n].oil() : flow.stream.oil());
    }
    return rates;
  }

  /** Returns the flow for a unit of drawdown. */
  double conductance() {
    return Vectors.sumOfMagnitudes(conductances);
  }

  /** Returns the mean of some values by perforation, weighted as under one drawdown. */
  double mean(double[] values) {
    return Vectors.dot(conductances, values) / (conductance() + Double.MIN_NORMAL);
  }

  private double excess(Flow flow) {
    return flow.net / limits.mostFlow(flow.stream) - 1;
  }

  private double restingPressure(double[] heads) {
    double[] levels = new double[heads.length];
    double first = Double.NEGATIVE_INFINITY;
    for (int n = 0; n < levels.length; n++) {
      levels[n] = pressures[n] - heads[n];
      first = Math.max(first, wellbore.direction() * levels[n]);
    }
    return wellbore.well().crossflow() ? mean(levels) : wellbore.direction() * first;
  }

  /** Returns the flow at a bottom-hole pressure, whatever the limits. */
  Flow at(double bottomHole, double[] heads) {
    int direction = wellbore.direction();
    double[] fluxes = new double[heads.length];
    double net = 0;
    double forward = Double.MIN_NORMAL;
    double water = 0;
    double oil = 0;
    for (int n = 0; n < fluxes.length; n++) {
      double flux = direction * conductances[n] * (pressures[n] - heads[n] - bottomHole);
      flux = wellbore.well().crossflow() ? flux : Math.max(0, flux);
      fluxes[n] = direction * flux;
      net += flux;
      // The second term gives a well at rest the stream with which it would start.
      double weight = Math.max(0, flux) + Math.ulp(pressures[n]) * conductances[n];
      double share = direction < 0 ? 1 : waterShares[n];
      forward += weight;
      water += weight * share * shrinkages[n].water();
      oil += weight * (1 - share) * shrinkages[n].oil();
    }
    return new Flow(bottomHole, fluxes, net, new Mixture(water / forward, oil / forward));
  }
}
