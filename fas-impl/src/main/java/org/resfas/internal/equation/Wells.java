package org.resfas.internal.equation;

import java.util.function.BiConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import org.resfas.api.Event;
import org.resfas.api.Problem;
import org.resfas.api.WellControl;

/** Decides, as the iteration goes, whether each well is on its rate or on its pressure limit. */
public final class Wells {
  /** How far the iterate can be trusted. */
  public enum Trust {
    LITTLE,
    ROUGHLY,
    FULLY
  }

  private enum Mode {
    RATE("its rate"),
    PRESSURE("its pressure limit"),
    STOPPED("zero rate, since it would flow the wrong way at its pressure limit");

    final String phrase;

    Mode(String phrase) {
      this.phrase = phrase;
    }
  }

  /** A well that has switched this often waits for a solved equation, so that it cannot flutter. */
  private static final int HASTY_SWITCHES = 3;

  private final Equation equation;
  private final Network network;
  private final Problem problem;
  private final BiConsumer<Event.Kind, String> events;
  private final Mode[] modes;
  private final int[] switches;
  private DoubleUnaryOperator potential = DoubleUnaryOperator.identity();

  public Wells(Equation equation, Problem problem, BiConsumer<Event.Kind, String> events) {
    this.equation = equation;
    this.problem = problem;
    this.events = events;
    network = equation.network;
    modes = new Mode[network.grid.wellCount()];
    switches = new int[modes.length];
    for (int well = 0; well < modes.length; well++) {
      boolean onRate = sign(well) != 0 && Double.isFinite(control(well).rate());
      modes[well] = onRate ? Mode.RATE : Mode.PRESSURE;
    }
  }

  /** Writes the present modes into the equation, and a function of each held pressure into p. */
  public void impose(double[] p, DoubleUnaryOperator potential) {
    this.potential = potential;
    for (int well = 0; well < modes.length; well++) {
      impose(p, well);
    }
  }

  /** Gives each well on rate the pressure at which its cells, as last evaluated, take that rate. */
  public void balance(double[] p) {
    for (int well = 0; well < modes.length; well++) {
      int node = network.wellNode(well);
      double conductance = conductance(node);
      if (modes[well] != Mode.PRESSURE && conductance > 0) {
        p[node] += (equation.sources[node] - equation.injection(node)) / conductance;
      }
    }
  }

  /** Switches the wells whose mode the last evaluation refutes. Returns whether there were any. */
  public boolean review(double[] p, Trust trust, double rateTolerance) {
    boolean any = false;
    for (int well = 0; well < modes.length; well++) {
      if (sign(well) != 0 && (trust == Trust.FULLY || switches[well] < HASTY_SWITCHES)) {
        Mode wanted = wantedMode(p, well, trust, rateTolerance);
        if (wanted != modes[well]) {
          change(p, well, wanted);
          any = true;
        }
      }
    }
    return any;
  }

  /**
   * The pressure of a closed region with a surplus rises, and with a deficit falls. Puts the well
   * whose limit it meets first on that limit, and returns whether there is one.
   */
  boolean relieve(double[] p, double surplus, IntPredicate inRegion) {
    int first = -1;
    for (int well = 0; well < modes.length; well++) {
      boolean ahead = sign(well) * surplus * (modes[well] == Mode.RATE ? 1 : -1) > 0;
      if (ahead
          && modes[well] != Mode.PRESSURE
          && Double.isFinite(control(well).pressure())
          && inRegion.test(network.wellNode(well))) {
        first = first < 0 || surplus * (limit(well) - limit(first)) < 0 ? well : first;
      }
    }
    if (first >= 0) {
      change(p, first, Mode.PRESSURE);
    }
    return first >= 0;
  }

  /** Returns the bottom-hole pressures; NaN where no perforation is open. */
  public double[] pressures(double[] p) {
    double[] pressures = new double[modes.length];
    for (int well = 0; well < modes.length; well++) {
      int node = network.wellNode(well);
      pressures[well] = conductance(node) > 0 ? p[node] : Double.NaN;
    }
    return pressures;
  }

  /** Returns the rates of the last evaluation, positive for production. */
  public double[] rates() {
    double[] rates = new double[modes.length];
    for (int well = 0; well < modes.length; well++) {
      rates[well] = 0 - equation.injection(network.wellNode(well));
    }
    return rates;
  }

  private Mode wantedMode(double[] p, int well, Trust trust, double rateTolerance) {
    int node = network.wellNode(well);
    double target = control(well).rate();
    double beyond = sign(well) * (p[node] - limit(well));
    if (modes[well] == Mode.RATE) {
      // At once, since there may be no solution at this rate.
      return beyond > 0 ? Mode.PRESSURE : Mode.RATE;
    } else if (trust == Trust.LITTLE) {
      return modes[well];
    } else if (modes[well] == Mode.STOPPED) {
      return beyond < 0 ? Mode.PRESSURE : Mode.STOPPED;
    }
    double rate = sign(well) * equation.injection(node);
    return rate > target + rateTolerance
        ? Mode.RATE
        : rate < -rateTolerance ? Mode.STOPPED : Mode.PRESSURE;
  }

  private void change(double[] p, int well, Mode mode) {
    modes[well] = mode;
    switches[well]++;
    impose(p, well);
    events.accept(Event.Kind.WELL_SWITCH, "well " + well + " is now on " + mode.phrase);
  }

  private void impose(double[] p, int well) {
    int node = network.wellNode(well);
    equation.held.set(node, modes[well] == Mode.PRESSURE);
    equation.sources[node] = modes[well] == Mode.RATE ? sign(well) * control(well).rate() : 0;
    if (modes[well] == Mode.PRESSURE) {
      p[node] = control(well).kind() == WellControl.Kind.SHUT ? 0 : limit(well);
    }
  }

  private double conductance(int node) {
    double sum = 0;
    for (int half : network.graph.incidence().get(node)) {
      sum += equation.fluxes.conductance(half / 2);
    }
    return sum;
  }

  private double limit(int well) {
    double pressure = control(well).pressure();
    return Double.isFinite(pressure) ? potential.applyAsDouble(pressure) : pressure;
  }

  /** Returns 1 for an injector, -1 for a producer, and 0 for a well that never switches. */
  private int sign(int well) {
    return switch (control(well).kind()) {
      case INJECTION -> 1;
      case PRODUCTION -> -1;
      case PRESSURE, SHUT -> 0;
    };
  }

  private WellControl control(int well) {
    return problem.wellControl(well);
  }
}
