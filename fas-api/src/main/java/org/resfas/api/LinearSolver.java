package org.resfas.api;

/**
 * A solver for A x = b that is set up for one matrix at a time. Any thread may call it, and calls
 * take turns. A solve that fails leaves it usable. Hosts do not implement it.
 *
 * <p>Its methods throw {@link IllegalArgumentException} for a vector of the wrong length or with a
 * value that is not finite, and {@link IllegalStateException} once it is closed.
 */
public interface LinearSolver extends AutoCloseable {
  /** The outcome of a solve. Residuals are b - A x with the host's own A, relative to b. */
  interface Solution extends Convergence {
    /** Returns a copy of x; after a failure, of the last iterate, which is no answer. */
    double[] values();

    /**
     * Returns this solution.
     *
     * @throws IllegalStateException with the status and its reason, unless it converged
     */
    default Solution requireConverged() {
      if (!converged()) {
        throw new IllegalStateException(status() + ": " + message());
      }
      return this;
    }
  }

  /** Solves from zero, to the tolerance of the set-up's options. */
  default Solution solve(double[] b) {
    return solve(b, new double[b.length], options(), Monitor.NONE);
  }

  /** Solves from a first guess. Of the options, the tolerances, limits and fallbacks apply. */
  Solution solve(double[] b, double[] firstGuess, SolverOptions limits, Monitor monitor);

  /**
   * Overwrites z with what one cycle makes of A z = r. The arrays may be the same. The cycle is
   * close to a symmetric linear operator, but not exactly one.
   */
  void precondition(double[] r, double[] z);

  /**
   * Takes another matrix in place of the present one. A solve keeps the coarse levels if it has the
   * same pattern and its values have not changed too unevenly. {@link #precondition} may keep them
   * for longer, and after a slight change may go on with the earlier values for some cycles.
   */
  void update(SquareMatrix matrix);

  /**
   * Returns this solver as one for the transposed matrix, as BiCG and adjoints need. It is a view,
   * which takes no set-up of its own: an update or a close of either applies to both.
   */
  default LinearSolver transposed() {
    throw new UnsupportedOperationException("this provider has no transposed solver");
  }

  /** Returns the options of the set-up. */
  SolverOptions options();

  /** Describes the levels that the solver works on. Their cells are the matrix's rows. */
  Hierarchy hierarchy();

  /** Ends the solver's own threads, and waits for them. A host's executor is left running. */
  @Override
  void close();
}
