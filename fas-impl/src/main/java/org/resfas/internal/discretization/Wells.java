package org.resfas.internal.discretization;

import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.resfas.api.Event;
import org.resfas.api.Problem;
import org.resfas.api.WellControl;
import org.resfas.internal.cycle.Equation;
import org.resfas.internal.twopoint.TwoPointOperator;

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
  private final TwoPointOperator operator;
  private final GridLayout layout;
  private final Problem problem;
  private final BiConsumer<Event.Kind, String> events;
  private final Mode[] modes;
  private final int[] switches;
  private DoubleUnaryOperator potential = DoubleUnaryOperator.identity();

  public Wells(
      Discretization discretization, Problem problem, BiConsumer<Event.Kind, String> events) {
    equation = discretization.equation;
    operator = discretization.operator;
    this.problem = problem;
    this.events = events;
    layout = discretization.layout;
    modes = new Mode[layout.grid.wellCount()];
    switches = new int[modes.length];
    for (int well = 0; well < modes.length; well++) {
      boolean onRate = sign(well) != 0 && Double.isFinite(control(well).rate());
      modes[well] = onRate ? Mode.RATE : Mode.PRESSURE;
    }
  }

  /** Writes the present modes into the equation, with a function of each held pressure. */
  public void impose(DoubleUnaryOperator potential) {
    this.potential = potential;
    for (int well = 0; well < modes.length; well++) {
      int row = layout.wellRow(well);
      equation.editB()[row] = modes[well] == Mode.RATE ? sign(well) * control(well).rate() : 0;
      if (modes[well] == Mode.PRESSURE) {
        equation.editX()[row] = control(well).kind() == WellControl.Kind.SHUT ? 0 : limit(well);
      }
    }
    operator.hold(
        IntStream.range(0, modes.length)
            .filter(well -> modes[well] == Mode.PRESSURE)
            .map(layout::wellRow)
            .toArray());
  }

  /** Gives each well on rate the pressure at which its cells take that rate. */
  public void balance() {
    double[] changes = new double[modes.length];
    for (int well = 0; well < modes.length; well++) {
      double conductance = conductance(well);
      if (modes[well] != Mode.PRESSURE && conductance > 0) {
        changes[well] = (equation.b()[layout.wellRow(well)] - injection(well)) / conductance;
      }
    }
    for (int well = 0; well < modes.length; well++) {
      if (changes[well] != 0) {
        equation.editX()[layout.wellRow(well)] += changes[well];
      }
    }
  }

  /** Switches the wells whose mode the iterate refutes. Returns whether there were any. */
  public boolean review(Trust trust, double rateTolerance) {
    boolean any = false;
    for (int well = 0; well < modes.length; well++) {
      if (sign(well) != 0 && (trust == Trust.FULLY || switches[well] < HASTY_SWITCHES)) {
        Mode wanted = wantedMode(well, trust, rateTolerance);
        if (wanted != modes[well]) {
          change(well, wanted);
          any = true;
        }
      }
    }
    if (any) {
      impose(potential);
    }
    return any;
  }

  /**
   * The pressure of a closed region with a surplus rises, and with a deficit falls. Puts the well
   * whose limit it meets first on that limit, and returns whether there is one.
   */
  public boolean relieve(NullSpace.Imbalance imbalance) {
    double surplus = imbalance.surplus();
    int first = -1;
    for (int well = 0; well < modes.length; well++) {
      boolean ahead = sign(well) * surplus * (modes[well] == Mode.RATE ? 1 : -1) > 0;
      if (ahead
          && modes[well] != Mode.PRESSURE
          && Double.isFinite(control(well).pressure())
          && Arrays.binarySearch(imbalance.rows(), layout.wellRow(well)) >= 0) {
        first = first < 0 || surplus * (limit(well) - limit(first)) < 0 ? well : first;
      }
    }
    if (first >= 0) {
      change(first, Mode.PRESSURE);
      impose(potential);
    }
    return first >= 0;
  }

  /** Returns the bottom-hole pressures; NaN where no perforation is open. */
  public double[] pressures() {
    return IntStream.range(0, modes.length)
        .mapToDouble(
            well -> conductance(well) > 0 ? equation.x()[layout.wellRow(well)] : Double.NaN)
        .toArray();
  }

  /** Returns the rates, positive for production. */
  public double[] rates() {
    return IntStream.range(0, modes.length).mapToDouble(well -> 0 - injection(well)).toArray();
  }

  private Mode wantedMode(int well, Trust trust, double rateTolerance) {
    double target = control(well).rate();
    double beyond = sign(well) * (equation.x()[layout.wellRow(well)] - limit(well));
    if (modes[well] == Mode.RATE) {
      // At once, since there may be no solution at this rate.
      return beyond > 0 ? Mode.PRESSURE : Mode.RATE;
    } else if (trust == Trust.LITTLE) {
      return modes[well];
    } else if (modes[well] == Mode.STOPPED) {
      return beyond < 0 ? Mode.PRESSURE : Mode.STOPPED;
    }
    double rate = sign(well) * injection(well);
    return rate > target + rateTolerance
        ? Mode.RATE
        : rate < -rateTolerance ? Mode.STOPPED : Mode.PRESSURE;
  }

  private void change(int well, Mode mode) {
    modes[well] = mode;
    switches[well]++;
    events.accept(Event.Kind.WELL_SWITCH, "well " + well + " is now on " + mode.phrase);
  }

  /** Returns what a well gives to its cells. */
  private double injection(int well) {
    return operator.edges().outflow(layout.wellRow(well), equation.evaluatedX());
  }

  private double conductance(int well) {
    return operator.edges().nodeConductance(layout.wellRow(well), equation.evaluatedX());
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
