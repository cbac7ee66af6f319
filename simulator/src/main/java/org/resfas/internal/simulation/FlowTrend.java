package org.resfas.internal.simulation;

import java.util.List;
import org.resfas.api.Result;
import org.resfas.internal.transport.FlowOrder;
import org.resfas.internal.transport.Subdomains;

/**
 * The last two solved {@link FlowField}s under the same wells. Fluxes change far more slowly than
 * saturations do at a front, so the line through them can often stand in for a pressure solve.
 *
 * <p>Its error at a time t is about {@code curvature (t - t_newer) (t - t_older)}. Each solve
 * measures the curvature, by how far it lies from the line.
 *
 * @param older the same as the newer, after the first solve
 * @param order one that suits the newer
 * @param curvature as a share of the flow; infinite while it is not known
 */
record FlowTrend(
    List<Wellbore> wellbores,
    FlowField older,
    FlowField newer,
    Result lastSolve,
    FlowOrder order,
    double curvature) {
  /**
   * The share by which the fluxes of all faces together, or a well's rate, may be expected to be
   * off.
   */
  private static final double TOLERANCE = 0.005;

  /** A well counts as no less than this share of all wells. */
  private static final double LEAST_WELL = 0.01;

  /** It reaches fewer steps ahead than this, so that its error vanishes with their length. */
  private static final double MOST_STEPS = 4.5;

  static FlowTrend start(
      List<Wellbore> wellbores, FlowField solved, Result solve, Subdomains subdomains) {
    FlowOrder order = new FlowOrder(subdomains, solved.fluxes());
    return new FlowTrend(wellbores, solved, solved, solve, order, Double.POSITIVE_INFINITY);
  }

  /** Returns the trend after one more solve. */
  FlowTrend then(FlowField solved, Result solve) {
    boolean smooth = older.time() < newer.time() && newer.hasRegimeOf(solved);
    double measured = smooth ? miss(solved) / growth(solved.time()) : Double.POSITIVE_INFINITY;
    return new FlowTrend(wellbores, newer, solved, solve, order.follow(solved.fluxes()), measured);
  }

  /** Returns whether the line is expected to be good enough at the end of a step. */
  boolean reaches(double time, double length, double tightness) {
    return time - newer.time() < MOST_STEPS * length
        && curvature * growth(time) <= tightness * TOLERANCE;
  }

  FlowField at(double time) {
    double ratio = ratio(time);
    return new FlowField(
        time,
        pressures(time),
        Vectors.extrapolate(older.fluxes(), newer.fluxes(), ratio),
        Vectors.extrapolate(older.inflows(), newer.inflows(), ratio),
        Vectors.extrapolate(older.wellPressures(), newer.wellPressures(), ratio),
        newer.modes(),
        newer.buoyancies(),
        newer.capacity());
  }

  double[] pressures(double time) {
    return Vectors.extrapolate(older.pressures(), newer.pressures(), ratio(time));
  }

  /** Returns the share by which the faces together, or any well, lie off the line. */
  private double miss(FlowField solved) {
    double ratio = ratio(solved.time());
    double[] first = older.fluxes();
    double[] second = newer.fluxes();
    double[] third = solved.fluxes();
    double miss = 0;
    double all = Double.MIN_NORMAL;
    for (int face = 0; face < third.length; face++) {
      miss += Math.abs(second[face] + ratio * (second[face] - first[face]) - third[face]);
      all += Math.abs(third[face]);
    }
    double worst = miss / all;
    double[] expected = Vectors.extrapolate(older.inflows(), newer.inflows(), ratio);
    double least = LEAST_WELL * Vectors.sumOfMagnitudes(solved.inflows()) + Double.MIN_NORMAL;
    for (Wellbore well : wellbores) {
      double rate = well.sum(solved.inflows());
      worst = Math.max(worst, Math.abs(well.sum(expected) - rate) / (Math.abs(rate) + least));
    }
    return worst;
  }

  private double ratio(double time) {
    return older.time() < newer.time() ? (time - newer.time()) / (newer.time() - older.time()) : 0;
  }

  private double growth(double time) {
    return (time - newer.time()) * (time - older.time());
  }
}
