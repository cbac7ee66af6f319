package org.resfas.internal.amg;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.sparse.Krylov;
import org.resfas.internal.sparse.Matrix;
import org.resfas.internal.sparse.Preconditioner;

/**
 * AMG under CG or GMRES, for a matrix whose values keep changing; direct if the matrix is small. It
 * redoes as little as it can: the smoother always, the coarse matrices once the diagonal has
 * drifted, and the interpolation once a solve has been slow.
 */
public final class AmgSolver {

  /** The coarse matrices are kept until a diagonal entry has changed by this factor. */
  private static final double DRIFT = 1.5;

  /** A solve is slow if it misses its tolerance after at least this many iterations. */
  private static final int SLOW_ITERATIONS = 15;

  private final Team team;
  private final Matrix matrix;
  private final Preconditioner smoother;
  private final IntPredicate smooth;
  private final List<SmoothedAggregation> original;
  private final double[] frozenDiagonal;
  private List<SmoothedAggregation> levels;
  private Preconditioner amg;
  private Krylov krylov;
  private boolean slow;
  private boolean tooLargeToFactor;

  /**
   * Takes the interpolation that {@link SmoothedAggregation#levels} made for a matrix like this.
   *
   * @param smoother for the finest level
   */
  public AmgSolver(
      Team team,
      Matrix matrix,
      Preconditioner smoother,
      IntPredicate smooth,
      List<SmoothedAggregation> levels) {
    this.team = team;
    this.matrix = matrix;
    this.smoother = smoother;
    this.smooth = smooth;
    original = levels;
    frozenDiagonal = new double[matrix.rowCount()];
    use(levels);
  }

  /** Forgets all earlier values, so that what follows does not depend on them. */
  public void reset() {
    slow = false;
    Arrays.fill(frozenDiagonal, 0);
    if (!levels.equals(original)) {
      use(original);
    }
  }

  /** Takes in the matrix's present values. */
  public void update() {
    boolean drifted = levels.isEmpty() || hasDrifted();
    if (drifted && slow) {
      use(SmoothedAggregation.levels(team, matrix.compressed(team), smooth));
      slow = false;
    }
    if (drifted) {
      amg.update();
      team.forRanges(
          frozenDiagonal.length,
          (from, to) -> {
            for (int i = from; i < to; i++) {
              frozenDiagonal[i] = matrix.diagonal(i);
            }
          });
    } else {
      smoother.update();
    }
  }

  /** Overwrites x with a solution whose residual is {@code tolerance} times that of zero. */
  public Krylov.Outcome solve(
      double[] b, double[] x, double tolerance, int limit, boolean symmetric) {
    Krylov.Outcome outcome =
        symmetric
            ? krylov.conjugateGradients(b, x, tolerance, limit)
            : krylov.gmres(b, x, tolerance, limit);
    slow |=
        !levels.isEmpty()
            && outcome.iterations() >= SLOW_ITERATIONS
            && outcome.reduction() > tolerance;
    return outcome;
  }

  /**
   * Puts exact factors in the place of AMG until the next {@link #reset}, and returns true, unless
   * that was done before or they would be too large.
   */
  public boolean turnDirect() {
    if (levels.isEmpty() || tooLargeToFactor) {
      return false;
    }
    Optional<Preconditioner> factors = DirectSolver.factor(team, matrix);
    tooLargeToFactor = factors.isEmpty();
    if (factors.isPresent()) {
      levels = List.of();
      slow = false;
      amg = factors.get();
      krylov = new Krylov(team, matrix, amg);
    }
    return factors.isPresent();
  }

  private void use(List<SmoothedAggregation> interpolation) {
    levels = interpolation;
    amg = levels.isEmpty() ? new DirectSolver(matrix) : new Amg(team, matrix, smoother, levels);
    krylov = new Krylov(team, matrix, amg);
  }

  private boolean hasDrifted() {
    return !team.all(
        frozenDiagonal.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            double now = Math.abs(matrix.diagonal(i));
            double then = Math.abs(frozenDiagonal[i]);
            if (!(now <= DRIFT * then && then <= DRIFT * now)) {
              return false;
            }
          }
          return true;
        });
  }
}
