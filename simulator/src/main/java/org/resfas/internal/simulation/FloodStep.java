package org.resfas.internal.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.resfas.api.Problem;
import org.resfas.api.Result;
import org.resfas.internal.aquifer.Influx;
import org.resfas.internal.simulation.Stepper.Attempt;
import org.resfas.internal.transport.Adjacency;
import org.resfas.internal.transport.CellFluids;
import org.resfas.internal.transport.Subdomains;
import org.resfas.internal.transport.Transport;

/**
 * One attempt at a time step of oil and water, sequential and implicit. The pressures are solved
 * with the mobilities of predicted saturations, and the phases are then moved with the total flux.
 * The two are repeated under {@link Anderson} acceleration, until the mobilities agree, the fluids
 * fill the pores, and each well keeps its limits and has the weight of what flows in it.
 */
final class FloodStep {
  /** The share of the tolerance on volumes that extrapolated fluxes may use. */
  private static final double EXTRAPOLATED_VOLUMES = 0.5;

  /**
   * Their misfit is made up over this many times the interval between solves. The flux that does so
   * is extrapolated in its turn, and would overshoot more and more if it were in a hurry.
   */
  private static final double SETTLING = 2;

  /** The work arrays, which one step after another uses. */
  record Parts(
      Network network,
      Subdomains subdomains,
      CellFluids fluids,
      PressureEquation equation,
      WellMixing mixing,
      Transport transport,
      Mismatch mismatch,
      double tightness) {
    static Parts of(Network network, FloodOptions options) {
      Subdomains subdomains = new Subdomains(new Adjacency(network.grid), options.subdomains());
      CellFluids fluids = new CellFluids(network.medium, subdomains);
      PressureEquation equation = new PressureEquation(network, subdomains, fluids);
      WellMixing mixing = new WellMixing(network.grid, fluids);
      return new Parts(
          network,
          subdomains,
          fluids,
          equation,
          mixing,
          new Transport(subdomains, fluids, mixing, options.tightness()),
          new Mismatch(subdomains, fluids, equation),
          options.tightness());
    }
  }

  /** Where transport ends, and how far the wells' limits and the volumes are off there. */
  private record Moved(State state, double offLimits, double offVolumes) {}

  private final Parts parts;
  private final State from;
  private final State guess;
  private final List<Wellbore> wellbores;
  private final List<WellModel> wells;
  private final double length;
  private final Influx influx;

  /** The saturations that the next round takes its mobilities from. */
  private double[] saturations;

  /**
   * The part of each cell's misfit that is left for later steps. In a step far shorter than the one
   * that made it, all of it would outweigh the wells.
   */
  private final double[] misfits;

  FloodStep(Parts parts, State from, State guess, List<Wellbore> wellbores) {
    this.parts = parts;
    this.from = from;
    this.guess = guess;
    this.wellbores = wellbores;
    length = guess.time() - from.time();
    influx = from.aquifers().step(length, guess.saturations());
    saturations = guess.saturations();
    wells = parts.network.wells(wellbores, from);
    wells.forEach(well -> well.expect(well.weigh(from, guess)));
    parts.fluids.evaluate(from.pressures());
    misfits = parts.fluids.misfits(from.water(), from.oil(), 1 - length / from.settling());
  }

  /** Takes the step without a pressure solve, if the wells and the volumes bear that out. */
  Optional<Attempt> extrapolate(FlowTrend trend) {
    FlowField field = trend.at(guess.time());
    if (!field.hasRegimeOf(trend.newer()) || !wells.stream().allMatch(well -> well.admits(field))) {
      return Optional.empty();
    }

    return move(field, trend, SETTLING * (guess.time() - trend.newer().time() + length))
        .filter(moved -> moved.offLimits <= 1 && moved.offVolumes <= EXTRAPOLATED_VOLUMES)
        .map(Moved::state)
        .filter(to -> wells.stream().allMatch(well -> well.agrees(field, to)))
        .filter(to -> parts.mismatch.ofLevel(to, field, wells, length) <= 1)
        .map(to -> Attempt.of(to, trend.lastSolve()));
  }

  Attempt solve(Function<Problem, Result> solver) {
    Optional<FlowTrend> trend = from.trendUnder(wellbores);
    double[] pressures =
        trend.map(known -> known.pressures(guess.time())).orElse(guess.pressures());
    WellFlows flows = guess.wells();
    Anderson anderson = new Anderson();
    Rounds rounds = new Rounds(parts.tightness);
    while (true) {
      Result result = solver.apply(pressureProblem(pressures, flows));
      if (!result.converged()) {
        return Attempt.failed(result, result.message());
      }
      FlowField field = FlowField.of(guess.time(), result, parts.equation);
      FlowTrend next =
          trend
              .map(known -> known.then(field, result))
              .orElseGet(() -> FlowTrend.start(wellbores, field, result, parts.subdomains));
      Moved moved = move(field, next, Math.max(length, from.settling() - length)).orElse(null);
      if (moved == null) {
        return Attempt.failed(result, "the transport did not settle");
      }
      State to = moved.state;
      double mismatch = Math.max(moved.offLimits, moved.offVolumes);
      mismatch = Math.max(mismatch, parts.mismatch.ofFluxes(to, field, wells, length));
      List<WellModel> weighed = rounds.weighsColumns() ? wells : List.of();
      for (WellModel well : weighed) {
        mismatch = Math.max(mismatch, well.reweigh(to));
      }
      rounds.add(Attempt.of(to, result), mismatch);
      if (rounds.areOver()) {
        return rounds
            .lastUsable()
            .orElse(Attempt.failed(result, "pressure and transport did not come to agree"));
      }
      pressures = to.pressures();
      flows = to.wells();
      accelerate(anderson, to, weighed);
    }
  }

  /** Chooses the next round's saturations and holdups, from those that this one led to. */
  private void accelerate(Anderson anderson, State to, List<WellModel> weighed) {
    double[] next =
        anderson.next(
            Vectors.join(saturations, to.wells().holdups()),
            Vectors.join(to.saturations(), to.wells().holdupsWith(weighed)));
    Vectors.clampToUnit(next);
    double[] holdups = Arrays.copyOfRange(next, saturations.length, next.length);
    saturations = Arrays.copyOf(next, saturations.length);
    weighed.forEach(well -> well.setHoldups(holdups, to));
  }

  Problem pressureProblem(double[] pressures, WellFlows last) {
    Problem closed = parts.equation.closed(from, pressures, saturations, misfits, influx);
    return parts
        .network
        .withWells(closed, wells, last, parts.equation::mobility)
        .withFirstGuess(pressures);
  }

  /** Moves the phases with a field's fluxes. The trend and the settling time go into the state. */
  private Optional<Moved> move(FlowField field, FlowTrend trend, double settling) {
    WellMixing mixing = parts.mixing;
    double[] inflows = field.inflows().clone();
    wells.forEach(well -> well.take(field.modes(), inflows));
    parts.fluids.evaluate(field.pressures());
    mixing.start(wells, inflows);
    double[] water = from.water().clone();
    double[] oil = from.oil().clone();
    influx.addTo(water, field.pressures());
    if (!parts.transport.solve(
        field.fluxes(), field.buoyancies(), trend.order(), saturations, length, water, oil)) {
      return Optional.empty();
    }
    double offLimits = keepLimits();
    mixing.drain(length, water, oil);
    WellFlows flows =
        from.wells().next(wells, field.modes(), field.wellPressures(), mixing.water, mixing.oil);
    State to =
        new State(
            guess.time(),
            field.pressures(),
            parts.fluids.saturations(water, oil),
            water,
            oil,
            flows,
            from.totals().plus(wellbores, flows, length),
            influx.after(field.pressures()),
            settling,
            trend);

    double throughWells = length * Vectors.sumOfMagnitudes(inflows);
    return Optional.of(
        new Moved(to, offLimits, parts.mismatch.ofVolumes(from, to, misfits, throughWells)));
  }

  /** Scales each well to the limit that holds it, and returns the worst mismatch. */
  private double keepLimits() {
    double worst = 0;
    for (WellModel well : wells) {
      double factor = well.flow() > 0 ? well.correct(parts.mixing.stream(well)) : 1;
      if (WellModel.mismatch(factor) <= 1) {
        parts.mixing.scale(well.wellbore, factor);
      }
      worst = Math.max(worst, WellModel.mismatch(factor));
    }
    return worst;
  }
}
