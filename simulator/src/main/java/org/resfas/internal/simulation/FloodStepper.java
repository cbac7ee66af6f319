package org.resfas.internal.simulation;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.resfas.api.Problem;
import org.resfas.api.Result;

/**
 * Steps oil and water. Each {@link FloodStep} is first tried with the fluxes of the {@link
 * FlowTrend}, if those promise to be close, and otherwise solves for its pressures.
 */
final class FloodStepper implements Stepper {
  private final Network network;
  private final FloodOptions options;
  private final FloodStep.Parts parts;

  FloodStepper(Network network, FloodOptions options) {
    this.network = network;
    this.options = options;
    parts = FloodStep.Parts.of(network, options);
  }

  @Override
  public Problem sample(State from, List<Wellbore> wellbores, double length) {
    return new FloodStep(parts, from, from.at(from.time() + length), wellbores)
        .pressureProblem(from.pressures(), from.wells());
  }

  @Override
  public Attempt step(
      Function<Problem, Result> solver, State from, State guess, List<Wellbore> wellbores) {
    // An attempt that fails has moved its wells' caps and columns, so the next starts afresh.
    Supplier<FloodStep> step = () -> new FloodStep(parts, from, guess, wellbores);
    return from.trendUnder(wellbores)
        .filter(
            trend -> trend.reaches(guess.time(), guess.time() - from.time(), options.tightness()))
        .flatMap(trend -> step.get().extrapolate(trend))
        .orElseGet(() -> step.get().solve(solver));
  }

  /** All that one step leaves to the next is in its state. */
  @Override
  public Supplier<Stepper> snapshot() {
    Network sameNetwork = network;
    FloodOptions sameOptions = options;
    return () -> new FloodStepper(sameNetwork, sameOptions);
  }
}
