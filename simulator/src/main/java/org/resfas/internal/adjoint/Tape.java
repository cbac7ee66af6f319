package org.resfas.internal.adjoint;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import org.resfas.api.Monitor;
import org.resfas.api.SolverOptions;
import org.resfas.api.SolverProvider;
import org.resfas.internal.schedule.Well;
import org.resfas.internal.simulation.ScheduleRun;
import org.resfas.internal.simulation.Simulator;
import org.resfas.internal.simulation.State;
import org.resfas.internal.simulation.Work;

/**
 * The past of a run, to be gone through backwards. It lists all that was done to the run, and keeps
 * the newest steps as far as its memory allows. The others are computed again, to the same bits,
 * from snapshots that halve them until a part fits (Griewank, Optim. Methods Softw. 1, 1992).
 */
public final class Tape {
  /** A state after a time step, and the wells as they were during it. */
  public record Taken(State state, List<Well> wells) {}

  /**
   * One call of {@link ScheduleRun#advance}.
   *
   * @param changes what was done to the wells before it
   * @param firstStep the number of time steps before it
   */
  private record Advance(List<Consumer<ScheduleRun>> changes, double end, int firstStep) {}

  private final Simulator simulator;
  private final ScheduleRun start;
  private final boolean stores;
  private final long memory;
  private final List<Advance> advances = new ArrayList<>();
  private final List<Consumer<ScheduleRun>> changes = new ArrayList<>();

  /** The steps of the last advances, oldest first. */
  private final Deque<List<StoredStep>> stored = new ArrayDeque<>();

  private int steps;

  /** Whether an economic limit has closed anything. */
  private boolean wasClosed;

  /**
   * Starts with a run at the time 0.
   *
   * @param stores whether it keeps steps as the run goes, rather than compute them all again
   * @param memory the bytes that kept steps may take
   */
  public Tape(Simulator simulator, ScheduleRun start, boolean stores, long memory) {
    this.simulator = simulator;
    this.start = start.copy();
    this.stores = stores;
    this.memory = memory;
  }

  /** Returns one that goes on by itself, and shares the steps so far. */
  public Tape copy() {
    Tape copy = new Tape(simulator, start, stores, memory);
    copy.advances.addAll(advances);
    copy.changes.addAll(changes);
    copy.stored.addAll(stored);
    copy.steps = steps;
    copy.wasClosed = wasClosed;
    return copy;
  }

  /** Notes a change of the wells that the run has accepted. */
  public void changed(Consumer<ScheduleRun> change) {
    changes.add(change);
  }

  /** Notes that a run, as it was before, took some steps towards a time. */
  public void advanced(ScheduleRun before, double end, List<Taken> taken) {
    advances.add(new Advance(List.copyOf(changes), end, steps));
    changes.clear();
    steps += taken.size();
    List<Well> planned = before.plan().step(before.finished()).wells();
    wasClosed |= !taken.stream().allMatch(step -> step.wells.equals(planned));
    if (stores) {
      stored.addLast(store(before.state(), before.finished(), taken));
      while (!stored.isEmpty() && !fits(advances.size() - stored.size(), advances.size())) {
        stored.removeFirst();
      }
    }
  }

  /** Runs the adjoint of an objective. Throws ArithmeticException if that does not converge. */
  public Sensitivities differentiate(
      Objective objective, SolverProvider method, SolverOptions options, Monitor monitor) {
    if (simulator.initial().aquifers().cells().length > 0) {
      throw new UnsupportedOperationException(
          "cannot differentiate the aquifers of AQUCT or AQUFETP");
    } else if (wasClosed) {
      throw new UnsupportedOperationException(
          "cannot differentiate a run in which WECON has closed a well or a perforation");
    }
    try (AdjointSolver solver = new AdjointSolver(simulator.network, objective, method, options)) {
      ObjIntConsumer<StoredStep> visitor =
          (step, number) -> {
            if (Thread.currentThread().isInterrupted() || monitor.isCancelled()) {
              throw new CancellationException("the gradient was interrupted");
            }
            solver.take(number, step);
          };
      int firstStored = advances.size() - stored.size();
      visit(stored.stream().flatMap(List::stream).toList(), firstStored, visitor);
      replay(start, 0, firstStored, monitor, visitor);
      return solver.finish(simulator.initial());
    }
  }

  /** Visits the steps of some advances from last to first, given the run before them. */
  private void replay(
      ScheduleRun before, int from, int to, Monitor monitor, ObjIntConsumer<StoredStep> visitor) {
    boolean whole = to - from <= 1 || fits(from, to);
    int reached = whole ? to : (from + to) / 2;
    List<StoredStep> found = new ArrayList<>();
    ScheduleRun snapshot;
    try (ScheduleRun run = before.copy()) {
      for (Advance advance : advances.subList(from, reached)) {
        List<StoredStep> taken = repeat(advance, run, monitor);
        found.addAll(whole ? taken : List.of());
      }
      snapshot = run.copy();
    }
    try (snapshot) {
      if (whole) {
        visit(found, from, visitor);
      } else {
        replay(snapshot, reached, to, monitor, visitor);
        replay(before, from, reached, monitor, visitor);
      }
    }
  }

  private List<StoredStep> repeat(Advance advance, ScheduleRun run, Monitor monitor) {
    advance.changes.forEach(change -> change.accept(run));
    State before = run.state();
    int report = run.finished();
    List<Taken> taken = new ArrayList<>();
    run.advance(advance.end, monitor, new Work(), (to, wells) -> taken.add(new Taken(to, wells)))
        .ifPresent(
            failure -> {
              throw new ArithmeticException("when it was computed again, " + failure.message());
            });
    return store(before, report, taken);
  }

  private List<StoredStep> store(State first, int report, List<Taken> taken) {
    List<StoredStep> made = new ArrayList<>();
    State from = first;
    for (Taken step : taken) {
      double mean = simulator.medium().meanPressure(from.pressures(), from.saturations());
      made.add(
          StoredStep.of(step.state, step.state.time() - from.time(), report, step.wells, mean));
      from = step.state;
    }
    return made;
  }

  private void visit(List<StoredStep> found, int advance, ObjIntConsumer<StoredStep> visitor) {
    for (int n = found.size() - 1; n >= 0; n--) {
      visitor.accept(found.get(n), firstStep(advance) + n);
    }
  }

  private boolean fits(int from, int to) {
    long each =
        StoredStep.bytes(
            simulator.network.grid.cellCount(), simulator.network.grid.connectionCount());
    return each * (firstStep(to) - firstStep(from)) <= memory;
  }

  private int firstStep(int advance) {
    return advance < advances.size() ? advances.get(advance).firstStep : steps;
  }
}
