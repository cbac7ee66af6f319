package org.resfas.internal.simulation;

import java.util.Arrays;
import org.resfas.internal.fluid.Material;

/**
 * The weight of the fluid in a wellbore. The segment above a perforation holds what flows through
 * it, and its <em>holdup</em> is the share of water in that.
 *
 * <p>At low rates the weight decides which perforations flow, and they decide the weight. Taken
 * from the last step's flows, the two swing from step to step, however short those are. So the
 * holdups are relaxed until they agree with the flows that they cause, in the cells as they are.
 *
 * <p>With F the flow up a segment, and U and D the mixtures that would reach it from below and from
 * above, the holdup is {@code (U + D) / 2 + (U - D) / 2 * F / sqrt(F^2 + w^2)}. Well above the flow
 * w, that is the mixture from upstream.
 */
final class WellColumn {
  /** The least w: these shares of the {@link #buoyantFlow} and of the well's flow, together. */
  private static final double OF_BUOYANCY = 0.1;

  private static final double OF_FLOW = 0.01;

  /** A well at rest counts as having these shares of that, and of its flow at zero pressure. */
  private static final double AT_REST_OF_BUOYANCY = 0.02;

  private static final double AT_REST_OF_OPEN_FLOW = 1e-6;

  private static final double TOLERANCE = 1e-5;
  private static final int MOST_STEPS = 200;

  /** So many steps may fail to gain, before they are halved. */
  private static final int PATIENCE = 6;

  private final Wellbore wellbore;
  private final Network network;
  private final double[] depths;

  /** By perforation of the well. A head is the pressure there less that at the reference depth. */
  final double[] holdups;

  final double[] heads;

  /** That of the last flow, which sets the densities. */
  private double bottomHole;

  /** Starts from the holdups of some flows, given the cells' pressures. */
  WellColumn(Wellbore wellbore, Network network, WellFlows from, double[] pressures) {
    this.wellbore = wellbore;
    this.network = network;
    int count = wellbore.cells().length;
    depths = new double[count];
    holdups = new double[count];
    for (int n = 0; n < count; n++) {
      depths[n] = network.depths[wellbore.cells()[n]];
      holdups[n] = from.holdups()[wellbore.perforations()[n]];
    }
    double last = from.pressures()[wellbore.number()];
    bottomHole = last == 0 ? pressures[wellbore.cells()[0]] : last;
    heads = weigh(holdups, bottomHole);
  }

  /**
   * Iterates under Anderson acceleration, since one perforation may answer a change of weight far
   * more than the others. Where that loses ground it starts again, with steps half as long.
   */
  void relax(Inflow inflow) {
    Anderson anderson = new Anderson();
    double damping = 1;
    double least = Double.POSITIVE_INFINITY;
    double[] best = holdups.clone();
    double[] next = best;
    for (int step = 0, stalled = 0; step < MOST_STEPS && least > TOLERANCE; step++) {
      double[] change = Vectors.difference(carried(take(next, inflow), inflow), next);
      double size = Vectors.sumOfMagnitudes(change) / change.length;
      if (size < least) {
        least = size;
        best = next;
        stalled = 0;
      } else if (++stalled == PATIENCE) {
        anderson = new Anderson();
        damping /= 2;
        stalled = 0;
      }
      double[] damped = next.clone();
      Vectors.addMultiple(damped, damping, change);
      next = anderson.next(next, damped).clone();
      Vectors.clampToUnit(next);
    }
    take(best, inflow);
  }

  /** Takes some holdups, and returns the flow under their weight. */
  Inflow.Flow take(double[] shares, Inflow inflow) {
    System.arraycopy(shares, 0, holdups, 0, shares.length);
    setHeads(bottomHole, inflow);
    Inflow.Flow flow = inflow.solve(heads);
    bottomHole = flow.bottomHole();
    return flow;
  }

  /** Returns the size of a flow, which is above zero even at rest. */
  double typicalFlow(Inflow inflow, Inflow.Flow flow) {
    return flow.gross()
        + AT_REST_OF_BUOYANCY * buoyantFlow(inflow, flow.bottomHole())
        + AT_REST_OF_OPEN_FLOW * inflow.conductance() * Math.abs(flow.bottomHole())
        + Double.MIN_NORMAL;
  }

  /** Returns the crossflow that a column of water would drive against rock full of oil. */
  private double buoyantFlow(Inflow inflow, double pressure) {
    double top = depths[0];
    double bottom = depths[0];
    for (double depth : depths) {
      top = Math.min(top, depth);
      bottom = Math.max(bottom, depth);
    }
    double difference = gradient(0, 1, pressure) - gradient(0, 0, pressure);
    return inflow.conductance() * (bottom - top) * Math.abs(difference) / 4;
  }

  /**
   * Returns the holdups that a flow leads to. A slow stream is diluted by the cells' own fluids.
   */
  double[] carried(Inflow.Flow flow, Inflow inflow) {
    if (isFed() && !wellbore.well().crossflow()) {
      return water();
    }
    double[] fluxes = flow.fluxes();
    double[] own = inflow.waterShares;
    int count = fluxes.length;
    double buoyant = buoyantFlow(inflow, flow.bottomHole());
    double least = OF_BUOYANCY * buoyant + OF_FLOW * flow.gross() + Double.MIN_NORMAL;
    double[] rising = new double[count + 1];
    double[] fromBelow = new double[count + 1];
    for (int n = count - 1; n >= 0; n--) {
      rising[n] = rising[n + 1] + fluxes[n];
      fromBelow[n] = mix(fromBelow[n + 1], rising[n + 1], own[n], fluxes[n], least / count);
    }
    double[] carried = new double[count];
    double fromAbove = isFed() ? 1 : fromBelow[0];
    for (int n = 0; n < count; n++) {
      // Water above oil could fall or be lifted. A wider blend leaves only one solution.
      double width = least + Math.max(0, fromAbove - fromBelow[n]) * buoyant;
      double upwards = 0.5 + 0.5 * rising[n] / Math.hypot(rising[n], width);
      carried[n] = fromAbove + upwards * (fromBelow[n] - fromAbove);
      fromAbove = mix(fromAbove, -rising[n], own[n], fluxes[n], least / count);
    }
    return carried;
  }

  private static double mix(double passing, double flow, double own, double inflow, double least) {
    double added = Math.max(0, inflow) + least;
    return passing + (own - passing) * (added / (Math.max(0, flow) + added));
  }

  /**
   * An injector's mean head is that of water. Oil that lightened it would throttle the well at its
   * pressure limit, which would let in more oil.
   */
  void setHeads(double bottomHole, Inflow inflow) {
    double[] weighed = weigh(holdups, bottomHole);
    double shift = isFed() ? inflow.mean(weigh(water(), bottomHole)) - inflow.mean(weighed) : 0;
    for (int n = 0; n < heads.length; n++) {
      heads[n] = weighed[n] + shift;
    }
  }

  /** Integrates the weight from the reference depth, by the midpoint rule. */
  private double[] weigh(double[] shares, double bottomHole) {
    double[] weighed = new double[shares.length];
    double head = 0;
    for (int n = 0; n < shares.length; n++) {
      double drop = depths[n] - (n == 0 ? wellbore.well().depth() : depths[n - 1]);
      double midway = bottomHole + head + drop / 2 * gradient(n, shares[n], bottomHole + head);
      head += drop * gradient(n, shares[n], midway);
      weighed[n] = head;
    }
    return weighed;
  }

  private double gradient(int n, double holdup, double pressure) {
    Material material = network.medium.at(wellbore.cells()[n]);
    return holdup * material.water().gradient(pressure)
        + (1 - holdup) * material.oil().gradient(pressure);
  }

  private boolean isFed() {
    return wellbore.target().injects() && !wellbore.isStopped();
  }

  private double[] water() {
    double[] ones = new double[holdups.length];
    Arrays.fill(ones, 1);
    return ones;
  }
}
