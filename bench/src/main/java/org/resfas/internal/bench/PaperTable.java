package org.resfas.internal.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;
import org.resfas.api.Event;
import org.resfas.api.Hierarchy;
import org.resfas.api.Monitor;
import org.resfas.api.Option;
import org.resfas.api.PressureSolver;
import org.resfas.api.Problem;
import org.resfas.api.SolverOptions;
import org.resfas.api.SolverProvider;
import org.resfas.internal.runner.output.Table;
import org.resfas.internal.runner.solve.Run;
import picocli.CommandLine;

/** The paper's comparison of FAS with Picard. Both start from zero, and stop by the same rule. */
@CommandLine.Command(
    name = "paper",
    description = "The paper's FAS table, with this code's numbers.")
final class PaperTable extends Report {
  @CommandLine.Option(names = "--modes", split = ",", description = "Default: 1,5,10,15.")
  int[] modes = {1, 5, 10, 15};

  @CommandLine.Option(
      names = "--repeat",
      description = "The fastest of so many runs counts. Default: 5.")
  int repeat = 5;

  @Override
  Table headings() {
    Stream<String> methods = Arrays.stream(modes).mapToObj(count -> "FAS m=" + count);
    return new Table(
        Stream.of(
                Stream.of("unknowns", "levels", "complexity (mixed)", "seconds (iterations)"),
                methods,
                Stream.of("Picard"))
            .flatMap(Function.identity())
            .toArray(String[]::new));
  }

  @Override
  void addRows(Table table) {
    Problem problem = model.problem();
    SolverOptions paper = model.threaded(SolverOptions.paper());
    List<Run> runs = new ArrayList<>();
    List<Object> counts = new ArrayList<>(List.of("", "", "", "by the paper's rule"));
    for (int column = 0; column <= modes.length; column++) {
      String method = column < modes.length ? "fas" : "picard";
      SolverOptions options =
          column < modes.length ? paper.with(Option.MODES, modes[column]) : paper;
      Run run = fastest(method, problem, options);
      runs.add(run);
      try (PressureSolver solver = SolverProvider.named(method).setUp(problem, options)) {
        counts.add(
            "("
                + MixedResidual.iterations(
                    solver, problem, run.outcome().residualHistory(), options)
                + ")");
      }
    }

    // Levels and complexity are those of the first column.
    List<Hierarchy.Level> levels = runs.get(0).levels().sizes();
    int unknowns = levels.get(0).pressureUnknowns() + levels.get(0).fluxUnknowns();
    double ours = runs.get(0).levels().operatorComplexity();
    // The paper counts the finest level as its mixed matrix: M, D and D'.
    double mixed =
        3.0 * levels.get(0).faces() + levels.get(0).nonzeros() - levels.get(0).vertices();
    String complexity =
        String.format(
            Locale.ROOT, "%.2f (%.2f)", ours, 1 + (ours - 1) * levels.get(0).nonzeros() / mixed);
    List<Object> solves = new ArrayList<>(List.of(unknowns, levels.size(), complexity, "solve"));
    List<Object> setUps = new ArrayList<>(List.of("", "", "", "set-up"));
    for (Run run : runs) {
      solves.add(describe(run));
      setUps.add(String.format(Locale.ROOT, "%.3f", run.setupSeconds()));
    }
    table.add(solves.toArray());
    table.add(counts.toArray());
    table.add(setUps.toArray());
  }

  private static String describe(Run run) {
    boolean fellBack =
        run.outcome().events().stream().anyMatch(event -> event.kind() == Event.Kind.FALLBACK);
    return run.converged()
        ? String.format(
            Locale.ROOT,
            "%.3f (%d%s)",
            run.solveSeconds(),
            run.outcome().iterations(),
            fellBack ? ", fell back" : "")
        : run.outcome().status().name();
  }

  private Run fastest(String method, Problem problem, SolverOptions options) {
    return Stream.generate(() -> Run.of(method, problem, options, Monitor.NONE, false))
        .limit(Math.max(1, repeat))
        .reduce(Run::faster)
        .orElseThrow();
  }
}
