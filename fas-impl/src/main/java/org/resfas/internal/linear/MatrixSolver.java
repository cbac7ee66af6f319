package org.resfas.internal.linear;

import org.jspecify.annotations.Nullable;
import org.resfas.api.Hierarchy;
import org.resfas.api.LinearSolver;
import org.resfas.api.Monitor;
import org.resfas.api.Option;
import org.resfas.api.SolverOptions;
import org.resfas.api.SquareMatrix;
import org.resfas.internal.kernels.KernelChoice;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.parallel.ThreadPool;

/** A matrix, the cycle that preconditions it, and their threads. */
final class MatrixSolver implements LinearSolver {
  private final SolverOptions options;
  private final ThreadPool pool;
  private final Team team;
  private @Nullable Inverse inverse;
  private @Nullable Inverse turned;

  MatrixSolver(SquareMatrix matrix, SolverOptions options, ThreadPool pool) {
    this.options = options;
    this.pool = pool;
    team = new Team(options.get(Option.THREADS), options.executor().orElse(pool));
    if (options.get(Option.KERNELS) == Option.KernelUse.VECTOR) {
      KernelChoice.awaitVectorKernels();
    }
    inverse = new Inverse(team, HostMatrix.of(team, matrix), options);
  }

  @Override
  public synchronized Solution solve(
      double[] b, double[] firstGuess, SolverOptions limits, Monitor monitor) {
    check("b", b);
    check("the first guess", firstGuess);
    return new LinearSolve(team, open(), b, firstGuess.clone(), limits, monitor).run();
  }

  @Override
  public synchronized void precondition(double[] r, double[] z) {
    check("r", r);
    checkLength("z", z);
    open().cycle().apply(r, z);
  }

  @Override
  public synchronized void update(SquareMatrix matrix) {
    open().update(HostMatrix.of(team, matrix));
    turned = null;
  }

  @Override
  public LinearSolver transposed() {
    return new Transposed();
  }

  private Inverse turned() {
    var entries = open().laplacian().matrix().entries();
    turned =
        turned == null
            ? new Inverse(team, HostMatrix.of(team, entries.transposed()), options)
            : turned;
    return turned;
  }

  private final class Transposed implements LinearSolver {
    @Override
    public Solution solve(double[] b, double[] firstGuess, SolverOptions limits, Monitor monitor) {
      synchronized (MatrixSolver.this) {
        check("b", b);
        check("the first guess", firstGuess);
        return new LinearSolve(team, turned(), b, firstGuess.clone(), limits, monitor).run();
      }
    }

    @Override
    public void precondition(double[] r, double[] z) {
      synchronized (MatrixSolver.this) {
        check("r", r);
        checkLength("z", z);
        turned().cycle().apply(r, z);
      }
    }

    @Override
    public void update(SquareMatrix matrix) {
      synchronized (MatrixSolver.this) {
        open().update(HostMatrix.of(team, HostMatrix.of(team, matrix).entries().transposed()));
        turned = null;
      }
    }

    @Override
    public LinearSolver transposed() {
      return MatrixSolver.this;
    }

    @Override
    public SolverOptions options() {
      return options;
    }

    @Override
    public Hierarchy hierarchy() {
      return MatrixSolver.this.hierarchy();
    }

    @Override
    public void close() {
      MatrixSolver.this.close();
    }
  }

  @Override
  public SolverOptions options() {
    return options;
  }

  @Override
  public synchronized Hierarchy hierarchy() {
    return open().cycle().hierarchy();
  }

  @Override
  public synchronized void close() {
    inverse = null;
    pool.close();
  }

  private Inverse open() {
    if (inverse == null) {
      throw new IllegalStateException("the solver is closed");
    }
    return inverse;
  }

  private void checkLength(String name, double[] vector) {
    int size = open().laplacian().matrix().size();
    if (vector.length != size) {
      throw new IllegalArgumentException(
          name + " has " + vector.length + " entries, but the matrix has " + size + " rows");
    }
  }

  private void check(String name, double[] vector) {
    checkLength(name, vector);
    for (int i = 0; i < vector.length; i++) {
      if (!Double.isFinite(vector[i])) {
        throw new IllegalArgumentException("entry " + i + " of " + name + " is " + vector[i]);
      }
    }
  }
}
