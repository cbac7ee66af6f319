package org.resfas.internal.runner.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.resfas.internal.deck.Deck;
import org.resfas.internal.deck.Diagnostics;
import org.resfas.internal.deck.Realization;
import org.resfas.internal.deck.Snapshot;
import org.resfas.internal.jobs.Job;
import org.resfas.internal.runner.forecast.Forecast;
import org.resfas.internal.runner.forecast.ForecastJob;
import org.resfas.internal.runner.forecast.Member;
import org.resfas.internal.runner.output.AtomicFiles;
import org.resfas.internal.runner.output.ForecastReport;
import org.resfas.internal.runner.output.Progress;
import org.resfas.internal.runner.problem.SourceFiles;
import org.resfas.internal.runner.solve.SummaryColumn;
import org.resfas.simulator.ReservoirModel;

/** What {@code ensemble --simulate} does. */
record ForecastRun(EnsembleCommand command, double alpha) {
  int call() {
    Diagnostics diagnostics = command.common.diagnostics();
    Snapshot files = new Snapshot();
    ReservoirModel base =
        ReservoirModel.read(
            command.deck, command.common.deckOptions(alpha, new SourceFiles(files.recorder())));
    ForecastJob job =
        new ForecastJob(
            files,
            command.deck.toString(),
            alpha,
            command.timeSteps.checkedMaxStep(),
            command.timeSteps.fixed,
            command.method.chosen.toString(),
            command.solverFlags.entries());
    Deck deck = Deck.readAll(files, command.deck, diagnostics.quiet());
    List<Supplier<Realization>> realizations = new ArrayList<>();
    command.files.forEach(
        file -> realizations.add(() -> Realization.read(file, deck, diagnostics)));

    long start = System.nanoTime();
    Forecast forecast =
        new Forecast(
            SummaryColumn.of(base),
            base.reportTimes(),
            run(job, job.start(base, deck), realizations));
    if (forecast.outdated() > 0 && forecast.outdated() < forecast.converged()) {
      command.common.warn(
          "the checkpoint has "
              + forecast.outdated()
              + " of the "
              + forecast.converged()
              + " realizations from an earlier release, whose time steps differ; "
              + "start a new checkpoint to run all alike");
    }
    ForecastReport shown =
        new ForecastReport(base, command.files, forecast, (System.nanoTime() - start) / 1e9);
    shown.warnings().forEach(command.common::warn);
    write(shown);
    command.common.print(shown::json, shown::text);
    shown.failures().forEach(command.common::error);
    if (forecast.members().stream().anyMatch(member -> member.status().equals(Member.BAD_INPUT))) {
      return Main.BAD_INPUT;
    }
    return shown.failures().isEmpty() ? Main.DONE : Main.NOT_CONVERGED;
  }

  private List<Member> run(
      ForecastJob job, Job.Worker<Realization> local, List<Supplier<Realization>> realizations) {
    AtomicInteger done = new AtomicInteger();
    try (Progress progress = new Progress("ensemble")) {
      Runnable step =
          () ->
              progress.update((double) done.incrementAndGet() / realizations.size(), "simulating");
      return command.workers.runJob(
          command.solverFlags.threads,
          backend ->
              Forecast.run(job, local, realizations, backend, command.workers.checkpoint, step));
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
