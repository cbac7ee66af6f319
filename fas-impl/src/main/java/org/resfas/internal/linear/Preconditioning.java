package org.resfas.internal.linear;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.resfas.internal.amg.Amg;
import org.resfas.internal.amg.DirectSolver;
import org.resfas.internal.amg.SmoothedAggregation;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.sparse.Preconditioner;
import org.resfas.internal.sparse.SparseMatrix;

/**
 * The preconditioner of one system: the cycle, and what takes its place when that is slow. The
 * cycle runs on the nearest {@link Laplacian}, so its fallbacks are built from the true matrix:
 * first algebraic multigrid, and then sparse factors.
 */
final class Preconditioning implements Preconditioner {
  final LinearSystem system;
  private final AdaptiveCycle cycle;
  private @Nullable Preconditioner fallback;
  private int fallbacksTried;

  Preconditioning(LinearSystem system, AdaptiveCycle cycle) {
    this.system = system;
    this.cycle = cycle;
  }

  /** Overwrites z by the method that solves have come to. The arrays may be the same. */
  @Override
  public void apply(double[] r, double[] z) {
    if (fallback == null) {
      applyCycle(r, z);
    } else {
      fallback.apply(r, z);
      system.closed.removeLevels(z);
    }
  }

  void applyCycle(double[] r, double[] z) {
    if (system.isTransposed) {
      cycle.present().applyTransposed(r, z);
    } else {
      cycle.present().apply(r, z);
    }
    system.closed.removeLevels(z);
  }

  /** Builds better levels if that can help, and says what it did. */
  Optional<String> refresh() {
    return fallback == null ? cycle.refresh() : Optional.empty();
  }

  /** Turns to the next method that works on the true matrix, if there is one, and names it. */
  Optional<String> fallBack() {
    return switch (fallbacksTried++) {
      case 0 -> turnToAmg();
      case 1 -> turnToFactors();
      default -> Optional.empty();
    };
  }

  private Optional<String> turnToAmg() {
    Team team = system.team;
    Scaling scaling =
        system.laplacian.isExact() ? system.scaling : system.scaling.relaxed(system.matrix);
    SparseMatrix matrix = scaling.applyTo(team, system.matrix.entries());
    Preconditioner amg =
        Amg.of(team, matrix, SmoothedAggregation.levels(team, matrix, row -> true));
    amg.update();
    fallback = scaling.around(amg);
    return Optional.of("algebraic multigrid");
  }

  /** Changes nothing if the factors would be too large. */
  private Optional<String> turnToFactors() {
    SparseMatrix matrix = system.scaling.applyTo(system.team, system.matrix.entries());
    Optional<Preconditioner> factors = DirectSolver.factor(system.team, matrix);
    fallback = factors.map(system.scaling::around).orElse(fallback);
    return factors.map(found -> "sparse factors");
  }
}
