package org.resfas.internal.simulation;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.resfas.api.WellControl;
import org.resfas.internal.schedule.Target.Rate;
import org.resfas.internal.schedule.Well;

/**
 * What a well comes to at the end of a step, as smooth equations: the limit that holds it, and the
 * direction of each perforation, are frozen. So they also hold for a rate that rises from zero.
 *
 * <p>Their variables are, for N perforations: the pressure, saturation and logarithm of the well
 * index of each in turn; the limit; the mean pressure that converts RESV; and then the unknowns: N
 * fluxes, N holdups and the bottom-hole pressure. Their values are the water and oil rates of each
 * perforation in turn, the bottom-hole pressure, and then the residual of each unknown.
 *
 * <p>The fluxes are unknowns of their own so that differences move them by a share of themselves.
 * In a well near rest, the least useful change of a pressure would turn its flow round.
 */
final class WellEquations {
  /** Less than this share of the flow at a pressure of zero is noise, and has no direction. */
  private static final double NOISE = 1e-9;

  /** The rate that holds it; null if that is its pressure, or if it is at rest. */
  final @Nullable Rate rate;

  final boolean holdsPressure;

  /** The variables at the step's end, and the size of a typical change of each. */
  final double[] variables;

  final double[] scales;

  /** By perforation; zero where its valve is closed. */
  final double[] conductances;

  private final Wellbore wellbore;
  private final Network network;
  private final WellColumn column;
  private final int count;
  private final LinearMixing mixing;

  WellEquations(
      Wellbore wellbore,
      Network network,
      WellFlows flows,
      double[] pressures,
      double[] saturations,
      double meanPressure) {
    this.wellbore = wellbore;
    this.network = network;
    count = wellbore.cells().length;
    column = new WellColumn(wellbore, network, flows, pressures);
    variables = new double[5 * count + 3];
    scales = new double[variables.length];
    Arrays.fill(scales, 1);
    for (int n = 0; n < count; n++) {
      variables[3 * n] = pressures[wellbore.cells()[n]];
      variables[3 * n + 1] = saturations[wellbore.cells()[n]];
      variables[4 * count + 2 + n] = column.holdups[n];
      scales[3 * n] = 1 + Math.abs(variables[3 * n]);
      scales[3 * n + 1] = variables[3 * n + 1] > 0.999 ? -1 : 1;
    }
    RateLimits limits = new RateLimits(wellbore, network.medium, meanPressure);
    Inflow inflow = inflow(variables, limits);
    column.setHeads(flows.pressures()[wellbore.number()], inflow);
    WellControl.Mode mode = flows.modes()[wellbore.place()];
    boolean barred = inflow.isBarred(column.heads);
    Inflow.Flow atLimit = inflow.at(wellbore.target().pressure(), column.heads);
    holdsPressure = !barred && mode == WellControl.Mode.PRESSURE;
    Inflow.Flow flow = holdsPressure ? atLimit : inflow.solve(column.heads);

    conductances = inflow.conductances.clone();
    boolean[] enters = new boolean[count];
    for (int n = 0; n < count; n++) {
      double drive = variables[3 * n] - column.heads[n] - flow.bottomHole();
      boolean backwards = wellbore.direction() * drive < -NOISE * scales[0];
      conductances[n] = backwards && !wellbore.well().crossflow() ? 0 : conductances[n];
      enters[n] = (backwards && wellbore.well().crossflow()) == wellbore.target().injects();
    }
    double[] least = Arrays.stream(conductances).map(each -> NOISE * scales[0] * each).toArray();
    mixing = new LinearMixing(inflow, wellbore, flow.fluxes(), enters, least);

    if (barred) {
      boolean couldFlow = wellbore.well().state() == Well.State.OPEN && atLimit.net() > 0;
      rate = couldFlow ? zeroLimit(inflow, limits) : null;
    } else {
      rate = mode == WellControl.Mode.RATE ? limits.binding(flow.stream()) : null;
    }
    variables[3 * count] = rate == null ? wellbore.target().pressure() : limits.of(rate);
    variables[3 * count + 1] = meanPressure;
    variables[5 * count + 2] = flow.bottomHole();
    System.arraycopy(flow.fluxes(), 0, variables, 3 * count + 2, count);
    scales[3 * count] = scales[0] * (rate == null ? 1 : inflow.conductance());
    scales[3 * count + 1] = scales[0];
    Arrays.fill(scales, 3 * count + 2, 4 * count + 2, column.typicalFlow(inflow, flow));
  }

  /** Returns the limit of zero that the first flow would meet. That may lack the limited phase. */
  private @Nullable Rate zeroLimit(Inflow inflow, RateLimits limits) {
    double[] fluxes = conductances.clone();
    Vectors.scale(fluxes, wellbore.direction() / Vectors.sumOfMagnitudes(fluxes));
    Rate first = limits.binding(mixing.rates(inflow, fluxes, 1, new double[2 * count]));
    return first != null && limits.of(first) == 0 ? first : null;
  }

  double[] evaluate(double[] at) {
    RateLimits limits = new RateLimits(wellbore, network.medium, at[3 * count + 1]);
    Inflow inflow = inflow(at, limits);
    double bottomHole = at[5 * count + 2];
    double[] fluxes = Arrays.copyOfRange(at, 3 * count + 2, 4 * count + 2);
    double net = wellbore.direction() * Arrays.stream(fluxes).sum();
    System.arraycopy(at, 4 * count + 2, column.holdups, 0, count);
    column.setHeads(bottomHole, inflow);
    double[] values = new double[4 * count + 2];
    Mixture surface = mixing.rates(inflow, fluxes, net, values);
    values[2 * count] = bottomHole;
    double[] carried = column.carried(new Inflow.Flow(bottomHole, fluxes, net, surface), inflow);
    for (int n = 0; n < count; n++) {
      double drive = at[3 * n] - bottomHole - column.heads[n];
      values[2 * count + 1 + n] =
          (conductances[n] > 0 ? inflow.conductances[n] * drive : 0) - fluxes[n];
      values[3 * count + 1 + n] = carried[n] - column.holdups[n];
    }
    // An observed RESV is itself converted at the mean pressure.
    double limit = at[3 * count] + (rate == null ? 0 : limits.of(rate) - variables[3 * count]);
    values[4 * count + 1] =
        rate != null
            ? limits.rate(rate, surface) - wellbore.well().efficiency() * limit
            : holdsPressure ? bottomHole - limit : net;
    return values;
  }

  private Inflow inflow(double[] at, RateLimits limits) {
    return new Inflow(
        wellbore,
        limits,
        network.medium,
        n -> at[3 * n],
        n -> at[3 * n + 1],
        n -> wellbore.wellIndices()[n] * (1 + at[3 * n + 2]));
  }
}
