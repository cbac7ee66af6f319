package org.resfas.internal.runner.simulate;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.resfas.api.Problem;
import org.resfas.api.Result;
import org.resfas.api.SolverOptions;

/** Takes the backward Euler steps of one run. */
interface Stepper {
  /**
   * What came of trying a step.
   *
   * @param state where it ends; empty if it must be tried again, shorter
   * @param last its last pressure solve
   * @param failure why there is no state, if the pressure solve is not to blame
   */
  record Attempt(Optional<State> state, Result last, String failure) {}

  /** Returns the pressure equation of a step, for the set-up. */
  Problem sample(State from, List<Bore> bores, double length);

  /** Returns the solver's options, with defaults that suit these steps. */
  SolverOptions tune(SolverOptions given);

  /** Returns the longest step that is accurate enough now. */
  double longestStep();

  /**
   * Tries a step, in a report step of some span. Unless it fails, the next starts where it ends.
   */
  Attempt step(
      Function<Problem, Result> solver,
      State from,
      List<Bore> bores,
      double length,
      double reportSpan);
}
