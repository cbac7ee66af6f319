package org.resfas.api;

import java.util.Map;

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

  /** As {@link #gradient(Result, Map, Monitor)}, without a monitor. */
  default Gradient gradient(Result result, Map<Gradient.Output, double[]> derivatives) {
    return gradient(result, derivatives, Monitor.NONE);
  }

  /**
   * Returns the derivatives of an objective by all parameters of the problem that a result solves,
   * from one solve with the transposed Jacobian. Other solves may have come in between.
   *
   * @param derivatives of the objective, by each entry of the outputs that it depends on
   * @throws IllegalArgumentException if the result did not converge or is on another {@link Grid}
   *     object, an array has the wrong length or a value that is not finite, the objective depends
   *     on a pressure that nothing fixes, or a law has no finite derivative at the result
   * @throws IllegalStateException if the solver is closed
   */
  default Gradient gradient(
      Result result, Map<Gradient.Output, double[]> derivatives, Monitor monitor) {
    throw new UnsupportedOperationException("this provider does not compute gradients");
  }

  /** Describes the levels that the solver works on. */
  Hierarchy hierarchy();

  /**
   * Returns an independent solver on the present hierarchy, which gives the bits that this one
   * would. A later refresh of either leaves the other as it is. The copy takes next to no time or
   * memory until it solves, and is closed on its own.
   *
   * @throws IllegalStateException if the solver is closed
   */
  default PressureSolver copy() {
    throw new UnsupportedOperationException("this provider's solvers cannot be copied");
  }

  /** Ends the solver's own threads, and waits for them. A host's executor is left running. */
  @Override
  void close();
}
