package org.resfas.api;

import java.util.List;

/** Drives a host's own operators and transfers with the plugin's cycle. It is named "fas". */
public interface MultigridProvider {
  /** The outcome of a solve. Immutable; hosts do not implement it. */
  interface Solution extends Convergence {
    /** Returns a copy of the solution; after a failure, of the best iterate. */
    double[] values();
  }

  /** Finds a provider as {@link SolverProvider#named(String)} does. */
  static MultigridProvider named(String name) {
    return Services.find(
        MultigridProvider.class, MultigridProvider::name, name, Services.usualLoaders());
  }

  /** Finds a provider through the given class loader. */
  static MultigridProvider named(String name, ClassLoader loader) {
    return Services.find(MultigridProvider.class, MultigridProvider::name, name, List.of(loader));
  }

  /** Returns the name that this provider is found by. */
  String name();

  /**
   * Solves A(x) = b on the calling thread, and changes neither array. The relative tolerance refers
   * to the residual of the first guess. Of the options, the tolerances, limits, backtracking and
   * Anderson depth apply.
   *
   * @param levels the operators, finest first
   * @param transfers one fewer: entry i joins levels i and i + 1
   */
  Solution solve(
      List<? extends NonlinearOperator> levels,
      List<? extends Transfer> transfers,
      double[] b,
      double[] firstGuess,
      SolverOptions options,
      Monitor monitor);
}
