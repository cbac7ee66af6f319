package org.resfas.internal.runner.output;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.resfas.internal.grid.Reservoir;
import org.resfas.internal.runner.problem.WellHead;
import org.resfas.internal.runner.solve.Levels;
import org.resfas.internal.runner.solve.Run;
import org.resfas.internal.runner.solve.SolveOutcome;

/**
 * Presents one or more runs on the same problem. Maps and hierarchy are those of the first.
 *
 * @param conditions sentences on the problem, the start, the stopping rule and the timing
 */
public record SolveReport(Reservoir reservoir, List<String> conditions, List<Run> runs) {
  private static final String BASELINE = "picard";

  /** Returns one run as a JSON object. */
  public static Map<String, Object> json(Run run) {
    SolveOutcome outcome = run.outcome();
    DoubleSummaryStatistics pressure = run.statistics();
    Map<String, Object> json =
        Json.object(
            "status",
            outcome.status(),
            "message",
            outcome.message(),
            "method",
            run.method(),
            "cells",
            run.pressures().length,
            "iterations",
            outcome.iterations(),
            "setupSeconds",
            run.setupSeconds(),
            "solveSeconds",
            run.solveSeconds(),
            "relativeResidual",
            outcome.relativeResidual(),
            "residualHistory",
            outcome.residualHistory(),
            "minPressure",
            pressure.getMin(),
            "maxPressure",
            pressure.getMax(),
            "meanPressure",
            pressure.getAverage(),
            "events",
            outcome.events().stream()
                .map(
                    event ->
                        Json.object(
                            "kind",
                            event.kind(),
                            "iteration",
                            event.iteration(),
                            "message",
                            event.message()))
                .toList());
    json.putAll(Hierarchies.json(run.levels()));
    return json;
  }

  /** Returns the report for a terminal. */
  public String text() {
    return text(reservoir.title() + "\n" + String.join("\n", conditions), runs);
  }

  /** Returns runs on any problem for a terminal, under a heading. */
  public static String text(String heading, List<Run> runs) {
    Levels levels = runs.get(0).levels();
    return heading
        + "\n\n"
        + Hierarchies.table(levels)
        + Hierarchies.note(levels)
        + "\n\n"
        + table(runs)
        + "\n"
        + String.join("\n", outcomes(runs))
        + "\n";
  }

  /** Returns the report as a page, with wells as landmarks on its maps. */
  public HtmlPage page(List<WellHead> wells) {
    HtmlPage page = new HtmlPage(reservoir.title());
    page.paragraph(String.join(" ", conditions));
    page.table(table(runs));
    outcomes(runs).forEach(page::paragraph);

    ConvergenceCharts charts = new ConvergenceCharts("seconds, set-up included");
    runs.forEach(run -> charts.add(run.method(), run.outcome(), run.setupSeconds()));
    charts.addTo(page);

    Run first = runs.get(0);
    page.heading("Maps");
    noteIdleWells(page, wells);
    page.maps(
        new LayerMaps(reservoir, wells)
            .addSolution(
                reservoir,
                first.converged() ? "Pressure" : "Last iterate, not converged",
                first.pressures(),
                first.levels()));
    Hierarchies.addTo(page, first.levels());
    return page;
  }

  static void noteIdleWells(HtmlPage page, List<WellHead> wells) {
    if (!wells.isEmpty()) {
      page.paragraph("The deck's wells take no part in the steady problem.");
    }
  }

  private static Table table(List<Run> runs) {
    List<String> headings =
        new ArrayList<>(
            List.of("method", "status", "set-up s", "solve s", "iterations", "residual"));
    Optional<Run> baseline =
        runs.stream().filter(run -> runs.size() > 1 && run.method().equals(BASELINE)).findAny();
    baseline.ifPresent(unused -> headings.addAll(List.of("speed-up of solve", "with set-up")));
    Table table = new Table(headings.toArray(String[]::new));
    for (Run run : runs) {
      List<Object> row =
          new ArrayList<>(
              List.of(
                  run.method(),
                  run.outcome().status(),
                  Text.fixed(run.setupSeconds(), 3),
                  Text.fixed(run.solveSeconds(), 3),
                  run.outcome().iterations(),
                  Text.power(run.outcome().relativeResidual())));
      baseline.ifPresent(
          base -> {
            boolean comparable = base.converged() && run.converged();
            row.add(comparable ? Text.fixed(base.solveSeconds() / run.solveSeconds(), 1) : "-");
            row.add(comparable ? Text.fixed(base.seconds() / run.seconds(), 1) : "-");
          });
      table.add(row.toArray());
    }
    return table;
  }

  private static List<String> outcomes(List<Run> runs) {
    List<String> lines = new ArrayList<>();
    for (Run run : runs) {
      DoubleSummaryStatistics pressure = run.statistics();
      lines.add(
          run.method()
              + ": "
              + run.outcome().message()
              + (!run.converged()
                  ? ""
                  : "; pressure "
                      + Text.rounded(pressure.getMin(), 7)
                      + " to "
                      + Text.rounded(pressure.getMax(), 7)
                      + ", mean "
                      + Text.rounded(pressure.getAverage(), 7)));
      run.outcome()
          .events()
          .forEach(
              event ->
                  lines.add(
                      run.method()
                          + ": "
                          + event.kind()
                          + " after iteration "
                          + event.iteration()
                          + ": "
                          + event.message()));
    }
    return lines;
  }
}
