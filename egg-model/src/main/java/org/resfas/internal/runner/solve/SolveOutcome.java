package org.resfas.internal.runner.solve;

import java.util.List;
import org.resfas.api.Convergence;
import org.resfas.api.Event;
import org.resfas.api.Status;

/** How the iteration ended; see {@link Convergence}. It holds on to nothing of the solver. */
public record SolveOutcome(
    Status status,
    String message,
    int iterations,
    double relativeResidual,
    double[] residualHistory,
    double[] timeHistory,
    List<Event> events) {
  /** Copies what a result tells. */
  public static SolveOutcome of(Convergence result) {
    return new SolveOutcome(
        result.status(),
        result.message(),
        result.iterations(),
        result.relativeResidual(),
        result.residualHistory(),
        result.timeHistory(),
        result.events());
  }
}
