package org.resfas.internal.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.resfas.api.Event;
import org.resfas.api.LinearSolver;
import org.resfas.api.Monitor;
import org.resfas.api.Option;
import org.resfas.api.SolverOptions;
import org.resfas.api.Status;
import org.resfas.internal.cycle.ConvergenceHistory;
import org.resfas.internal.cycle.SolutionReport;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.parallel.Vectors;
import org.resfas.internal.sparse.SparseMatrix;

/** One solve: Krylov steps, when they stop, and what is tried when they are slow. */
final class LinearSolve {
  /** A residual is rounding below this share of the terms that it is the difference of. */
  private static final double ROUNDING = 8 * Math.ulp(1.0);

  /**
   * Large rows can hide the rest from the residual, so the last step must be small too: at most
   * this many tolerances, against x.
   */
  private static final double STEP = 1000;

  private final Team team;
  private final Inverse inverse;
  private final Gcr gcr;
  private final double[] b;
  private final double[] x;
  private final SolverOptions options;
  private final ConvergenceHistory history;
  private final double target;
  private final Monitor monitor;

  /** The weighted residuals since the preconditioner last changed. */
  private final List<Double> norms = new ArrayList<>();

  private double lastTrueNorm = Double.POSITIVE_INFINITY;

  LinearSolve(
      Team team, Inverse inverse, double[] b, double[] x, SolverOptions options, Monitor monitor) {
    this.team = team;
    this.inverse = inverse;
    this.b = b;
    this.x = x;
    this.monitor = monitor;
    this.options = options;
    gcr = inverse.gcr();
    history = new ConvergenceHistory(options, monitor);
    double reference = Vectors.norm(team, b);
    history.referTo(reference);
    target =
        Math.max(options.get(Option.TOLERANCE) * reference, options.get(Option.ABSOLUTE_TOLERANCE));
  }

  LinearSolver.Solution run() {
    if (Vectors.isZero(b)) {
      Arrays.fill(x, 0);
    }
    gcr.start(b, x);
    history.record(gcr.residualNorm());
    Optional<String> imbalance = Defects.imbalance(inverse.laplacian(), b, target);
    if (imbalance.isPresent()) {
      return close(Status.UNBALANCED_SOURCES, imbalance.get());
    }
    Status status = gcr.weightedNorm() == 0 && Vectors.isZero(b) ? Status.CONVERGED : iterate();
    if (status == Status.CONVERGED) {
      return close(status, "");
    }
    gcr.restart();
    if (status == Status.ROUNDING_LIMIT) {
      return close(
          status, "x is as accurate as double precision allows, but the tolerance asks for more");
    }
    Optional<String> defects = Defects.of(inverse.laplacian());
    return close(
        status == Status.STALLED && defects.isPresent() ? Status.UNSUITABLE_MATRIX : status,
        defects.orElse(""));
  }

  private Status iterate() {
    norms.add(gcr.weightedNorm());
    double first = norms.get(0);
    while (true) {
      Optional<Status> limit = history.limit();
      if (limit.isPresent()) {
        return limit.get();
      }
      boolean moved = gcr.step(inverse::apply);
      double weighted = gcr.weightedNorm();
      norms.add(weighted);
      double norm = gcr.residualNorm();
      boolean settled = isSettled();
      boolean exhausted = !moved || weighted < ROUNDING * first;
      boolean checked = (settled && norm <= target) || exhausted;
      if (checked) {
        gcr.restart();
        norm = gcr.residualNorm();
        first = gcr.weightedNorm();
      }
      history.record(norm);
      monitor.onIterate(history.iterations(), x::clone);
      if (checked && settled && norm <= target) {
        return Status.CONVERGED;
      }
      boolean stuck = checked && !(first < lastTrueNorm / 2);
      lastTrueNorm = checked ? first : lastTrueNorm;
      if (stuck && settled && norm <= roundingError()) {
        return Status.ROUNDING_LIMIT;
      } else if (!recover(stuck)) {
        return Status.STALLED;
      }
    }
  }

  private boolean isSettled() {
    double tolerance = Math.max(options.get(Option.TOLERANCE), 1e-12);
    return gcr.lastStep()
        <= Math.min(STEP * tolerance, Math.sqrt(tolerance)) * Vectors.norm(team, x);
  }

  /** Improves the preconditioner if steps are slow. Returns false if there is no hope. */
  private boolean recover(boolean stuck) {
    // Where the cycle is on another matrix than the true one, it is expected to take longer.
    if (gainedLessThan(50, inverse.laplacian().isExact() ? 4 : 12)) {
      inverse.refresh().ifPresent(what -> note(Event.Kind.REFRESH, what));
    }
    boolean slow = stuck || gainedLessThan(10, 12);
    Optional<String> fallback =
        slow && options.get(Option.FALLBACKS) ? inverse.fallBack() : Optional.empty();
    if (fallback.isPresent()) {
      note(Event.Kind.FALLBACK, "steps gained little, so the solver turned to " + fallback.get());
      gcr.restart();
      lastTrueNorm = Double.POSITIVE_INFINITY;
      return true;
    }
    return !stuck && !gainedLessThan(2, 50);
  }

  private boolean gainedLessThan(double factor, int steps) {
    int last = norms.size() - 1;
    return last > steps && factor * norms.get(last) > norms.get(last - steps);
  }

  private void note(Event.Kind kind, String message) {
    history.note(kind, message);
    norms.clear();
  }

  private double roundingError() {
    SparseMatrix a = inverse.laplacian().matrix().entries();
    double squares = 0;
    for (int i = 0; i < x.length; i++) {
      double size = Math.abs(b[i]);
      for (int k = a.start()[i]; k < a.start()[i + 1]; k++) {
        size += Math.abs(a.values()[k] * x[a.columns()[k]]);
      }
      squares += size * size;
    }
    return ROUNDING * Math.sqrt(squares);
  }

  private LinearSolver.Solution close(Status status, String details) {
    return new SolutionReport(history.close(status, details, gcr.residualNorm()), x);
  }
}
