package org.resfas.internal.solver;

import java.util.Deque;
import java.util.Map;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Function;
import org.resfas.api.Gradient;
import org.resfas.api.Hierarchy;
import org.resfas.api.Monitor;
import org.resfas.api.Option;
import org.resfas.api.PressureSolver;
import org.resfas.api.Problem;
import org.resfas.api.Result;
import org.resfas.api.SolverOptions;
import org.resfas.internal.darcy.HierarchyView;
import org.resfas.internal.discretization.GridLayout;
import org.resfas.internal.gradient.AdjointSolve;
import org.resfas.internal.gradient.ForwardState;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.parallel.ThreadPool;

/** A set-up, its threads, and one workspace for each solve that runs at the same time. */
final class Solver implements PressureSolver {
  private final ThreadPool pool;
  private final SetUp setUp;
  private final Deque<Workspace> idle = new ConcurrentLinkedDeque<>();
  private volatile boolean closed;

  private Solver(NonlinearMethod method, Problem problem, SolverOptions options, ThreadPool pool) {
    this.pool = pool;
    Team team = newTeam(options, pool);
    setUp = new SetUp(team, method, problem, options);
    idle.push(new Workspace(team, setUp));
  }

  private Solver(SetUp setUp) {
    pool = new ThreadPool();
    this.setUp = setUp;
  }

  static Solver setUp(NonlinearMethod method, Problem problem, SolverOptions options) {
    ThreadPool pool = new ThreadPool();
    try {
      return new Solver(method, problem, options, pool);
    } catch (RuntimeException | Error e) {
      pool.close();
      throw e;
    }
  }

  @Override
  public Result solve(Problem problem, Monitor monitor) {
    return inWorkspace(problem, workspace -> new Solve(workspace, problem, monitor).run());
  }

  @Override
  public Gradient gradient(
      Result result, Map<Gradient.Output, double[]> derivatives, Monitor monitor) {
    if (!(result instanceof PressureResult own)) {
      throw new IllegalArgumentException("the result comes from another provider");
    } else if (!result.converged()) {
      throw new IllegalArgumentException("only a converged result has a gradient, not " + result);
    }
    ForwardState state = own.state();
    return inWorkspace(
        state.problem(),
        workspace -> AdjointSolve.run(workspace.transposed(), state, derivatives, monitor));
  }

  private <T> T inWorkspace(Problem problem, Function<Workspace, T> work) {
    requireOpen();
    if (!problem.grid().equals(setUp.layout.grid)) {
      throw new IllegalArgumentException(
          "the problem is on another Grid object than the one that this solver was set up for");
    }
    Workspace workspace = idle.poll();
    if (workspace == null) {
      workspace = new Workspace(newTeam(setUp.options, pool), setUp);
    }
    // A workspace that an exception has left half written is not used again.
    T result = work.apply(workspace);
    if (!closed) {
      idle.push(workspace);
    }
    return result;
  }

  @Override
  public Hierarchy hierarchy() {
    GridLayout layout = setUp.layout;
    return new HierarchyView(
        layout.pattern,
        layout.rowOf,
        layout.grid.cellCount(),
        setUp.coarsened().spaces(),
        setUp.parts.kernels());
  }

  @Override
  public PressureSolver copy() {
    requireOpen();
    return new Solver(setUp.copy());
  }

  @Override
  public void close() {
    closed = true;
    idle.clear();
    pool.close();
  }

  private void requireOpen() {
    if (closed) {
      throw new IllegalStateException("the solver is closed");
    }
  }

  private static Team newTeam(SolverOptions options, ThreadPool pool) {
    return new Team(options.get(Option.THREADS), options.executor().orElse(pool));
  }
}
