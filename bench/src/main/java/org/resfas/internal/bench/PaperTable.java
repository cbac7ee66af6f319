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
  private record Column(String method, SolverOptions options) {
    Run run(Problem problem) {
      return Run.of(method, problem, options, Monitor.NONE, false);
    }

    String iterationsByThePaper(Problem problem, Run run) {
      try (PressureSolver solver = SolverProvider.named(method).setUp(problem, options)) {
        return String.valueOf(
            MixedResidual.iterations(solver, problem, run.outcome().residualHistory(), options));
      }
    }
  }

  @CommandLine.Option(names = "--modes", split = ",", description = "Default: 1,5,10,15.")
  int[] modes = {1, 5, 10, 15};

  @CommandLine.Option(
      names = "--repeat",
      description = "The fastest of so many runs counts. Default: 10.")
  int repeat = 10;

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
    List<Column> columns = new ArrayList<>();
    Arrays.stream(modes)
        .forEach(count -> columns.add(new Column("fas", paper.with(Option.MODES, count))));
    columns.add(new Column("picard", paper));
    List<Run> runs = fastest(columns, problem);
    List<Object> counts = new ArrayList<>(List.of("", "", "", "by the paper's rule"));
    for (int k = 0; k < runs.size(); k++) {
      counts.add("(" + columns.get(k).iterationsByThePaper(problem, runs.get(k)) + ")");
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

  /** The columns take turns, so that the first does not pay for compiling what they share. */
  private List<Run> fastest(List<Column> columns, Problem problem) {
    List<Run> runs = new ArrayList<>(columns.stream().map(column -> column.run(problem)).toList());
    for (int turn = 1; turn < repeat; turn++) {
      for (int k = 0; k < runs.size(); k++) {
        runs.set(k, runs.get(k).faster(columns.get(k).run(problem)));
      }
    }
    return runs;
  }
}
