package org.resfas.internal.runner.optimize;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.resfas.internal.deck.Wildcard;
import org.resfas.internal.input.InputException;
import org.resfas.simulator.ReservoirModel;

/**
 * The unknowns of an optimisation: one for each control in each period in which it applies. Each
 * runs from 0 to 1 over its control's range, so that rates and pressures weigh alike.
 *
 * @param ends the time at the end of each period
 */
public record ControlSpace(List<Control> controls, double[] ends, List<Unknown> unknowns)
    implements Serializable {
  /** Limits are rounded to this, so that a schedule holds just what was simulated. */
  private static final MathContext DIGITS = new MathContext(7);

  /** A control in a period, and the report steps of that period in which it applies. */
  public record Unknown(Control control, int period, List<Integer> reports)
      implements Serializable {
    /** Returns the limit that a value from 0 to 1 stands for. */
    public double limit(double x) {
      double exact = control.low() + x * range();
      double rounded = BigDecimal.valueOf(exact).round(DIGITS).doubleValue();
      return Math.max(control.low(), Math.min(control.high(), rounded));
    }

    double range() {
      return control.high() - control.low();
    }

    /** Returns the value nearest to a limit. */
    double scaled(double limit) {
      return Math.max(0, Math.min(1, (limit - control.low()) / range()));
    }
  }

  /** Matches patterns with a deck's wells, and divides its schedule. */
  public static ControlSpace of(ReservoirModel model, List<Control> patterns, int periods) {
    double[] times = model.reportTimes();
    int[] starts = divide(times, periods);
    List<Control> controls = new ArrayList<>();
    for (Control pattern : patterns) {
      for (Control control : matches(model, pattern)) {
        if (controls.stream().anyMatch(other -> other.name().equals(control.name()))) {
          throw new InputException("--control gives " + control.name() + " twice");
        }
        controls.add(control);
      }
    }
    List<Unknown> unknowns = new ArrayList<>();
    for (Control control : controls) {
      for (int period = 0; period < periods; period++) {
        List<Integer> reports =
            IntStream.range(starts[period], starts[period + 1])
                .filter(report -> control.appliesAt(model, report))
                .boxed()
                .toList();
        if (!reports.isEmpty()) {
          unknowns.add(new Unknown(control, period, reports));
        }
      }
    }
    double[] ends = Arrays.stream(starts).skip(1).mapToDouble(next -> times[next - 1]).toArray();
    return new ControlSpace(controls, ends, unknowns);
  }

  /** Returns a control's limit in each period; NaN where it does not apply. */
  public double[] limits(Control control, double[] x) {
    double[] limits = new double[ends.length];
    Arrays.fill(limits, Double.NaN);
    IntStream.range(0, x.length)
        .filter(i -> unknowns.get(i).control.equals(control))
        .forEach(i -> limits[unknowns.get(i).period] = unknowns.get(i).limit(x[i]));
    return limits;
  }

  /** Returns the numbers of the unknowns that apply in a report step. */
  List<Integer> at(int report) {
    return IntStream.range(0, unknowns.size())
        .filter(i -> unknowns.get(i).reports.contains(report))
        .boxed()
        .toList();
  }

  private static List<Control> matches(ReservoirModel model, Control pattern) {
    List<String> wells =
        model.wells().stream().filter(well -> Wildcard.matches(pattern.well(), well)).toList();
    if (wells.isEmpty()) {
      throw new InputException(
          "--control " + pattern.name() + " matches no well: the deck has " + model.wells());
    }
    int reports = model.reportTimes().length;
    List<Control> found =
        wells.stream()
            .map(pattern::of)
            .filter(one -> IntStream.range(0, reports).anyMatch(n -> one.appliesAt(model, n)))
            .toList();
    if (found.isEmpty()) {
      throw new InputException(
          "--control "
              + pattern.name()
              + " applies to none of "
              + wells
              + ": a well must be open, RATE is for injectors, and ORAT, WRAT and LRAT are for producers");
    }
    return found;
  }

  /** Returns the first report step of each period, and then the number of report steps. */
  private static int[] divide(double[] times, int periods) {
    if (periods < 1 || periods > times.length) {
      throw new InputException(
          "--periods must be from 1 to the deck's "
              + times.length
              + " report steps, but is "
              + periods);
    }
    int[] starts = new int[periods + 1];
    for (int period = 1; period <= periods; period++) {
      double goal = times[times.length - 1] * period / periods;
      int last = starts[period - 1];
      while (last < times.length - 1 - (periods - period)
          && times[last + 1] - goal < goal - times[last]) {
        last++;
      }
      starts[period] = last + 1;
    }
    return starts;
  }
}
