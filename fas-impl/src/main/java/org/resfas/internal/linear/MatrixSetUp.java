package org.resfas.internal.linear;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.resfas.api.Option;
import org.resfas.api.SolverOptions;
import org.resfas.api.SquareMatrix;
import org.resfas.internal.kernels.KernelChoice;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.parallel.ThreadPool;

/** All that is kept from one solve of a matrix to the next. Not thread-safe. */
final class MatrixSetUp {
  final SolverOptions options;
  private final ThreadPool pool;
  private final Team team;

  /** By whether they are for the transpose. Each is made on demand. */
  private final Map<Boolean, Preconditioning> preconditioners = new HashMap<>();

  private @Nullable AdaptiveCycle cycle;
  private @Nullable Correction correction;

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
    return cycle().present().laplacian().matrix().size();
  }

  Preconditioning preconditioner(boolean transposed) {
    Laplacian laplacian = cycle().present().laplacian();
    return preconditioners.computeIfAbsent(
        transposed, key -> new Preconditioning(new LinearSystem(team, laplacian, key), cycle()));
  }

  /** A host with a Krylov method of its own never needs these vectors. */
  Correction correction() {
    correction =
        correction == null || correction.size() != size()
            ? new Correction(team, size())
            : correction;
    return correction;
  }

  /** Takes a new matrix, or its transpose. */
  void update(SquareMatrix matrix, boolean transposed) {
    HostMatrix given = cycle().present().laplacian().matrix().followedBy(team, matrix);
    cycle().update(transposed ? given.transposed(team) : given);
    preconditioners.clear();
  }

  void close() {
    cycle = null;
    correction = null;
    preconditioners.clear();
    pool.close();
  }
}
