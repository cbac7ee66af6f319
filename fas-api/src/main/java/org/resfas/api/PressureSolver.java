package org.resfas.api;

/**
 * A solver that is set up for one grid. Several threads may solve on it at once. A solve that
 * fails, throws or is cancelled leaves it usable. Hosts do not implement it.
 */
public interface PressureSolver extends AutoCloseable {
  /** Solves a problem on the grid that this solver was set up for. */
  default Result solve(Problem problem) {
    return solve(problem, Monitor.NONE);
  }

  /**
   * Solves a problem on the grid that this solver was set up for, under a monitor.
   *
   * @throws IllegalArgumentException if the problem is on another {@link Grid} object, or a host's
   *     law or accumulation gives a value that is not allowed at the start
   * @throws IllegalStateException if the solver is closed
   */
  Result solve(Problem problem, Monitor monitor);

  /** Describes the levels that the solver works on. */
  Hierarchy hierarchy();

  /** Ends the solver's own threads, and waits for them. A host's executor is left running. */
  @Override
  void close();
}
