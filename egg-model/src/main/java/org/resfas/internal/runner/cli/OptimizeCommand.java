package org.resfas.internal.runner.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.resfas.internal.input.InputException;
import org.resfas.internal.runner.optimize.Control;
import org.resfas.internal.runner.optimize.Prices;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "optimize",
    description = "Find the well controls with the highest mean net present value.",
    footer = {
      "  resfas optimize EGG.DATA PERM*.INC --control 'INJECT*:RATE:0:79.5' \\",
      "      --periods 20 --prices 126,19,6 --schedule best.SCH --report best.html"
    })
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class OptimizeCommand implements Callable<Integer> {
  @Parameters(index = "0", paramLabel = "DECK", description = "An Eclipse deck with a schedule.")
  Path deck;

  @Parameters(
      index = "1..*",
      paramLabel = "PERM.INC",
      description = "Realizations, as for ensemble. Default: the deck's own rock.")
  List<Path> files = new ArrayList<>();

  @Option(
      names = "--control",
      required = true,
      paramLabel = "PATTERN:KIND:LOW:HIGH",
      converter = ControlFlag.class,
      description =
          "Wells, a limit of theirs (RATE, ORAT, WRAT, LRAT, RESV or BHP) and its range. Repeatable.")
  List<Control> controls = new ArrayList<>();

  @Option(
      names = "--periods",
      paramLabel = "N",
      description = "Each control has a value in each of N periods. Default: ${DEFAULT-VALUE}.")
  int periods = 1;

  @Option(
      names = "--prices",
      required = true,
      split = ",",
      hideParamSyntax = true,
      paramLabel = "OIL,WATER,INJECTION",
      description = "What oil earns, and what produced and injected water cost, by volume.")
  List<Double> prices = new ArrayList<>();

  @Option(
      names = "--discount",
      paramLabel = "D",
      description = "The yearly discount rate, such as 0.08. Default: 0.")
  double discount;

  @Option(
      names = "--schedule",
      paramLabel = "OUT.SCH",
      description = "Write the best schedule, whenever it improves.")
  @Nullable Path schedule;

  @Option(names = "--report", paramLabel = "OUT.html", description = "Write a self-contained page.")
  @Nullable Path report;

  @Option(
      names = "--iterations",
      paramLabel = "N",
      description = "The most iterations of the optimiser. Default: ${DEFAULT-VALUE}.")
  int iterations = 60;

  @Option(
      names = "--sample",
      paramLabel = "N",
      description =
          "The realizations that are run in every iteration. Default: the root of their number.")
  @Nullable Integer sample;

  @Mixin LawFlag law = new LawFlag();

  @Mixin TimeStepOptions timeSteps = new TimeStepOptions();
  @Mixin SolverFlags solverFlags = new SolverFlags();
  @Mixin WorkerOptions workers = new WorkerOptions();
  @Mixin CommonOptions common = new CommonOptions();

  @Override
  public Integer call() {
    checkOutputs(deck);
    files.forEach(this::checkOutputs);
    if (prices.size() != 3) {
      throw new InputException("--prices needs OIL,WATER,INJECTION, but has " + prices);
    } else if (discount <= -1) {
      throw new InputException("--discount must be above -1, but is " + discount);
    } else if (iterations < 0) {
      throw new InputException("--iterations must not be negative, but is " + iterations);
    } else if (sample != null && sample < 1) {
      throw new InputException("--sample must be positive, but is " + sample);
    }
    return new OptimizeRun(this, new Prices(prices.get(0), prices.get(1), prices.get(2), discount))
        .call();
  }

  void checkOutputs(Path input) {
    CommonOptions.checkOutputs(input, schedule, report, workers.checkpoint);
  }
}
