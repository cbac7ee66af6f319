package org.resfas.internal.runner.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.resfas.ensemble.Estimate;
import org.resfas.ensemble.MonteCarlo;
import org.resfas.internal.input.InputException;
import org.resfas.internal.input.Memory;
import org.resfas.internal.runner.output.AtomicFiles;
import org.resfas.internal.runner.output.MlmcReport;
import org.resfas.internal.runner.output.Progress;
import org.resfas.internal.runner.problem.RandomFlow;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "mlmc",
    description = "Estimate the mean flux through log-normal rock by multilevel Monte Carlo.",
    footer = {
      "  resfas mlmc square --mse 1e-4 --report mlmc.html",
      "  resfas mlmc EGG27.DATA --mse 1e6 --correlation-length 60,60,12",
      "  resfas mlmc cube --mse 1e-6 --spark local[4] --checkpoint cube.ckpt"
    })
final class MlmcCommand implements Callable<Integer> {
  @Parameters(paramLabel = "CASE", description = "square, cube, layered, or a deck.")
  String model = "";

  @Option(
      names = "--mse",
      paramLabel = "E",
      description = "Sample until the squared standard error is at most E.")
  @Nullable Double meanSquareError;

  @Option(
      names = "--samples",
      paramLabel = "N",
      split = ",",
      description = "Instead, draw so many samples on each level, finest first.")
  long[] samples = {};

  @Option(names = "--seed", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
  long seed = 1;

  @Option(
      names = "--variance",
      paramLabel = "V",
      description = "Of the logarithm of permeability. Default: ${DEFAULT-VALUE}.")
  double variance = 1;

  @Option(
      names = "--correlation-length",
      paramLabel = "L",
      split = ",",
      description = "One for all axes, or one for each.")
  double[] lengths = {};

  @Option(
      names = "--cells",
      paramLabel = "N",
      split = ",",
      description = "The grid of a built-in case: one number for all axes, or one for each.")
  int[] cells = {};

  @Option(
      names = "--refine",
      paramLabel = "R",
      description = "Split each cell 2^R ways on each axis.")
  int refinement;

  @Option(
      names = "--alpha",
      paramLabel = "A",
      description = "Permeability is k0 exp(A p). Default: 0.")
  double alpha;

  @Option(
      names = "--source",
      paramLabel = "F",
      description = "A deck's inflow per unit of bulk volume. Default: 0.")
  double source;

  @Option(
      names = "--boundary",
      paramLabel = "SIDE=P",
      description = "A deck's pressures, as for solve. Default: xmin=0 and xmax=-1.")
  List<String> boundaries = new ArrayList<>();

  @Option(
      names = "--levels",
      paramLabel = "L",
      description = "The most levels, the finest included; 1 is plain Monte Carlo.")
  @Nullable Integer levels;

  @Option(
      names = "--coarsening-factor",
      paramLabel = "C",
      description =
          "The cells per aggregate, rounded to a power of two. Default: ${DEFAULT-VALUE}.")
  int factor = 16;

  @Option(names = "--threads", paramLabel = "N", description = "Default: all cores.")
  @Nullable Integer threads;

  @Option(names = "--report", paramLabel = "OUT.html", description = "Write a self-contained page.")
  @Nullable Path report;

  @Mixin WorkerOptions workers = new WorkerOptions();
  @Mixin CommonOptions common = new CommonOptions();

  @Override
  public Integer call() {
    if ((meanSquareError == null) == (samples.length == 0)) {
      throw new InputException("give either --mse E or --samples N,N,...");
    }
    Optional<RandomFlow.Case> box =
        Arrays.stream(RandomFlow.Case.values())
            .filter(known -> known.name().equals(model.toUpperCase(Locale.ROOT)))
            .findFirst();
    CommonOptions.checkOutputs(box.isPresent() ? null : Path.of(model), workers.checkpoint, report);
    RandomFlow flow = box.map(this::inBox).orElseGet(this::inDeck);
    Estimate estimate = estimate(flow.study().withSeed(seed).withCoarseningFactor(factor));
    MlmcReport summary = new MlmcReport(model, flow, variance, alpha, seed, estimate);
    if (report != null) {
      try (AtomicFiles files = new AtomicFiles()) {
        files.writeText(report, summary.page()::writeTo);
        files.commit();
      }
    }
    common.print(summary::json, summary::text);
    summary.failures().forEach(common::error);
    return estimate.failures() == 0 ? Main.DONE : Main.NOT_CONVERGED;
  }

  private Estimate estimate(MonteCarlo base) {
    MonteCarlo deep = levels == null ? base : base.withLevels(levels);
    MonteCarlo kept = workers.checkpoint == null ? deep : deep.withCheckpoint(workers.checkpoint);
    try (Progress progress = new Progress("mlmc")) {
      MonteCarlo study = kept.withProgress(share -> progress.update(share, "sampling"));
      return workers.run(
          threads,
          on ->
              meanSquareError == null
                  ? study.estimate(samples, on)
                  : study.estimate(meanSquareError, on));
    }
  }

  private RandomFlow inBox(RandomFlow.Case box) {
    if (source != 0 || !boundaries.isEmpty()) {
      throw new InputException("--source and --boundary are for decks; " + model + " has its own");
    }
    if (refinement < 0) {
      throw new InputException("--refine must not be negative, but is " + refinement);
    }
    return RandomFlow.of(box, cells, refinement, alpha, new RandomFlow.Field(variance, lengths));
  }

  private RandomFlow inDeck() {
    if (!Files.exists(Path.of(model))) {
      throw new InputException(
          "'" + model + "' is not square, cube or layered, and no such file exists");
    }
    if (cells.length > 0) {
      throw new InputException("--cells is for the built-in cases; a deck takes --refine");
    }
    ProblemOptions problem = new ProblemOptions();
    problem.alpha = alpha;
    problem.source = source;
    problem.refinement = refinement;
    problem.boundaries = boundaries.isEmpty() ? List.of("xmin=0", "xmax=-1") : boundaries;
    return RandomFlow.of(
        problem.reservoir(Path.of(model), common.diagnostics(), Memory.TWO_EQUATIONS),
        problem.flow(),
        new RandomFlow.Field(variance, lengths));
  }
}
