package org.resfas.simulator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.DoubleStream;
import org.resfas.api.Convergence;
import org.resfas.api.Hierarchy;
import org.resfas.api.Monitor;
import org.resfas.api.SolverProvider;
import org.resfas.internal.adjoint.Tape;
import org.resfas.internal.deck.Diagnostics;
import org.resfas.internal.schedule.Schedule;
import org.resfas.internal.schedule.Well;
import org.resfas.internal.simulation.ScheduleRun;
import org.resfas.internal.simulation.State;
import org.resfas.internal.simulation.Totals;
import org.resfas.internal.simulation.Work;
import org.resfas.internal.summary.Catalogue;
import org.resfas.internal.summary.Summary;

/**
 * One run of a model, which starts at the time 0.
 *
 * <p><b>Stepping.</b> The bits of a run depend only on the times of its reports and on what is set
 * of its wells, and not on pauses, copies or interrupts. A time step that fails throws {@link
 * StepFailedException}. An interrupt of the thread throws {@link CancellationException}, and the
 * thread stays interrupted. In both cases the simulation stands after its last good time step, and
 * can be read, steered and run on.
 *
 * <p><b>Wells.</b> What is set of a well holds from the present time until it is set again or
 * {@linkplain #release released}, whatever the deck's later keywords say of it. All else follows
 * the deck, its completions and economic limits included.
 *
 * <p><b>Threads.</b> Any thread may call, and calls on one simulation take turns. Different
 * simulations, copies included, run side by side.
 */
public final class Simulation implements AutoCloseable {
  /** The relative difference up to which a caller's time is one that is reported anyway. */
  private static final double ROUNDING = 1e-9;

  private final ReservoirModel model;
  private final SimulationOptions options;
  private final Work work;
  private final Tape tape;
  private final List<String> warnings = new ArrayList<>();
  final Summary summary;
  private ScheduleRun run;

  /** Starts a run with the default options. */
  public Simulation(ReservoirModel model) {
    this(model, SimulationOptions.defaults());
  }

  /** Starts a run. The pressure solver is set up at its first step. */
  public Simulation(ReservoirModel model, SimulationOptions options) {
    this.model = model;
    this.options = options;
    work = new Work();
    Diagnostics diagnostics = new Diagnostics(keyword -> false, warnings::add);
    summary =
        new Summary(
            new Catalogue(
                model.deck, model.simulator, options.deckVectors, options.vectors, diagnostics));
    run =
        new ScheduleRun(
            model.simulator, SolverProvider.named(options.method), options.solver, options.steps);
    tape = new Tape(model.simulator, run, options.storesStates, options.stateMemory);
  }

  private Simulation(Simulation original) {
    model = original.model;
    options = original.options;
    work = original.work.copy();
    tape = original.tape.copy();
    warnings.addAll(original.warnings);
    summary = original.summary.copy();
    run = original.run.copy();
  }

  /**
   * Returns a simulation with the same past, which goes its own way. It shares all that is large,
   * and gets work arrays of its own when it steps.
   */
  public synchronized Simulation copy() {
    return new Simulation(this);
  }

  /** Returns what is simulated. */
  public ReservoirModel model() {
    return model;
  }

  /** Goes to the end of the present report step. Returns false if there is none left. */
  public boolean step() {
    return step(Monitor.NONE);
  }

  /**
   * The same, under a monitor that follows each pressure solve and may cancel as an interrupt does.
   */
  public synchronized boolean step(Monitor monitor) {
    boolean any = !isFinished();
    if (any) {
      stepTo(nextReport(), monitor);
    }
    return any;
  }

  /**
   * Goes to a time within the schedule. One between the deck's reports becomes a further report, as
   * if the deck had it.
   */
  public void stepTo(double time) {
    stepTo(time, Monitor.NONE);
  }

  /** The same, under a monitor. */
  public synchronized void stepTo(double time, Monitor monitor) {
    if (!(time >= time() * (1 - ROUNDING) && time <= end() * (1 + ROUNDING))) {
      throw new IllegalArgumentException(
          "the time must be from the present, "
              + time()
              + ", to the end of the schedule, "
              + end()
              + ", but is "
              + time);
    }
    double goal = nearest(time);
    while (time() < goal) {
      advance(Math.min(goal, nextReport()), monitor);
    }
  }

  /** Goes to the end of the schedule. */
  public void run() {
    stepTo(end());
  }

  /** Returns the present time. */
  public synchronized double time() {
    return run.state().time();
  }

  /** Returns whether it stands at the end of the schedule. */
  public synchronized boolean isFinished() {
    return run.finished() == model.simulator.steps().size();
  }

  /**
   * Opens a well under the control that it has, as WELOPEN does. That undoes a closure by WECON.
   */
  public synchronized void open(String well) {
    steer(well).setState(Well.State.OPEN);
  }

  /** Closes a well at the surface, so that fluid may still cross between its perforations. */
  public synchronized void stop(String well) {
    steer(well).setState(Well.State.STOP);
  }

  /** Shuts a well off from the reservoir. */
  public synchronized void shut(String well) {
    steer(well).setState(Well.State.SHUT);
  }

  /**
   * Changes one limit of a well, as WELTARG does. It does not open the well. A producer's limit
   * does not apply while the deck makes it an injector, nor the other way round.
   */
  public synchronized void setLimit(String well, Limit limit, double value) {
    steer(well).setLimit(limit, value);
  }

  /** Opens a well as a producer with these limits alone, as WCONPROD does. */
  public synchronized void produce(String well, Map<Limit, Double> limits) {
    steer(well).setTarget(false, limits);
  }

  /** Opens a well as an injector of water with these limits alone, as WCONINJE does. */
  public synchronized void inject(String well, Map<Limit, Double> limits) {
    steer(well).setTarget(true, limits);
  }

  /** Forgets all that was set of a well, which then is as the deck has it at the present time. */
  public synchronized void release(String well) {
    steer(well).release();
  }

  /** Returns each active cell's pressure: that of oil, where the deck has an oil phase. */
  public synchronized double[] pressures() {
    return run.state().pressures().clone();
  }

  /** Returns each active cell's saturation of water. */
  public synchronized double[] saturations() {
    return run.state().saturations().clone();
  }

  /**
   * Returns the keys that the summary lists: TIME, the model's curves, and those that were asked
   * for.
   */
  public List<String> keys() {
    return summary.catalogue().keys();
  }

  /**
   * Returns a vector's value at each report so far. The start is no report. A key is such as FOPT,
   * WWCT:P1, GOPR:G, RPR:2, AAQT:1 or BPR:1,1,3. It need not be listed, unless its vector is summed
   * over cells, as FOIP is.
   */
  public synchronized double[] summary(String key) {
    return summary.series(key);
  }

  /** Returns any vector's value at the present time. Rates are those of the last time step. */
  public synchronized double value(String key) {
    return summary.value(key);
  }

  /**
   * Returns the time at the end of each time step so far; see {@link
   * SimulationOptions#withTimeSteps}.
   */
  public synchronized double[] timeSteps() {
    return summary.stepTimes();
  }

  /**
   * Returns the gradient of an objective, given its derivatives by the {@link #summary} of some
   * vectors: for each key, one for each report so far. It takes one pass backwards, and leaves the
   * simulation as it is.
   *
   * @throws UnsupportedOperationException naming what cannot be differentiated
   * @throws ArithmeticException if the adjoint of a step does not converge
   */
  public SimulationGradient gradient(Map<String, double[]> derivatives) {
    return gradient(derivatives, Monitor.NONE);
  }

  /** The same, under a monitor that may cancel as an interrupt does. */
  public synchronized SimulationGradient gradient(
      Map<String, double[]> derivatives, Monitor monitor) {
    return new SimulationGradient(
        model,
        tape.differentiate(
            summary.objective(derivatives),
            SolverProvider.named(options.method),
            options.solver,
            monitor),
        summary.series("TIME"));
  }

  /** Returns where the water has gone since the start. */
  public synchronized MassBalance waterBalance() {
    State state = run.state();
    Totals totals = state.totals();
    return MassBalance.of(
        model.simulator.initial().water(),
        state.water(),
        totals.waterInjected(),
        totals.waterProduced(),
        state.aquifers().total());
  }

  /** Returns where the oil has gone since the start. */
  public synchronized MassBalance oilBalance() {
    State state = run.state();
    return MassBalance.of(
        model.simulator.initial().oil(), state.oil(), 0, state.totals().oilProduced(), 0);
  }

  /**
   * Returns the news of the run so far, in order: vectors that the deck cannot have, wells at rest,
   * and closures. Those of the deck itself are the {@linkplain ReservoirModel#warnings model's}.
   */
  public synchronized List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** Returns the work so far. That of a copy includes its original's. */
  public synchronized Statistics statistics() {
    return new Counts(
        summary.timeSteps(),
        work.cuts,
        work.iterations,
        work.setupSeconds,
        work.solveSeconds,
        run.lastSolve().map(Convergence.class::cast));
  }

  /** Returns the present levels of the pressure solver, which is set up first if need be. */
  public synchronized Hierarchy hierarchy() {
    return run.hierarchy(work);
  }

  /**
   * Ends the solver's threads and frees the work arrays, as reaching the end does. A further step
   * makes them anew. The threads of a simulation that is just dropped end within a minute.
   */
  @Override
  public synchronized void close() {
    goOnWith(run.copy());
  }

  State state() {
    return run.state();
  }

  /** Returns the report or the present time that a time is but for rounding, or else that time. */
  private double nearest(double time) {
    return DoubleStream.concat(Arrays.stream(model.reportTimes()), DoubleStream.of(time()))
        .filter(known -> Math.abs(known - time) <= ROUNDING * time)
        .reduce((a, b) -> Math.abs(a - time) <= Math.abs(b - time) ? a : b)
        .orElse(time);
  }

  private double end() {
    return endOf(model.simulator.steps().size());
  }

  private double nextReport() {
    return endOf(run.finished());
  }

  private double endOf(int report) {
    List<Schedule.Step> steps = model.simulator.steps();
    return steps.get(Math.min(report, steps.size() - 1)).end();
  }

  private Steering steer(String well) {
    return new Steering(model.simulator, run, tape, well);
  }

  /** Takes a time step or two on trial, so that whatever goes wrong leaves no trace. */
  private void advance(double end, Monitor monitor) {
    ScheduleRun before = run.copy();
    Pending pending = new Pending();
    try {
      ScheduleRun.Failure failure = run.advance(end, monitor, work, pending).orElse(null);
      if (failure != null) {
        throw new StepFailedException(failure.status(), failure.message());
      }
    } catch (RuntimeException | Error e) {
      goOnWith(before);
      throw e;
    }
    for (Tape.Taken taken : pending.steps) {
      summary.add(taken.state(), taken.wells(), before.finished(), taken.state().time() == end);
    }
    tape.advanced(before, end, pending.steps);
    warnings.addAll(pending.news);
    before.close();
    if (isFinished()) {
      close();
    }
  }

  private void goOnWith(ScheduleRun other) {
    ScheduleRun old = run;
    run = other;
    old.close();
  }

  private static final class Pending implements ScheduleRun.Listener {
    final List<Tape.Taken> steps = new ArrayList<>();
    final List<String> news = new ArrayList<>();

    @Override
    public void stepped(State state, List<Well> wells) {
      steps.add(new Tape.Taken(state, wells));
    }

    @Override
    public void announce(String message) {
      news.add(message);
    }
  }

  private record Counts(
      int timeSteps,
      int cuts,
      int iterations,
      double setupSeconds,
      double solveSeconds,
      Optional<Convergence> lastSolve)
      implements Statistics {}
}
