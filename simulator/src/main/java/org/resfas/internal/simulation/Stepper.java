package org.resfas.internal.simulation;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.resfas.api.Problem;
import org.resfas.api.Result;

/** Solves the equations of single backward Euler steps. */
interface Stepper {
  /**
   * What came of trying a step.
   *
   * @param state where it ends; empty if it failed
   * @param last its last pressure solve
   * @param failure why there is no state
   */
  record Attempt(Optional<State> state, Result last, String failure) {
    static Attempt of(State state, Result last) {
      return new Attempt(Optional.of(state), last, "");
    }

    static Attempt failed(Result last, String failure) {
      return new Attempt(Optional.empty(), last, failure);
    }
  }

  /** Returns the pressure equation of a step, for the set-up. */
  Problem sample(State from, List<Wellbore> wellbores, double length);

  /** Tries a step, to the time of a guess of its end. */
  Attempt step(Function<Problem, Result> solver, State from, State guess, List<Wellbore> wellbores);

  /**
   * Returns a source of steppers that go on, bit for bit, as this one now would. It is taken before
   * every time step, so it holds only what one step leaves to the next, and no work arrays.
   */
  Supplier<Stepper> snapshot();
}
