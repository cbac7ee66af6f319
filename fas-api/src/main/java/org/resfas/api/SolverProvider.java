package org.resfas.api;

import java.util.List;

/** A method for pressure problems. The plugin provides "fas", "picard" and "newton". */
public interface SolverProvider {
  /**
   * Finds a provider through the thread's class loader, or else the API's own.
   *
   * @throws IllegalArgumentException listing those present, if none has that name
   */
  static SolverProvider named(String name) {
    return Services.find(SolverProvider.class, SolverProvider::name, name, Services.usualLoaders());
  }

  /** Finds a provider through the given class loader. */
  static SolverProvider named(String name, ClassLoader loader) {
    return Services.find(SolverProvider.class, SolverProvider::name, name, List.of(loader));
  }

  /** Returns the name that this provider is found by. */
  String name();

  /** Sets up a solver with the default options. */
  default PressureSolver setUp(Problem problem) {
    return setUp(problem, SolverOptions.defaults());
  }

  /** Sets up a solver for all problems on this one's grid, tuned to this one's mobilities. */
  PressureSolver setUp(Problem problem, SolverOptions options);
}
