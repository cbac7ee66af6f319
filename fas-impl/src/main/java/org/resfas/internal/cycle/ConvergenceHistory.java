package org.resfas.internal.cycle;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.resfas.api.Event;
import org.resfas.api.Monitor;
import org.resfas.api.Option;
import org.resfas.api.SolverOptions;
import org.resfas.api.Status;
import org.resfas.internal.log.Log;

/** The history of one solve, and its limits. */
public final class ConvergenceHistory {
  private static final Log LOG = Log.of(ConvergenceHistory.class);

  private final SolverOptions options;
  private final Monitor monitor;
  private final long start = System.nanoTime();
  private final List<Double> residuals = new ArrayList<>();
  private final List<Double> times = new ArrayList<>();
  private final List<Event> events = new ArrayList<>();
  private double reference = 1;

  public ConvergenceHistory(SolverOptions options, Monitor monitor) {
    this.options = options;
    this.monitor = monitor;
  }

  /** Sets the norm that residuals are relative to. */
  public void referTo(double norm) {
    reference = norm;
  }

  /** Records the residual at the start, or after an iteration. */
  public void record(double norm) {
    residuals.add(relative(norm));
    times.add(seconds());
    LOG.debug("iteration {}: relative residual {}", iterations(), relative(norm));
    monitor.onIteration(iterations(), relative(norm));
  }

  public void note(Event.Kind kind, String message) {
    events.add(new Event(kind, iterations(), message));
    LOG.debug("{}: {}", kind, message);
  }

  public int iterations() {
    return Math.max(0, residuals.size() - 1);
  }

  /** Returns why no further iteration may be made, if so. */
  public Optional<Status> limit() {
    if (Thread.currentThread().isInterrupted() || monitor.isCancelled()) {
      return Optional.of(Status.CANCELLED);
    } else if (iterations() >= options.get(Option.MAX_ITERATIONS)) {
      return Optional.of(Status.ITERATION_LIMIT);
    } else if (seconds() >= options.get(Option.MAX_SECONDS)) {
      return Optional.of(Status.TIME_LIMIT);
    }
    return Optional.empty();
  }

  /** Returns the record of a solve that ended at the given residual; the details may be empty. */
  public ConvergenceReport close(Status status, String details, double norm) {
    String message =
        String.format(
            Locale.ROOT,
            "%s: relative residual %.2e after %d iterations%s",
            reason(status),
            relative(norm),
            iterations(),
            details.isEmpty() ? "" : "; " + details);
    return new ConvergenceReport(status, message, norm, relative(norm), residuals, times, events);
  }

  private static String reason(Status status) {
    return switch (status) {
      case CONVERGED -> "converged";
      case ITERATION_LIMIT -> "the iteration limit was reached";
      case TIME_LIMIT -> "the time limit was reached";
      case CANCELLED -> "the solve was cancelled";
      case STALLED -> "the residual stopped falling";
      case DIVERGED -> "the iteration diverged";
      case NO_SOLUTION ->
          "the sources are too strong: permeability vanishes before the rock can carry them";
      case UNBALANCED_SOURCES -> "a closed region's sources do not balance";
      case ROUNDING_LIMIT -> "rounding limits the accuracy";
      case UNSUITABLE_MATRIX -> "the matrix is too unlike a pressure matrix";
    };
  }

  private double relative(double norm) {
    return norm == 0 ? 0 : norm / reference;
  }

  private double seconds() {
    return (System.nanoTime() - start) * 1e-9;
  }
}
