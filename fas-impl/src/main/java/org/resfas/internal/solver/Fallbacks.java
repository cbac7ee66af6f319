package org.resfas.internal.solver;

import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.resfas.api.Event;
import org.resfas.api.Status;
import org.resfas.internal.cycle.ConvergenceHistory;
import org.resfas.internal.cycle.Iteration;
import org.resfas.internal.cycle.Scheme;

/**
 * What is tried, in turn, when a method has stalled or diverged. A remedy earns its place by
 * solving some problem of the long sweep that all the others miss.
 */
final class Fallbacks {
  private static final int STAGE_PATIENCE = 5;
  private static final double STAGE_TOLERANCE = 1e-5;

  private final Iteration iteration;
  private final PressureSystem system;
  private final Schemes schemes;
  private final ConvergenceHistory history;
  private final Start start;
  private final PressureCriterion rule;

  /** The best of the iterates that the attempts have ended on, and its residual. */
  private double[] best = {};

  private double least = Double.POSITIVE_INFINITY;

  private record Remedy(String name, Supplier<Status> attempt) {}

  Fallbacks(
      Iteration iteration,
      PressureSystem system,
      Schemes schemes,
      ConvergenceHistory history,
      Start start,
      PressureCriterion rule) {
    this.iteration = iteration;
    this.system = system;
    this.schemes = schemes;
    this.history = history;
    this.start = start;
    this.rule = rule;
  }

  /** Returns whether another method might succeed where one ended like this. */
  static boolean mayRecover(Status status) {
    return status == Status.STALLED || status == Status.DIVERGED;
  }

  /** Unless one converges, it leaves the best iterate of all. */
  Status run(Status failure) {
    Status status = failure;
    for (Remedy remedy : remedies()) {
      if (mayRecover(status)) {
        remember();
        String verb = status.name().toLowerCase(Locale.ROOT);
        history.note(Event.Kind.FALLBACK, "the iteration " + verb + "; turning to " + remedy.name);
        status = remedy.attempt.get();
      }
    }
    if (status != Status.CONVERGED
        && best.length > 0
        && !(system.equation.residualNorm() <= least)) {
      system.equation.setX(best);
      system.pose();
    }
    return status;
  }

  /** Each goes on from the best iterate of the last, unless it begins again. */
  private List<Remedy> remedies() {
    return List.of(
        new Remedy("Newton-Krylov with local solves", () -> goOn(schemes.globalizedNewton())),
        new Remedy("exact Newton with limited steps", () -> goOn(schemes.limitedNewton())),
        new Remedy("exact Newton with a line search", () -> goOn(schemes.searchingNewton())),
        new Remedy("limited Newton steps from the start", () -> again(schemes.limitedNewton())),
        new Remedy("continuation from the linear problem", this::continuation));
  }

  private Status goOn(Scheme scheme) {
    return iteration.run(scheme, system, system, rule, history);
  }

  private Status again(Scheme scheme) {
    start.apply();
    return goOn(scheme);
  }

  private Status continuation() {
    start.apply();
    PressureCriterion rough = rule.loosened(STAGE_TOLERANCE);
    return Continuation.run(
        system,
        last ->
            iteration.run(
                schemes.newton(rule.target()).withPatience(STAGE_PATIENCE),
                system,
                system,
                last ? rule : rough,
                history));
  }

  private void remember() {
    if (system.equation.residualNorm() < least) {
      least = system.equation.residualNorm();
      best = system.equation.x().clone();
    }
  }
}
