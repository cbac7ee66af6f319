package org.resfas.internal.simulation;

import java.util.Arrays;
import org.resfas.api.WellControl;
import org.resfas.internal.economics.Rates;

/**
 * One well during one time step. The plugin knows only its net flow, and holds that between zero
 * and a cap, within the pressure limit. So a well at a rate of zero, at rest, or with more
 * crossflow than net flow needs no case of its own. The cap is the flow at which the first limit on
 * a rate binds, and is corrected as the step's stream becomes known.
 */
final class WellModel {
  /** The share by which a rate may be off before it is scaled to its limit. */
  private static final double RATE_TOLERANCE = 0.01;

  /** The share by which the fluxes may move when the column is weighed again. */
  private static final double WEIGHT_TOLERANCE = 0.02;

  /** And that by which extrapolated fluxes may be off. */
  private static final double EXTRAPOLATION_TOLERANCE = 0.01;

  final Wellbore wellbore;
  final WellColumn column;
  private final Network network;
  private final RateLimits limits;
  private final boolean barred;

  private double cap;
  private boolean atCap;

  /** The net flow of the last solve, in the well's own direction. */
  private double flow;

  /** The flow of the solve before, and what it was of the most that its stream allowed. */
  private double lastFlow;

  private double lastLoad;

  WellModel(Wellbore wellbore, Network network, State from, double meanPressure) {
    this.wellbore = wellbore;
    this.network = network;
    limits = new RateLimits(wellbore, network.medium, meanPressure);
    column = new WellColumn(wellbore, network, from.wells(), from.pressures());
    barred = inflow(from, from).isBarred(column.heads);
  }

  /**
   * Weighs the column for a guess of the step's end, and returns the stream that it would carry. It
   * takes the pressures of the start, since extrapolated ones would make it overshoot.
   */
  Mixture weigh(State from, State guess) {
    return settle(inflow(from, guess)).stream();
  }

  /** Weighs it again, and returns by how much that moves the fluxes, in units of the tolerance. */
  double reweigh(State to) {
    Inflow inflow = inflow(to, to);
    double[] before = inflow.solve(column.heads).fluxes();
    return distance(inflow, settle(inflow), before) / WEIGHT_TOLERANCE;
  }

  /** Takes its own from the holdups of all the grid's perforations. */
  void setHoldups(double[] all, State to) {
    column.take(
        Arrays.stream(wellbore.perforations()).mapToDouble(at -> all[at]).toArray(),
        inflow(to, to));
  }

  /** Returns whether a field that was not solved for this step keeps the well within its limits. */
  boolean admits(FlowField field) {
    double net = wellbore.direction() * wellbore.sum(field.inflows());
    double room =
        wellbore.direction()
            * (field.wellPressures()[wellbore.place()] - wellbore.target().pressure());
    return switch (field.modes()[wellbore.place()]) {
      case RATE -> barred ? net == 0 : room >= 0 && Math.abs(net - cap) < RATE_TOLERANCE * net;
      case PRESSURE -> !barred;
      default -> barred || room <= 0;
    };
  }

  /** Returns whether such a field meets the well's own equation, in the state that it led to. */
  boolean agrees(FlowField field, State to) {
    Inflow inflow = inflow(to, to);
    column.relax(inflow);
    double[] given =
        Arrays.stream(wellbore.perforations()).mapToDouble(at -> field.inflows()[at]).toArray();
    Inflow.Flow own = inflow.at(field.wellPressures()[wellbore.place()], column.heads);
    return distance(inflow, own, given) <= EXTRAPOLATION_TOLERANCE;
  }

  /** Returns the flow that a unit rise of its cells' pressures would add, in some field's mode. */
  double response(FlowField field, State to) {
    boolean held = field.modes()[wellbore.place()] == WellControl.Mode.PRESSURE;
    return held ? inflow(to, to).conductance() : 0;
  }

  /** Returns how far some fluxes are from those of a flow, as a share of it. */
  private double distance(Inflow inflow, Inflow.Flow own, double[] fluxes) {
    double moved = Vectors.sumOfMagnitudes(Vectors.difference(own.fluxes(), fluxes));
    return moved / column.typicalFlow(inflow, own);
  }

  /** Returns the rates that the well would have if its cells stayed as they are. */
  Rates test(State state) {
    Inflow inflow = inflow(state, state);
    return inflow.rates(settle(inflow));
  }

  /** Sets the cap for a stream. */
  void expect(Mixture stream) {
    cap = barred ? 0 : limits.mostFlow(stream);
  }

  WellControl control() {
    double limit =
        barred ? wellbore.direction() * Double.NEGATIVE_INFINITY : wellbore.target().pressure();
    WellControl control =
        wellbore.target().injects()
            ? WellControl.injection(cap, limit)
            : WellControl.production(cap, limit);
    return wellbore.well().crossflow() ? control : control.withoutCrossflow();
  }

  /**
   * Takes a solve, and makes the fluxes add up to the net flow of its mode exactly. Their errors
   * scale with the crossflow, and could otherwise swamp a low rate.
   */
  void take(WellControl.Mode[] modes, double[] fluxes) {
    WellControl.Mode mode = modes[wellbore.place()];
    double net = wellbore.direction() * wellbore.sum(fluxes);
    atCap = mode == WellControl.Mode.RATE;
    flow = atCap ? cap : mode == WellControl.Mode.STOPPED ? 0 : Math.max(0, net);
    double gross = 0;
    for (int at : wellbore.perforations()) {
      gross += Math.abs(fluxes[at]);
    }
    for (int at : wellbore.perforations()) {
      double share = gross > 0 ? Math.abs(fluxes[at]) / gross : 1.0 / wellbore.cells().length;
      fluxes[at] += wellbore.direction() * (flow - net) * share;
    }
  }

  double flow() {
    return flow;
  }

  /**
   * Takes the stream that the last flow turned out to carry, and moves the cap. Returns the factor
   * that would put the well on its limit, which is 1 if it is rightly below.
   */
  double correct(Mixture stream) {
    double load = flow / limits.mostFlow(stream);
    // A secant, since water that the well draws in can make the load rise far faster than the flow.
    boolean moved = Math.abs(flow - lastFlow) > RATE_TOLERANCE * flow;
    double slope = Math.max(load / flow, moved ? (load - lastLoad) / (flow - lastFlow) : 0);
    cap = flow + (1 - load) / slope;
    lastFlow = flow;
    lastLoad = load;
    return atCap || load > 1 ? 1 / load : 1;
  }

  /** Returns how far a factor of {@link #correct} is from 1, in units of the tolerance. */
  static double mismatch(double factor) {
    return Math.min(1, Math.abs(factor - 1)) / RATE_TOLERANCE;
  }

  private Inflow.Flow settle(Inflow inflow) {
    column.relax(inflow);
    return inflow.solve(column.heads);
  }

  private Inflow inflow(State pressed, State saturated) {
    return new Inflow(
        wellbore,
        limits,
        network.medium,
        n -> pressed.pressures()[wellbore.cells()[n]],
        n -> saturated.saturations()[wellbore.cells()[n]],
        n -> wellbore.wellIndices()[n]);
  }
}
