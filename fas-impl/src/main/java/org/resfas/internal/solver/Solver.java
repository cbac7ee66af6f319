package org.resfas.internal.solver;

import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.resfas.api.Hierarchy;
import org.resfas.api.Monitor;
import org.resfas.api.Option;
import org.resfas.api.PressureSolver;
import org.resfas.api.Problem;
import org.resfas.api.Result;
import org.resfas.api.SolverOptions;
import org.resfas.internal.darcy.HierarchyView;
import org.resfas.internal.discretization.GridLayout;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.parallel.ThreadPool;

/** A set-up, its threads, and one workspace for each solve that runs at the same time. */
final class Solver implements PressureSolver {
  private final ThreadPool pool;
  private final SetUp setUp;
  private final Deque<Workspace> idle = new ConcurrentLinkedDeque<>();
  private volatile boolean closed;

  private Solver(Method method, Problem problem, SolverOptions options, ThreadPool pool) {
    this.pool = pool;
    Team team = newTeam(options, pool);
    setUp = new SetUp(team, method, problem, options);
    idle.push(new Workspace(team, setUp));
  }

  static Solver setUp(Method method, Problem problem, SolverOptions options) {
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
    if (closed) {
      throw new IllegalStateException("the solver is closed");
    } else if (!problem.grid().equals(setUp.layout.grid)) {
      throw new IllegalArgumentException(
          "the problem is on another Grid object than the one that this solver was set up for");
    }
    Workspace workspace = idle.poll();
    if (workspace == null) {
      workspace = new Workspace(newTeam(setUp.options, pool), setUp);
    }
    // A workspace that an exception has left half written is not used again.
    Result result = new Solve(workspace, problem, monitor).run();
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
  public void close() {
    closed = true;
    idle.clear();
    pool.close();
  }

  private static Team newTeam(SolverOptions options, ThreadPool pool) {
    return new Team(options.get(Option.THREADS), options.executor().orElse(pool));
  }
}
