package org.resfas.internal.discretization;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.resfas.api.Event;
import org.resfas.api.Problem;
import org.resfas.api.WellControl.Mode;
import org.resfas.internal.cycle.Equation;
import org.resfas.internal.stopping.Interval;
import org.resfas.internal.twopoint.TwoPointOperator;

/** Keeps the wells' modes and valves in step with the iterate, and the equation with those. */
public final class Wells {
  /** A mode, or a well's valves, that changed this often wait for a solved equation. */
  private static final int HASTY_CHANGES = 12;

  /**
   * A rate is taken to be off by this share of the residual, and twice as much after each switch.
   */
  private static final double NOISE = 0.3;

  private final Equation equation;
  private final TwoPointOperator operator;
  private final GridLayout layout;
  private final BiConsumer<Event.Kind, String> events;
  private final List<WellState> wells;
  private final int[] switches;
  private final int[] turns;
  private double overshoot;

  public Wells(
      Discretization discretization, Problem problem, BiConsumer<Event.Kind, String> events) {
    equation = discretization.equation;
    operator = discretization.operator;
    layout = discretization.layout;
    this.events = events;
    switches = new int[problem.grid().wellCount()];
    turns = new int[switches.length];
    wells =
        IntStream.range(0, switches.length)
            .mapToObj(number -> new WellState(discretization, problem, number))
            .toList();
  }

  List<WellState> all() {
    return wells;
  }

  /** Writes the present modes into the equation, with a function of each given pressure. */
  public void impose(DoubleUnaryOperator potential) {
    for (WellState well : wells) {
      double pressure = well.control.pressure();
      boolean given = Double.isFinite(pressure) && well.mode != Mode.SHUT;
      well.limit = given ? potential.applyAsDouble(pressure) : pressure;
    }
    impose();
  }

  /** Gives each well that is not held the pressure at which its cells take its rate. */
  public void balance() {
    operator.rescale(equation.x());
    wells.forEach(WellState::balance);
  }

  /**
   * Changes the modes and valves that the iterate refutes. Returns whether there were any.
   *
   * @param solved whether the present equation is solved
   */
  public boolean review(boolean solved) {
    double noise = (solved ? 0 : NOISE) * equation.residualNorm() / Math.sqrt(wells.size());
    boolean any = false;
    overshoot = 0;
    for (WellState well : wells) {
      if ((solved || turns[well.number] < HASTY_CHANGES) && well.reviewValves()) {
        turns[well.number]++;
        any = true;
      }
      Mode wanted =
          solved && well.claimsTie()
              ? Mode.RATE
              : well.wantedMode(Math.scalb(noise, switches[well.number]));
      // Wells that switch together can go round in a circle; one at a time, the first, cannot.
      if (wanted != well.mode && ((solved && !any) || switches[well.number] < HASTY_CHANGES)) {
        overshoot = well.mode == Mode.RATE ? Math.max(overshoot, well.overshoot()) : overshoot;
        change(well, wanted);
        any = true;
      }
    }
    if (any) {
      impose();
    }
    return any;
  }

  /**
   * The pressure of a closed region with a surplus rises, and with a deficit falls. Puts the well
   * whose limit it meets first on that limit, unless a valve opens. Returns whether either did.
   *
   * @param rows the region's, in rising order
   */
  public boolean relieve(int[] rows, double surplus) {
    if (openValves(rows, surplus)) {
      return true;
    }
    Optional<WellState> first =
        wells.stream()
            .filter(well -> !well.isHeld() && Double.isFinite(well.limit))
            .filter(well -> well.sign * surplus * (well.mode == Mode.RATE ? 1 : -1) > 0)
            .filter(well -> Arrays.binarySearch(rows, well.row) >= 0)
            .min(Comparator.comparingDouble(well -> Math.signum(surplus) * well.limit));
    if (first.isPresent()) {
      change(first.get(), Mode.PRESSURE);
      impose();
    }
    return first.isPresent();
  }

  /** Returns the bottom-hole pressures; NaN where no perforation is open. */
  public double[] pressures() {
    equation.residual();
    return wells.stream()
        .mapToDouble(well -> well.conductance() > 0 ? equation.x()[well.row] : Double.NaN)
        .toArray();
  }

  /** Returns whether any well can change its mode or its valves. */
  public boolean maySwitch() {
    return wells.stream()
        .anyMatch(
            well ->
                well.sign != 0 && (Double.isFinite(well.limit) || !well.control.allowsCrossflow()));
  }

  /** Returns the range of the given pressures and the finite limits. */
  public Interval limits() {
    return wells.stream()
        .filter(well -> well.mode != Mode.SHUT && Double.isFinite(well.limit))
        .map(well -> new Interval(well.limit, well.limit))
        .reduce(Interval.EMPTY, Interval::join);
  }

  /**
   * Returns by how much, at most, the wells that the last review took off their rate had passed
   * their limits.
   */
  public double overshoot() {
    return overshoot;
  }

  public Mode[] modes() {
    return wells.stream().map(well -> well.mode).toArray(Mode[]::new);
  }

  /** Returns the perforations whose valves are closed. */
  public BitSet closedValves() {
    BitSet closed = new BitSet();
    wells.forEach(well -> well.closedPerforations().forEach(closed::set));
    return closed;
  }

  /** Closes the valves of some perforations, before anything is solved. */
  public void closeValves(BitSet perforations) {
    for (WellState well : wells) {
      int first = layout.grid.firstPerforation(well.number);
      perforations.get(first, layout.grid.firstPerforation(well.number + 1)).stream()
          .forEach(valve -> well.setValve(first + valve, true));
    }
  }

  /** Opens the valves on a region's border that would carry its surplus, and says if any did. */
  private boolean openValves(int[] rows, double surplus) {
    boolean any = false;
    for (WellState well : wells) {
      boolean inside = Arrays.binarySearch(rows, well.row) >= 0;
      for (int p : well.closedPerforations().toArray()) {
        int row = layout.rowOf[layout.grid.perforationCell(p)];
        if (Arrays.binarySearch(rows, row) >= 0 != inside && well.sign * surplus > 0 == inside) {
          well.setValve(p, false);
          equation.editB();
          any = true;
        }
      }
    }
    return any;
  }

  private void impose() {
    for (WellState well : wells) {
      equation.editB()[well.row] = well.source();
      if (well.isHeld()) {
        equation.editX()[well.row] = well.limit;
      }
    }
    operator.hold(wells.stream().filter(WellState::isHeld).mapToInt(well -> well.row).toArray());
  }

  private void change(WellState well, Mode mode) {
    switches[well.number]++;
    well.mode = mode;
    String phrase =
        mode == Mode.STOPPED
            ? "zero rate, since it would flow the wrong way at its pressure limit"
            : mode == Mode.RATE ? "its rate" : "its pressure limit";
    events.accept(Event.Kind.WELL_SWITCH, "well " + well.number + " is now on " + phrase);
  }
}
