package org.resfas.internal.simulation;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Chooses and takes the time steps of a run, of one phase or two.
 *
 * <p>A step is compared with the linear prediction from the two states before it, and the next has
 * the length that brings that {@link TruncationError} to 1. At the start, and after a change of
 * wells, earlier steps predict nothing. Two equal steps are then taken, of which the first predicts
 * the second, and both stand or fall by their difference.
 */
final class TimeStepper {
  /** A step is taken again if its error is this many times too large. */
  private static final double REJECTED = 4;

  /** A step may be this much longer than accuracy asks, rather than leave a remainder. */
  private static final double STRETCH = 1.2;

  /** And this much if it then reaches the end, where splitting it would double the work. */
  private static final double LAST_STRETCH = 1.7;

  private static final double MOST_GROWTH = 3;

  /** The growth after a step that failed. */
  private static final double RECOVERY = 1.5;

  /** The first step that is tried, as a share of the first report step. */
  private static final double FIRST = 0.1;

  /** How often in a row a step that fails is halved. */
  private static final int MOST_CUTS = 10;

  /** No step is cut below this share of the time at its report, for its error or for a failure. */
  private static final double SHORTEST = 1e-8;

  /** An event may be found this share of the run so far too late. */
  private static final double LATEST = 1e-3;

  /** Steps that were solved, and their error in units of the tolerance. */
  private record Trial(List<State> states, double error) {}

  /** Tries a step, to the time of a guess of its end. */
  interface Steps {
    Stepper.Attempt attempt(State from, State guess, List<Wellbore> wellbores);
  }

  private final StepControl control;
  final TruncationError errors;

  private List<Wellbore> wellbores = List.of();
  private State state;

  /** The state before, if a step under the same wells ended there. */
  private @Nullable State before;

  private boolean wellsChanged = true;

  /** The lengths that accuracy, and the last failures, allow the next step. */
  private double accurate = Double.POSITIVE_INFINITY;

  private double solvable = Double.POSITIVE_INFINITY;

  private Stepper.@Nullable Attempt last;
  private int cuts;

  TimeStepper(StepControl control, TruncationError errors, State initial) {
    this.control = control;
    this.errors = errors;
    state = initial;
  }

  TimeStepper copy() {
    TimeStepper copy = new TimeStepper(control, errors.copy(), state);
    copy.wellbores = wellbores;
    copy.before = before;
    copy.wellsChanged = wellsChanged;
    copy.accurate = accurate;
    copy.solvable = solvable;
    copy.last = last;
    copy.cuts = cuts;
    return copy;
  }

  void setWells(List<Wellbore> changed) {
    wellbores = changed;
    wellsChanged = true;
    before = null;
  }

  /**
   * Takes the next step or two towards a time. Returns false if they fail however they are cut.
   *
   * @param event whether the wells will change at a state, which should then not be far too late
   */
  boolean advance(Steps steps, double end, Predicate<State> event, Consumer<State> taken) {
    double shortest = SHORTEST * end;
    if (state.time() == 0 && control.adaptive()) {
      accurate = end * FIRST;
    }
    for (int failures = 0; ; cuts++) {
      double to = nextTime(control.nextEnd(state.time(), end));
      double length = to - state.time();
      Trial trial = (takesTwo() ? inHalves(steps, to) : predicted(steps, to)).orElse(null);
      if (trial == null) {
        if (++failures > MOST_CUTS || length < shortest) {
          return false;
        }
        solvable = length / 2;
        continue;
      }
      double each = trial.states.get(0).time() - state.time();
      double allowed = Math.max(shortest, each / Math.sqrt(trial.error));
      if (trial.error > REJECTED && each > 2 * shortest) {
        accurate = Math.min(allowed, each / 2);
        continue;
      }
      if (control.adaptive() && length > LATEST * end && trial.states.stream().anyMatch(event)) {
        solvable = length / 2;
        continue;
      }
      // A step that the end of a report step has shortened says little of a longer one.
      accurate = Math.min(allowed, Math.max(accurate, MOST_GROWTH * each));
      solvable *= RECOVERY;
      trial.states.forEach(next -> accept(next, taken));
      return true;
    }
  }

  State state() {
    return state;
  }

  Optional<Stepper.Attempt> last() {
    return Optional.ofNullable(last);
  }

  /** Returns how often a step was tried again, shorter. */
  int cuts() {
    return cuts;
  }

  private void accept(State next, Consumer<State> taken) {
    errors.add(state, next);
    before = wellsChanged ? null : state;
    wellsChanged = false;
    state = next;
    taken.accept(next);
  }

  /** Divides the time that is left evenly. */
  private double nextTime(double end) {
    double left = end - state.time();
    double reach = accurate * (takesTwo() ? 2 : 1);
    double stretched = left <= LAST_STRETCH * reach ? LAST_STRETCH * reach : STRETCH * reach;
    double longest = Math.min(Math.min(control.maxStep(), solvable), stretched);
    double count = Math.ceil(left / longest - 1e-9);
    return count > 1 ? state.time() + left / count : end;
  }

  private boolean takesTwo() {
    return before == null && control.adaptive();
  }

  private Optional<Trial> predicted(Steps steps, double time) {
    State guess = before == null ? state.at(time) : new Extrapolation(before, state, time).state();
    return step(steps, state, guess)
        .map(
            to ->
                new Trial(
                    List.of(to), control.adaptive() ? errors.of(state, to, guess, wellbores) : 0));
  }

  private Optional<Trial> inHalves(Steps steps, double time) {
    State half = step(steps, state, state.at((state.time() + time) / 2)).orElse(null);
    if (half == null) {
      return Optional.empty();
    }
    double opening = errors.ofOpening(state, half);
    if (opening > REJECTED) {
      return Optional.of(new Trial(List.of(half), opening));
    }
    State guess = new Extrapolation(state.withFlowOf(half), half, time).state();
    return step(steps, half, guess)
        .map(
            to ->
                new Trial(
                    List.of(half, to), Math.max(opening, errors.of(half, to, guess, wellbores))));
  }

  private Optional<State> step(Steps steps, State from, State guess) {
    last = steps.attempt(from, guess, wellbores);
    return last.state();
  }
}
