package org.resfas.internal.simulation;

import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.resfas.api.Hierarchy;
import org.resfas.api.Monitor;
import org.resfas.api.Result;
import org.resfas.api.SolverOptions;
import org.resfas.api.SolverProvider;
import org.resfas.api.Status;
import org.resfas.internal.economics.Closures;
import org.resfas.internal.economics.Rates;
import org.resfas.internal.schedule.Intervention;
import org.resfas.internal.schedule.Plan;
import org.resfas.internal.schedule.Schedule;
import org.resfas.internal.schedule.Well;

/**
 * One pass through a schedule: it gives the time stepper its wells, and can pause after any time
 * step. After a failure or an exception it is spoilt, and its owner goes on with an earlier copy.
 */
public final class ScheduleRun implements AutoCloseable {
  /** Follows a run. */
  public interface Listener {
    /** Takes the state after a time step, and the wells as they were during it. */
    void stepped(State state, List<Well> wells);

    /** Takes news of the run that its user should hear, such as a well that comes to rest. */
    default void announce(String message) {}
  }

  /** Why a step failed however it was cut. */
  public record Failure(Status status, String message) {}

  private static final Rates NO_RATES = new Rates(new double[0], new double[0]);

  private final Simulator simulator;
  private final Network network;
  private final SolverProvider method;
  private final SolverOptions options;
  private final TimeStepper timeStepper;

  /** Set up at the first step, so that the wells may change until then. */
  private @Nullable StepSolver solver;

  private Plan plan;

  /** The deck's report steps that are finished, and those that are begun. */
  private int finished;

  private int begun;

  /** The time of the last report, the deck's or a caller's. */
  private double reported;

  private Closures closures = Closures.NONE;
  private List<Well> wells = List.of();
  private List<Wellbore> wellbores = List.of();

  /** The wells whose rest has been announced since the wells last changed. */
  private final BitSet resting = new BitSet();

  /** Stands at the time 0. */
  public ScheduleRun(
      Simulator simulator, SolverProvider method, SolverOptions options, StepControl control) {
    this.simulator = simulator;
    this.method = method;
    this.options = options;
    network = simulator.network;
    plan = new Plan(simulator.steps(), Map.of());
    timeStepper =
        new TimeStepper(
            control, new TruncationError(network.medium.poreVolumes()), simulator.initial());
  }

  private ScheduleRun(ScheduleRun original) {
    simulator = original.simulator;
    network = original.network;
    method = original.method;
    options = original.options;
    timeStepper = original.timeStepper.copy();
    solver = original.solver == null ? null : original.solver.copy();
    plan = original.plan;
    finished = original.finished;
    begun = original.begun;
    reported = original.reported;
    closures = original.closures;
    wells = original.wells;
    wellbores = original.wellbores;
    resting.or(original.resting);
  }

  /** Returns one that goes on as this would. It shares all that is large. */
  public ScheduleRun copy() {
    return new ScheduleRun(this);
  }

  /**
   * Takes the next step or two towards a report, at the end of the deck's report step or before.
   */
  public Optional<Failure> advance(double end, Monitor monitor, Work work, Listener listener) {
    Schedule.Step step = plan.step(finished);
    closures = begun == finished ? closures.enter(step) : closures.under(step);
    begun = finished + 1;
    timeStepper.errors.setReport(reported, end, plan.nextChange(finished));
    closures = closures.test(state().time(), this::test, listener::announce);
    setWells(closures.wells());
    int cuts = timeStepper.cuts();
    boolean advanced =
        timeStepper.advance(
            solver(work).steps(monitor, work),
            Math.min(end, closures.nextTest()),
            this::closesAWell,
            state -> record(state, listener));
    work.cuts += timeStepper.cuts() - cuts;
    if (!advanced) {
      return timeStepper.last().map(this::failure);
    }
    closures = review(state(), listener::announce);
    reported = state().time() < end ? reported : end;
    finished += state().time() < step.end() ? 0 : 1;
    return Optional.empty();
  }

  /** Changes what is set of a well, from now on. Opening it undoes a closure by WECON. */
  public void intervene(int well, Intervention intervention, boolean opens) {
    plan = plan.with(well, intervention, finished);
    closures = opens ? closures.reopen(well) : closures;
    if (state().time() == 0) {
      close();
    }
  }

  /** Returns the schedule from now on. */
  public Plan plan() {
    return plan;
  }

  /** Returns the state after the last time step. */
  public State state() {
    return timeStepper.state();
  }

  /** Returns how many of the deck's report steps are finished. */
  public int finished() {
    return finished;
  }

  /** Returns the last pressure solve. */
  public Optional<Result> lastSolve() {
    return timeStepper.last().map(Stepper.Attempt::last);
  }

  /** Returns the solver's hierarchy. */
  public Hierarchy hierarchy(Work work) {
    return solver(work).hierarchy();
  }

  @Override
  public void close() {
    if (solver != null) {
      solver.close();
      solver = null;
    }
  }

  private StepSolver solver(Work work) {
    if (solver == null) {
      solver = StepSolver.setUp(simulator, plan.step(0), method, options, work);
    }
    return solver;
  }

  private Failure failure(Stepper.Attempt last) {
    return new Failure(
        last.last().converged() ? Status.STALLED : last.last().status(),
        "the step from time " + state().time() + " failed, however it was cut: " + last.failure());
  }

  private boolean closesAWell(State state) {
    return !review(state, message -> {}).wells().equals(wells);
  }

  private Closures review(State state, Consumer<String> announce) {
    return closures.review(
        state.time(),
        number ->
            network.wellbore(number, wells.get(number)).map(state.wells()::of).orElse(NO_RATES),
        announce);
  }

  private Rates test(Well well) {
    int number = closures.wells().stream().map(Well::name).toList().indexOf(well.name());
    return network
        .wellbore(number, well)
        .map(wellbore -> network.wells(List.of(wellbore), state()).get(0).test(state()))
        .orElse(NO_RATES);
  }

  private void setWells(List<Well> current) {
    if (!current.equals(wells)) {
      wells = current;
      wellbores = network.wellbores(wells);
      timeStepper.setWells(wellbores);
      resting.clear();
    }
  }

  private void record(State state, Listener listener) {
    listener.stepped(state, wells);
    for (Wellbore wellbore : wellbores) {
      int number = wellbore.number();
      if (state.wells().liquid(number) == 0 && !wellbore.isStopped() && !resting.get(number)) {
        resting.set(number);
        listener.announce(
            String.format(
                Locale.ROOT,
                "well %s cannot flow within its limits at time %.6g. It rests until it can, where OPM Flow may shut it for good",
                wellbore.well().name(),
                state.time()));
      }
    }
  }
}
