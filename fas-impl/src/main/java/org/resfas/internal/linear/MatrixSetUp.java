package org.resfas.internal.linear;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.resfas.api.Option;
import org.resfas.api.SolverOptions;
import org.resfas.api.SquareMatrix;
import org.resfas.internal.kernels.KernelChoice;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.parallel.ThreadPool;

/** All that is kept from one solve of a matrix to the next. Not thread-safe. */
final class MatrixSetUp {
  /** New values cost about four cycles, so after this many they are taken whatever they are. */
  private static final int MOST_LAGGING_CYCLES = 24;

  final SolverOptions options;
  private final ThreadPool pool;
  private final Team team;

  /** By whether they are for the transpose. Each is made on demand. */
  private final Map<Boolean, Preconditioning> preconditioners = new HashMap<>();

  private @Nullable AdaptiveCycle cycle;
  private @Nullable AndersonRichardson correction;

  /** The host's last values, while the cycle lags behind them. */
  private double @Nullable [] deferred;

  private int cyclesSinceLoad;

  MatrixSetUp(SquareMatrix matrix, SolverOptions options, ThreadPool pool) {
    this.options = options;
    this.pool = pool;
    team = new Team(options.get(Option.THREADS), options.executor().orElse(pool));
    if (options.get(Option.KERNELS) == Option.KernelUse.VECTOR) {
      KernelChoice.awaitVectorKernels();
    }
    cycle = new AdaptiveCycle(team, Laplacian.of(team, HostMatrix.of(team, matrix)), options);
  }

  AdaptiveCycle cycle() {
    if (cycle == null) {
      throw new IllegalStateException("the solver is closed");
    }
    return cycle;
  }

  int size() {
    return loaded().size();
  }

  /** Overwrites z by one cycle, which may be that of an earlier matrix much like the last. */
  void precondition(double[] r, double[] z, boolean transposed) {
    preconditioner(transposed).applyCycle(r, z);
    cyclesSinceLoad++;
  }

  /** Returns the system of the host's last matrix, with its preconditioner. */
  Preconditioning upToDate(boolean transposed) {
    if (deferred != null) {
      load(HostMatrix.of(team, loaded().pattern(), deferred));
    }
    cycle().settle();
    return preconditioner(transposed);
  }

  /** A host with a Krylov method of its own never needs these vectors. */
  AndersonRichardson correction() {
    correction =
        correction == null || correction.size() != size()
            ? new AndersonRichardson(team, size())
            : correction;
    return correction;
  }

  /** Takes a new matrix, or its transpose. */
  void update(SquareMatrix matrix, boolean transposed) {
    HostMatrix last = loaded();
    Optional<double[]> values = last.pattern().valuesOf(team, matrix);
    if (values.isEmpty()) {
      HostMatrix given = HostMatrix.of(team, matrix);
      load(transposed ? given.transposed(team) : given);
      return;
    }
    double[] next = transposed ? last.pattern().transposed(values.get()) : values.get();
    boolean mayLag = cyclesSinceLoad > 0 && cyclesSinceLoad < MOST_LAGGING_CYCLES;
    if (mayLag && MatrixChange.isSlight(team, last, next)) {
      deferred = next;
    } else {
      load(HostMatrix.of(team, last.pattern(), next));
    }
  }

  void close() {
    cycle = null;
    correction = null;
    deferred = null;
    preconditioners.clear();
    pool.close();
  }

  private HostMatrix loaded() {
    return cycle().present().laplacian().matrix();
  }

  private void load(HostMatrix matrix) {
    cycle().update(matrix);
    preconditioners.clear();
    deferred = null;
    cyclesSinceLoad = 0;
  }

  private Preconditioning preconditioner(boolean transposed) {
    Laplacian laplacian = cycle().present().laplacian();
    return preconditioners.computeIfAbsent(
        transposed, key -> new Preconditioning(new LinearSystem(team, laplacian, key), cycle()));
  }
}
