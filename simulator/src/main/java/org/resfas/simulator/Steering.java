package org.resfas.simulator;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.resfas.internal.adjoint.Tape;
import org.resfas.internal.schedule.Intervention;
import org.resfas.internal.schedule.Target;
import org.resfas.internal.schedule.Well;
import org.resfas.internal.simulation.ScheduleRun;
import org.resfas.internal.simulation.Simulator;

/** Checks what a caller asks of one well, and passes it on to a run. */
final class Steering {
  private final Simulator simulator;
  private final ScheduleRun run;
  private final Tape tape;
  private final int number;

  /** As it would be in the next time step, but for economic limits. */
  private final Well well;

  Steering(Simulator simulator, ScheduleRun run, Tape tape, String name) {
    this.tape = tape;
    this.simulator = simulator;
    this.run = run;
    number = number(simulator, name);
    // After the end nothing is left to change, but a loop that steers after each step may still
    // ask.
    List<Well> wells =
        run.plan().step(Math.min(run.finished(), simulator.steps().size() - 1)).wells();
    if (number >= wells.size()) {
      throw new IllegalArgumentException(
          "WELSPECS has not defined well " + name + " by the time " + run.state().time());
    }
    well = wells.get(number);
  }

  /** Returns a well's place in the order of WELSPECS. */
  static int number(Simulator simulator, String name) {
    int number = simulator.wellNames().indexOf(name);
    if (number < 0) {
      throw new IllegalArgumentException(
          "there is no well " + name + ": the deck has " + simulator.wellNames());
    }
    return number;
  }

  void setState(Well.State state) {
    if (state != Well.State.SHUT) {
      requireTarget();
      requirePerforation();
    }
    intervene(run.plan().of(number).with(state), state == Well.State.OPEN);
  }

  void setLimit(Limit limit, double value) {
    boolean injects = requireTarget().injects();
    check(limit, value, injects);
    intervene(run.plan().of(number).withLimit(injects, rate(limit), value), false);
  }

  void setTarget(boolean injects, Map<Limit, Double> limits) {
    if (limits.isEmpty()) {
      throw refusal("needs a limit on a rate or on its BHP");
    }
    requirePerforation();
    Map<Target.Rate, Double> rates = new EnumMap<>(Target.Rate.class);
    limits.forEach(
        (limit, value) -> {
          check(limit, value, injects);
          Target.Rate rate = rate(limit);
          if (rate != null) {
            rates.put(rate, value);
          }
        });
    Target target = Target.of(injects, rates, limits.get(Limit.BHP), simulator.reservoir().units());
    intervene(Intervention.opening(target), true);
  }

  void release() {
    intervene(Intervention.NONE, false);
  }

  private void intervene(Intervention intervention, boolean opens) {
    int steered = number;
    Consumer<ScheduleRun> change = any -> any.intervene(steered, intervention, opens);
    change.accept(run);
    tape.changed(change);
  }

  private void check(Limit limit, double value, boolean injects) {
    if (!(value >= 0 && Double.isFinite(value))) {
      throw refusal("needs a " + limit + " that is finite and not negative, but is given " + value);
    } else if (injects && (limit == Limit.ORAT || limit == Limit.LRAT)) {
      throw refusal("injects water, so it has no " + limit + "; its surface rate is WRAT");
    } else if (limit == Limit.ORAT && !simulator.hasOil()) {
      throw refusal("has no ORAT, since the deck has no oil");
    }
  }

  private Target requireTarget() {
    Target target = well.target();
    if (target == null) {
      throw refusal("has no control yet; make it a producer or an injector first");
    }
    return target;
  }

  private void requirePerforation() {
    if (well.wellIndices().isEmpty()) {
      throw refusal("has no open perforation at the time " + run.state().time());
    }
  }

  static Target.@Nullable Rate rate(Limit limit) {
    return limit == Limit.BHP ? null : Target.Rate.valueOf(limit.name());
  }

  private IllegalArgumentException refusal(String cause) {
    return new IllegalArgumentException("well " + well.name() + " " + cause);
  }
}
