package org.resfas.simulator;

import java.util.Optional;
import org.resfas.api.Convergence;

/** The work of a simulation, up to some moment. Immutable; hosts do not implement it. */
public interface Statistics {
  /** Returns the number of time steps that were accepted. */
  int timeSteps();

  /** Returns how often a time step was tried again, shorter. */
  int cuts();

  /** Returns the iterations of all pressure solves, failed ones included. */
  int iterations();

  /** Returns the time that the pressure solver took to set itself up. */
  double setupSeconds();

  /** Returns the time of all pressure solves. */
  double solveSeconds();

  /** Returns the last pressure solve of the last time step. */
  Optional<Convergence> lastSolve();
}
