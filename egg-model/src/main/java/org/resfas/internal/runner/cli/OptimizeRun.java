package org.resfas.internal.runner.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.resfas.internal.deck.Deck;
import org.resfas.internal.deck.Realization;
import org.resfas.internal.deck.ScheduleText;
import org.resfas.internal.deck.Snapshot;
import org.resfas.internal.jobs.Backend;
import org.resfas.internal.runner.forecast.ForecastJob;
import org.resfas.internal.runner.forecast.Member;
import org.resfas.internal.runner.optimize.ControlSpace;
import org.resfas.internal.runner.optimize.Evaluator;
import org.resfas.internal.runner.optimize.Optimization;
import org.resfas.internal.runner.optimize.Optimum;
import org.resfas.internal.runner.optimize.Prices;
import org.resfas.internal.runner.optimize.ScheduleFile;
import org.resfas.internal.runner.optimize.Search;
import org.resfas.internal.runner.optimize.ValueJob;
import org.resfas.internal.runner.output.AtomicFiles;
import org.resfas.internal.runner.output.OptimumReport;
import org.resfas.internal.runner.output.Progress;
import org.resfas.internal.runner.output.Text;
import org.resfas.internal.runner.problem.SourceFiles;
import org.resfas.simulator.ReservoirModel;

/** What {@code optimize} does. */
final class OptimizeRun implements Optimization.Listener {
  private final OptimizeCommand command;
  private final long start = System.nanoTime();
  private final ReservoirModel model;
  private final Deck deck;
  private final List<Realization> rocks;
  private final ValueJob job;
  private final ScheduleFile schedule;
  private final Progress progress;

  /** Reads all input, so that a bad file is refused before the long work. */
  OptimizeRun(OptimizeCommand command, Prices prices) {
    this.command = command;
    Snapshot files = new Snapshot();
    SourceFiles sources = new SourceFiles(files.recorder());
    model =
        ReservoirModel.read(command.deck, command.common.deckOptions(command.law.alpha, sources));
    sources.opened().forEach(command::checkOutputs);
    ControlSpace controls = ControlSpace.of(model, command.controls, command.periods);
    ForecastJob forecast =
        new ForecastJob(
            files,
            command.deck.toString(),
            command.law.alpha,
            command.timeSteps.checkedMaxStep(),
            command.timeSteps.fixed,
            Method.FAS.toString(),
            command.solverFlags.entries());
    deck = forecast.readDeck();
    rocks =
        command.files.isEmpty()
            ? List.of(new Realization(command.deck.toString(), Map.of()))
            : command.files.stream().map(this::read).toList();
    job = new ValueJob(forecast, controls, prices, rocks.size() == 1);
    schedule = new ScheduleFile(ScheduleText.read(files, command.deck), model, controls);
    progress = new Progress("optimize");
  }

  int call() {
    Optimum optimum;
    try (progress) {
      optimum = command.workers.runJob(command.solverFlags.threads, this::optimize);
    }
    OptimumReport shown = new OptimumReport(model, job.controls(), optimum, seconds());
    shown.warnings().forEach(command.common::warn);
    write(command.report, shown.page()::writeTo);
    command.common.print(shown::json, shown::text);
    shown.failures().forEach(command.common::error);
    if (optimum.rows().stream().anyMatch(row -> row.best().status().equals(Member.BAD_INPUT))) {
      return Main.BAD_INPUT;
    }
    return shown.failures().isEmpty() ? Main.DONE : Main.NOT_CONVERGED;
  }

  @Override
  public void reached(Search.Iterate iterate) {
    PrintWriter err = command.common.command.commandLine().getErr();
    String line =
        "iteration "
            + iterate.iteration()
            + (iterate.checked() ? ", checked: " : ": ")
            + OptimumReport.money(iterate.value())
            + " after "
            + Text.fixed(seconds(), 0)
            + " s";
    err.println(progress.covering(line));
    err.flush();
  }

  @Override
  public void improved(double[] x) {
    write(command.schedule, out -> out.write(schedule.text(x)));
  }

  @Override
  public void simulating(double share, String purpose) {
    progress.update(share, purpose);
  }

  @Override
  public void warn(String message) {
    command.common.warn(message);
  }

  private Realization read(Path file) {
    return Realization.read(file, deck, command.common.diagnostics());
  }

  private Optimum optimize(Backend backend) {
    int sample =
        Objects.requireNonNullElse(command.sample, (int) Math.ceil(Math.sqrt(rocks.size())));
    try (Evaluator evaluator =
        new Evaluator(job, model, deck, backend, command.workers.checkpoint)) {
      return new Optimization(model, job.controls(), rocks, evaluator, this)
          .run(sample, command.iterations);
    }
  }

  private double seconds() {
    return (System.nanoTime() - start) / 1e9;
  }

  private static void write(@Nullable Path file, AtomicFiles.Characters content) {
    if (file != null) {
      try (AtomicFiles out = new AtomicFiles()) {
        out.writeText(file, content);
        out.commit();
      }
    }
  }
}
