package org.resfas.internal.simulation;

import java.time.LocalDateTime;
import java.util.List;
import org.resfas.internal.aquifer.Aquifers;
import org.resfas.internal.deck.Dates;
import org.resfas.internal.deck.Deck;
import org.resfas.internal.deck.Diagnostics;
import org.resfas.internal.fluid.InitialState;
import org.resfas.internal.fluid.Medium;
import org.resfas.internal.fluid.Phases;
import org.resfas.internal.grid.Reservoir;
import org.resfas.internal.input.Memory;
import org.resfas.internal.schedule.Schedule;
import org.resfas.internal.schedule.Well;

/** A deck as a run needs it: its medium, its schedule and its initial state. Immutable. */
public final class Simulator {
  private final Reservoir reservoir;
  private final LocalDateTime start;
  private final Medium medium;
  private final List<Schedule.Step> steps;
  public final Network network;
  private final State initial;

  /** Interprets a deck. Alpha adds exponential stress sensitivity about the pressure of ROCK. */
  public Simulator(Deck deck, Reservoir reservoir, double alpha, Diagnostics diagnostics) {
    this.reservoir = reservoir.requirePermeability();
    start = Dates.start(deck);
    steps = Schedule.read(deck, reservoir, diagnostics);
    medium = Medium.of(deck, reservoir, alpha, diagnostics);
    network = new Network(reservoir, medium, steps);
    InitialState state = InitialState.of(deck, reservoir, medium);
    initial =
        State.initial(
            state.pressures(),
            state.saturations(),
            medium,
            WellFlows.none(network.wellCount, network.grid.perforationCount()),
            Aquifers.of(deck, reservoir, medium, state, diagnostics));
  }

  /** The same, with the deck's grid, and a check that the heap will do. */
  public static Simulator of(Deck deck, double alpha, Diagnostics diagnostics) {
    Phases.check(deck, diagnostics);
    Reservoir reservoir = Reservoir.of(deck, diagnostics);
    Memory.require(reservoir.cells().count(), deck.has("OIL") ? Memory.FLOOD : Memory.PLAIN);
    return new Simulator(deck, reservoir, alpha, diagnostics);
  }

  /** Returns the deck's grid. */
  public Reservoir reservoir() {
    return reservoir;
  }

  /** Returns the date at which the time is 0. */
  public LocalDateTime start() {
    return start;
  }

  /** Returns the rock and the fluids. */
  public Medium medium() {
    return medium;
  }

  /** Returns the report steps. */
  public List<Schedule.Step> steps() {
    return steps;
  }

  /** Returns whether it has oil besides water. */
  public boolean hasOil() {
    return medium.hasOil();
  }

  /** Returns the names of all wells, in the order of WELSPECS. */
  public List<String> wellNames() {
    return steps.get(steps.size() - 1).wells().stream().map(Well::name).toList();
  }

  /** Returns the state at the time 0. */
  public State initial() {
    return initial;
  }
}
