package org.resfas.api;

import java.util.List;

/** Solves a host's own sparse pressure matrix with the plugin's cycle. It is named "fas". */
public interface LinearProvider {
  /** Finds a provider as {@link SolverProvider#named(String)} does. */
  static LinearProvider named(String name) {
    return Services.find(LinearProvider.class, LinearProvider::name, name, Services.usualLoaders());
  }

  /** Finds a provider through the given class loader. */
  static LinearProvider named(String name, ClassLoader loader) {
    return Services.find(LinearProvider.class, LinearProvider::name, name, List.of(loader));
  }

  /** Returns the name that this provider is found by. */
  String name();

  /** Sets up a solver with the default options. */
  default LinearSolver setUp(SquareMatrix matrix) {
    return setUp(matrix, SolverOptions.defaults());
  }

  /** Sets up a solver. It takes any matrix; a solve says so if the cycle does not suit it. */
  LinearSolver setUp(SquareMatrix matrix, SolverOptions options);
}
