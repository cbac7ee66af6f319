package org.resfas.simulator;

import org.resfas.api.Status;

/** A time step failed however it was cut. The simulation stands at the step's start. */
public final class StepFailedException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final Status status;

  StepFailedException(Status status, String message) {
    super(message);
    this.status = status;
  }

  /**
   * Returns why the last pressure solve failed, or {@link Status#STALLED} if something else did.
   */
  public Status status() {
    return status;
  }
}
