package org.resfas.internal.discretization;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.resfas.api.Grid;
import org.resfas.api.Problem;
import org.resfas.api.WellControl;
import org.resfas.api.WellControl.Mode;
import org.resfas.internal.stopping.Interval;

/**
 * One well: the mode that it is on, and which of its check valves are closed. Its node has its rate
 * as a source, or is held at its pressure. Its rates take k as of the equation's last residual.
 */
final class WellState {
  /** A rate must miss a bound by this share of the well's flow before the mode changes. */
  private static final double SLACK = 1e-9;

  /** A rate within this share of the target may be a tie, which is tried on rate once. */
  private static final double TIE = 1e-4;

  final int number;
  final int row;
  final WellControl control;

  /** 1 for an injector, -1 for a producer, and 0 for a well that never switches. */
  final int sign;

  Mode mode;

  /** The given pressure or the limit, in the equation's variable. */
  double limit;

  private final Discretization discretization;
  private final Problem problem;
  private final Grid grid;
  private final int first;
  private final int end;
  private final BitSet closedValves = new BitSet();
  private boolean tieTried;

  WellState(Discretization discretization, Problem problem, int number) {
    this.discretization = discretization;
    this.problem = problem;
    this.number = number;
    grid = problem.grid();
    row = discretization.layout.wellRow(number);
    first = grid.firstPerforation(number);
    end = grid.firstPerforation(number + 1);
    control = problem.wellControl(number);
    sign =
        switch (control.kind()) {
          case INJECTION -> 1;
          case PRODUCTION -> -1;
          case PRESSURE, SHUT -> 0;
        };
    Mode usual =
        control.kind() == WellControl.Kind.SHUT
            ? Mode.SHUT
            : allows(Mode.RATE) ? Mode.RATE : Mode.PRESSURE;
    mode = problem.wellMode(number).filter(this::allows).orElse(usual);
  }

  boolean isHeld() {
    return mode == Mode.PRESSURE || mode == Mode.SHUT;
  }

  /** Returns what the well is to inject, unless it is held. */
  double source() {
    return mode == Mode.RATE ? sign * control.rate() : 0;
  }

  /** Returns what it gives to its cells. */
  double injection() {
    return discretization.operator.sums().outflow(row, discretization.equation.x());
  }

  double conductance() {
    return discretization.operator.sums().conductance(row, discretization.equation.x());
  }

  /** Unless the well is held, gives it the pressure at which its cells take its rate. */
  void balance() {
    if (!isHeld() && conductance() > 0) {
      discretization.equation.editX()[row] += (source() - injection()) / conductance();
    }
  }

  /** Returns whether a perforation can carry anything now. */
  boolean isOpen(int perforation) {
    return !closedValves.get(perforation - first) && isUsable(perforation);
  }

  /** Returns the changes of the well's pressure that agree with its mode, unless it is held. */
  Interval room() {
    double gap = limit - discretization.equation.x()[row];
    return (mode == Mode.RATE) == (sign > 0)
        ? new Interval(Double.NEGATIVE_INFINITY, gap)
        : new Interval(gap, Double.POSITIVE_INFINITY);
  }

  /** Returns how far its pressure lies outside its {@link #room}. */
  double overshoot() {
    return Math.abs(room().clamp(0));
  }

  /**
   * Returns the mode that the iterate asks for. The way between the rate and a stop leads over the
   * limit, since in a well of high index the least error would flip it to and fro.
   *
   * @param noise how far a rate may be off
   */
  Mode wantedMode(double noise) {
    if (sign == 0) {
      return mode;
    } else if (mode != Mode.PRESSURE) {
      boolean fits = overshoot() <= 4 * Math.ulp(limit) || !allows(Mode.PRESSURE);
      Mode opposite = mode == Mode.RATE ? Mode.STOPPED : Mode.RATE;
      return fits ? mode : control.rate() > 0 ? Mode.PRESSURE : opposite;
    }
    double rate = sign * injection();
    double rounding = 4 * Math.ulp(limit) * conductance();
    double margin = noise + rounding + SLACK * Math.abs(rate);
    return rate > control.rate() + margin ? Mode.RATE : rate < -margin ? Mode.STOPPED : mode;
  }

  /**
   * Returns true, once, if the well meets its rate right at its limit. In a closed reservoir whose
   * rates balance any well may do that, and would then set the level in place of the datum.
   */
  boolean claimsTie() {
    boolean tied =
        !tieTried
            && mode == Mode.PRESSURE
            && allows(Mode.RATE)
            && Math.abs(sign * injection() - control.rate()) < TIE * control.rate();
    tieTried |= tied;
    return tied;
  }

  /** Returns the perforations whose valves are closed. */
  IntStream closedPerforations() {
    return closedValves.stream().map(valve -> first + valve);
  }

  /** Returns the changes of a cell's pressure that keep its valve closed. */
  Interval room(int perforation) {
    return sign > 0
        ? new Interval(drive(perforation), Double.POSITIVE_INFINITY)
        : new Interval(Double.NEGATIVE_INFINITY, -drive(perforation));
  }

  void setValve(int perforation, boolean closed) {
    closedValves.set(perforation - first, closed);
    discretization.loader.loadPerforation(
        problem, perforation, closed ? 0 : problem.perforationMobility(perforation));
  }

  /**
   * Closes the valves that would flow the wrong way, and opens the others. The one with the
   * greatest drive stays open, so that the well keeps a pressure. Returns whether any changed.
   */
  boolean reviewValves() {
    if (control.allowsCrossflow() || sign == 0) {
      return false;
    }
    int best = -1;
    for (int p = first; p < end; p++) {
      best = isUsable(p) && (best < 0 || drive(p) > drive(best)) ? p : best;
    }
    boolean any = false;
    for (int p = first; p < end; p++) {
      boolean wasClosed = closedValves.get(p - first);
      double rounding = 4 * Math.ulp(discretization.equation.x()[row]);
      boolean closed = p != best && isUsable(p) && drive(p) < (wasClosed ? rounding : -rounding);
      if (closed != wasClosed) {
        setValve(p, closed);
        any = true;
      }
    }
    return any;
  }

  /** Returns what drives a perforation's flux in the well's own direction. */
  private double drive(int perforation) {
    int edge = discretization.layout.firstPerforation + perforation;
    return -sign * discretization.operator.edges().drive(edge, discretization.equation.x());
  }

  private boolean isUsable(int perforation) {
    return discretization.layout.isUsed(discretization.layout.firstPerforation + perforation)
        && problem.mobility(grid.perforationCell(perforation)) > 0
        && EdgeLoader.opening(problem, number, perforation) > 0;
  }

  private boolean allows(Mode wanted) {
    return sign != 0
        && switch (wanted) {
          case RATE -> Double.isFinite(control.rate());
          case PRESSURE, STOPPED -> Double.isFinite(control.pressure());
          case SHUT -> false;
        };
  }
}
