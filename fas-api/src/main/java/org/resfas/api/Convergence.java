package org.resfas.api;

import java.util.List;

/** How an iteration went. Immutable; hosts do not implement it. */
public interface Convergence {
  /** Returns why the iteration stopped. */
  Status status();

  /** Returns whether the status is {@link Status#CONVERGED}. */
  default boolean converged() {
    return status() == Status.CONVERGED;
  }

  /** Returns the reason for the status, in words. */
  String message();

  /** Returns the number of cycles or steps, those of fallbacks included. */
  int iterations();

  /** Returns the 2-norm of the final residual. */
  double residualNorm();

  /** Returns that norm over the one which the relative tolerance refers to. */
  double relativeResidual();

  /** Returns the relative residual at the start and after each iteration. */
  double[] residualHistory();

  /** Returns, for each entry of the residual history, the seconds since the solve began. */
  double[] timeHistory();

  /** Returns refreshes, fallbacks and well switches, in order. */
  List<Event> events();
}
