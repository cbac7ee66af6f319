package org.resfas.internal.runner.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.resfas.internal.runner.deck.Deck;
import org.resfas.internal.runner.deck.Diagnostics;
import org.resfas.internal.runner.deck.Snapshot;
import org.resfas.internal.runner.forecast.Forecast;
import org.resfas.internal.runner.forecast.ForecastJob;
import org.resfas.internal.runner.forecast.Member;
import org.resfas.internal.runner.output.AtomicFiles;
import org.resfas.internal.runner.output.ForecastReport;
import org.resfas.internal.runner.output.Progress;
import org.resfas.internal.runner.problem.Realization;
import org.resfas.internal.runner.simulate.Simulator;

/** What {@code ensemble --simulate} does. */
record ForecastRun(EnsembleCommand command, double alpha) {
  int call() {
    Diagnostics diagnostics = command.common.diagnostics();
    Snapshot files = new Snapshot();
    Simulator base =
        Simulator.read(
            found -> Deck.readAll(files.recorder(), command.deck, null, found), alpha, diagnostics);
    ForecastJob job =
        new ForecastJob(
            files,
            command.deck.toString(),
            alpha,
            command.timeSteps.maxStep(),
            command.method.toString(),
            command.solverFlags.entries());
    Deck deck = Deck.readAll(files, command.deck, null, diagnostics.quiet());
    List<Supplier<Realization>> realizations = new ArrayList<>();
    command.files.forEach(
        file -> realizations.add(() -> Realization.read(file, deck, diagnostics)));

    long start = System.nanoTime();
    Forecast forecast = new Forecast(base.curves(), base.reportTimes(), run(job, realizations));
    ForecastReport shown =
        new ForecastReport(
            base.reservoir(), command.files, forecast, (System.nanoTime() - start) / 1e9);
    write(shown);
    command.common.print(shown::json, shown::text);
    shown.failures().forEach(command.common::error);
    if (forecast.members().stream().anyMatch(member -> member.status().equals(Member.BAD_INPUT))) {
      return Main.BAD_INPUT;
    }
    return shown.failures().isEmpty() ? Main.DONE : Main.NOT_CONVERGED;
  }

  private List<Member> run(ForecastJob job, List<Supplier<Realization>> realizations) {
    AtomicInteger done = new AtomicInteger();
    try (Progress progress = new Progress("ensemble")) {
      Runnable step =
          () ->
              progress.update((double) done.incrementAndGet() / realizations.size(), "simulating");
      return command.workers.runJob(
          command.solverFlags.threads,
          backend -> Forecast.run(job, realizations, backend, command.workers.checkpoint, step));
    }
  }

  private void write(ForecastReport shown) {
    try (AtomicFiles out = new AtomicFiles()) {
      if (command.summary != null && shown.forecast().converged() > 0) {
        out.writeText(command.summary, shown::writeCurves);
      } else if (command.summary != null) {
        command.common.warn("there is no answer, so no summary is written");
      }
      if (command.report != null) {
        out.writeText(command.report, shown.page()::writeTo);
      }
      out.commit();
    }
  }
}
