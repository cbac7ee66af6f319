package org.resfas.internal.economics;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.resfas.internal.schedule.Economics;
import org.resfas.internal.schedule.Schedule;
import org.resfas.internal.schedule.Well;

/** The wells of a report step, less what economic limits have closed. Immutable. */
public final class Closures {
  /** Before the first report step. */
  public static final Closures NONE =
      new Closures(new Schedule.Step(0, List.of(), Map.of(), 0), 0, Map.of(), List.of());

  /** The share of its time by which a test may come early, since times are rounded sums. */
  private static final double ROUNDING = 1e-12;

  private final Schedule.Step step;
  private final double start;
  private final Map<Integer, Closure> byWell;
  private final List<Well> wells;

  private Closures(
      Schedule.Step step, double start, Map<Integer, Closure> byWell, List<Well> wellsBefore) {
    this.step = step;
    this.start = start;
    this.byWell = byWell;
    List<Well> inForce = new ArrayList<>(step.wells());
    step.economics()
        .forEach(
            (number, economics) ->
                inForce.set(number, of(number).applyTo(inForce.get(number), economics)));
    wells = inForce.equals(wellsBefore) ? wellsBefore : List.copyOf(inForce);
  }

  /** Returns the closures at the start of the next report step, without what the deck reopens. */
  public Closures enter(Schedule.Step next) {
    Map<Integer, Closure> kept = new HashMap<>();
    next.economics()
        .forEach(
            (number, economics) -> {
              Closure closure = of(number).after(economics);
              Economics.Testing testing = economics.testing();
              boolean countAnew = testing != null && testing.since() == step.end();
              kept.put(number, countAnew ? closure.withTests(closure.lastTest(), 0) : closure);
            });
    return new Closures(next, step.end(), kept, wells);
  }

  /** Returns the closures in the same report step, whose wells a caller has changed. */
  public Closures under(Schedule.Step changed) {
    return new Closures(changed, start, byWell, wells);
  }

  /** Returns the closures after a caller has opened a well, as WELOPEN would. */
  public Closures reopen(int number) {
    Map<Integer, Closure> next = new HashMap<>(byWell);
    next.computeIfPresent(
        number, (same, closure) -> closure.isClosed() ? closure.lifted() : closure);
    return with(next);
  }

  /** Returns the wells in force. It is the same list for as long as they do not change. */
  public List<Well> wells() {
    return wells;
  }

  /**
   * Applies the limits at the end of a time step, and returns this if nothing closes.
   *
   * @param rates those of an open producer, by its place in {@link #wells}
   * @param announce takes a sentence about each closure
   */
  public Closures review(double time, IntFunction<Rates> rates, Consumer<String> announce) {
    Map<Integer, Closure> next = new HashMap<>(byWell);
    step.economics()
        .forEach(
            (number, economics) ->
                next.put(
                    number,
                    new EconomicLimits(wells.get(number), economics, time, announce)
                        .enforce(of(number), () -> rates.apply(number))));
    return with(next);
  }

  /** Returns the time of the next well test, which is not before this report step, or infinity. */
  public double nextTest() {
    return step.economics().entrySet().stream()
        .mapToDouble(entry -> nextTest(entry.getKey(), entry.getValue()))
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /**
   * Makes the tests that are due, and returns this if there is none.
   *
   * @param probe gives the rates that a producer would have now
   * @param announce takes a sentence about each well that reopens
   */
  public Closures test(double time, Function<Well, Rates> probe, Consumer<String> announce) {
    Map<Integer, Closure> next = new HashMap<>(byWell);
    step.economics()
        .forEach(
            (number, economics) -> {
              if (nextTest(number, economics) <= time * (1 + ROUNDING)) {
                Well well = step.wells().get(number);
                Closure tested = of(number).withTests(time, of(number).tests() + 1);
                Closure found = trial(well, economics, tested.lifted(), probe);
                next.put(number, found.isClosed() ? tested : found);
                if (!found.isClosed()) {
                  announce.accept(
                      "well "
                          + well.name()
                          + " passes its test at time "
                          + EconomicLimits.brief(time)
                          + ", and is open again");
                }
              }
            });
    return with(next);
  }

  /** Lets a well flow, and again after each workover, until it is closed or keeps its limits. */
  private static Closure trial(
      Well scheduled, Economics economics, Closure closure, Function<Well, Rates> probe) {
    Well well = closure.applyTo(scheduled, economics);
    Closure found =
        new EconomicLimits(well, economics, closure.lastTest(), message -> {})
            .enforce(closure, () -> probe.apply(well));
    return found.isClosed() || found.equals(closure)
        ? found
        : trial(scheduled, economics, found, probe);
  }

  private double nextTest(int number, Economics economics) {
    return Math.max(start, of(number).nextTest(step.wells().get(number), economics));
  }

  private Closure of(int number) {
    return byWell.getOrDefault(number, Closure.NONE);
  }

  private Closures with(Map<Integer, Closure> next) {
    return next.equals(byWell) ? this : new Closures(step, start, next, wells);
  }
}
