package org.resfas.internal.cycle;

import java.util.List;
import org.resfas.api.Convergence;
import org.resfas.api.Event;
import org.resfas.api.Status;

/** How a finished solve went. Results extend it by their values. */
public class ConvergenceReport implements Convergence {
  private final Status status;
  private final String message;
  private final double residualNorm;
  private final double relativeResidual;
  private final List<Double> residuals;
  private final List<Double> times;
  private final List<Event> events;

  ConvergenceReport(
      Status status,
      String message,
      double residualNorm,
      double relativeResidual,
      List<Double> residuals,
      List<Double> times,
      List<Event> events) {
    this.status = status;
    this.message = message;
    this.residualNorm = residualNorm;
    this.relativeResidual = relativeResidual;
    this.residuals = List.copyOf(residuals);
    this.times = List.copyOf(times);
    this.events = List.copyOf(events);
  }

  protected ConvergenceReport(ConvergenceReport other) {
    this(
        other.status,
        other.message,
        other.residualNorm,
        other.relativeResidual,
        other.residuals,
        other.times,
        other.events);
  }

  @Override
  public Status status() {
    return status;
  }

  @Override
  public String message() {
    return message;
  }

  @Override
  public int iterations() {
    return Math.max(0, residuals.size() - 1);
  }

  @Override
  public double residualNorm() {
    return residualNorm;
  }

  @Override
  public double relativeResidual() {
    return relativeResidual;
  }

  @Override
  public double[] residualHistory() {
    return residuals.stream().mapToDouble(Double::doubleValue).toArray();
  }

  @Override
  public double[] timeHistory() {
    return times.stream().mapToDouble(Double::doubleValue).toArray();
  }

  @Override
  public List<Event> events() {
    return events;
  }

  @Override
  public String toString() {
    return status + " (" + message + ")";
  }
}
