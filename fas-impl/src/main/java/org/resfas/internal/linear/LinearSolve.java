package org.resfas.internal.linear;

import java.util.ArrayList;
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
import org.resfas.internal.linear.StallDetector.Rate;
import org.resfas.internal.parallel.VectorOps;
import org.resfas.internal.stopping.StoppingRule;
import org.resfas.internal.stopping.StoppingRule.Verdict;

/** One solve: steps until the stopping rule is met, and what is tried when they are slow. */
final class LinearSolve {
  /** Below this rate, better levels are worth a set-up. */
  private static final Rate SLOW = new Rate(50, 4);

  /** A cycle on another matrix than the true one is expected to take longer. */
  private static final Rate SLOW_IF_INEXACT = new Rate(50, 12);

  /** Below this rate, the next fallback takes over. */
  private static final Rate FAILING = new Rate(10, 12);

  /** Below this rate, the solve ends. */
  private static final Rate STALLED = new Rate(2, 50);

  private final Preconditioning preconditioner;
  private final LinearSystem system;
  private final AndersonRichardson correction;
  private final double[] b;
  private final SolverOptions options;
  private final Monitor monitor;
  private final ConvergenceHistory history;
  private final double reference;
  private final StoppingRule rule;
  private StallDetector progress = new StallDetector();

  LinearSolve(
      Preconditioning preconditioner,
      AndersonRichardson correction,
      double[] b,
      SolverOptions options,
      Monitor monitor) {
    this.preconditioner = preconditioner;
    this.correction = correction;
    this.b = b;
    this.options = options;
    this.monitor = monitor;
    system = preconditioner.system;
    history = new ConvergenceHistory(options, monitor);
    reference = VectorOps.norm(system.team, b);
    history.referTo(reference);
    rule = new StoppingRule(options, reference);
  }

  LinearSolver.Solution run(double[] guess) {
    if (reference == 0) {
      history.record(0);
      return close(Status.CONVERGED, "", system.closed.levels(guess), 0);
    }
    double norm = VectorOps.isZero(guess) ? reference : residualNorm(guess);
    history.record(norm);
    Optional<String> imbalance =
        MatrixDiagnosis.emptyRow(system.matrix, b).or(() -> system.closed.imbalance(b, rule));
    if (imbalance.isPresent()) {
      return close(Status.UNBALANCED_SOURCES, imbalance.get(), guess.clone(), norm);
    }
    // A guess whose rounding would drown b keeps only the levels that b cannot set.
    double[] start = reference > Math.ulp(norm) ? guess : system.closed.levels(guess);
    return iterate(
        new RefinedIterate(system, correction, rule, b, FirstIterate.of(system, b, start)));
  }

  private LinearSolver.Solution iterate(RefinedIterate iterate) {
    correction.forgetPreconditioner();
    Verdict verdict = Verdict.LARGE_RESIDUAL;
    while (true) {
      Optional<Status> limit = history.limit();
      if (limit.isPresent()) {
        return fail(limit.get(), verdict, iterate);
      }
      progress.add(iterate.step(preconditioner));
      verdict = rule.judge(iterate);
      // The steps' own residual has drifted by their rounding, so only the true one may end a
      // solve.
      if (verdict == Verdict.SOLVED || correction.isExhausted()) {
        iterate.restart();
        progress.endRound();
        verdict = rule.judge(iterate);
      }
      if (verdict == Verdict.SOLVED) {
        return accept(iterate);
      }
      record(correction.residualNorm(), iterate);
      if (!recover(iterate)) {
        return fail(Status.STALLED, verdict, iterate);
      }
    }
  }

  /** Improves the preconditioner if steps are slow. Returns false if there is no hope. */
  private boolean recover(RefinedIterate iterate) {

    if (progress.isBelow(system.laplacian.isExact() ? SLOW : SLOW_IF_INEXACT)) {
      preconditioner.refresh().ifPresent(what -> beginAnew(Event.Kind.REFRESH, what, iterate));
    }
    if ((progress.isHopeless() || progress.isBelow(FAILING)) && options.get(Option.FALLBACKS)) {
      preconditioner
          .fallBack()
          .map(name -> "steps gained little, so the solver turned to " + name)
          .ifPresent(what -> beginAnew(Event.Kind.FALLBACK, what, iterate));
    }
    return !progress.isHopeless() && !progress.isBelow(STALLED);
  }

  private void beginAnew(Event.Kind kind, String message, RefinedIterate iterate) {
    history.note(kind, message);
    keepGains(iterate);
    correction.forgetPreconditioner();
    progress = new StallDetector();
  }

  private void keepGains(RefinedIterate iterate) {
    if (progress.hasGained()) {
      iterate.restart();
    } else {
      iterate.discardCorrection();
    }
  }

  private void record(double norm, RefinedIterate iterate) {
    history.record(norm);
    monitor.onIterate(history.iterations(), iterate::values);
  }

  private LinearSolver.Solution accept(RefinedIterate iterate) {
    double[] x = iterate.values();
    double norm = residualNorm(x);
    record(norm, iterate);
    RoundingLimit limit = new RoundingLimit(preconditioner, b, x);
    Optional<String> doubt =
        (norm <= rule.target() ? Optional.<String>empty() : limit.ofResidual(options))
            .or(() -> limit.ofEntries(rule.allowedError(iterate)));
    return close(
        doubt.isEmpty() ? Status.CONVERGED : Status.ROUNDING_LIMIT, doubt.orElse(""), x, norm);
  }

  private LinearSolver.Solution fail(Status status, Verdict verdict, RefinedIterate iterate) {
    keepGains(iterate);
    List<String> findings = new ArrayList<>();
    if (verdict != Verdict.LARGE_RESIDUAL) {
      findings.add(
          "the residual is small, but "
              + (verdict == Verdict.UNSETTLED_PRESSURES ? "x has" : "the flows have")
              + " not settled");
    }
    Optional<String> defects = MatrixDiagnosis.of(system.laplacian);
    defects.ifPresent(findings::add);
    double[] x = iterate.values();
    return close(
        status == Status.STALLED && defects.isPresent() ? Status.UNSUITABLE_MATRIX : status,
        String.join("; ", findings),
        x,
        residualNorm(x));
  }

  /** Returns the residual's norm as the host would compute it. */
  private double residualNorm(double[] x) {
    double[] r = new double[x.length];
    system.matrix.entries().residual(system.team, b, x, r);
    return VectorOps.norm(system.team, r);
  }

  private LinearSolver.Solution close(Status status, String details, double[] x, double norm) {
    return new SolutionReport(history.close(status, details, norm), x);
  }
}
