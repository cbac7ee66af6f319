package org.resfas.internal.runner.output;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.resfas.api.Event;
import org.resfas.internal.runner.deck.Units;
import org.resfas.internal.runner.grid.Reservoir;
import org.resfas.internal.runner.simulate.History;
import org.resfas.internal.runner.simulate.MassBalance;

/** Presents a simulation. */
public record SimulationReport(Reservoir reservoir, String method, History history) {
  private static final int CHARTED_SOLVES = 4;

  /** Returns the run as a JSON object. */
  public Map<String, Object> json() {
    MassBalance balance = history.balance();
    Map<String, Object> json =
        Json.object(
            "status",
            history.status(),
            "message",
            history.message(),
            "method",
            method,
            "cells",
            reservoir.cells().count(),
            "steps",
            history.reports().size(),
            "cuts",
            history.cuts(),
            "iterations",
            history.iterations(),
            "setupSeconds",
            history.setupSeconds(),
            "solveSeconds",
            history.solveSeconds(),
            "injected",
            balance.injected(),
            "produced",
            balance.produced(),
            "stored",
            balance.stored(),
            "massBalanceError",
            balance.relativeError());
    json.putAll(Hierarchies.json(history.levels()));
    return json;
  }

  /** Returns the report for a terminal. */
  public String text() {
    return reservoir.title()
        + "\n\n"
        + steps()
        + "\n"
        + Stream.concat(events(), totals().stream()).collect(Collectors.joining("\n"))
        + "\n";
  }

  /** Returns the report as a page. */
  public HtmlPage page() {
    Units units = reservoir.units();
    HtmlPage page = new HtmlPage(reservoir.title());
    totals().forEach(page::paragraph);

    page.heading("Wells");
    Chart mean =
        new Chart(
            "Mean reservoir pressure, " + units.pressureName(),
            units.timeName(),
            Chart.Scale.LINEAR);
    mean.add(
        "weighted by pore volume",
        series(History.Report::time),
        series(History.Report::meanPressure));
    page.charts(
        wellChart("Production rate, " + units.rateName(), History.Quantity.WWPR),
        wellChart("Injection rate, " + units.rateName(), History.Quantity.WWIR),
        wellChart("Bottom-hole pressure, " + units.pressureName(), History.Quantity.WBHP),
        mean);

    page.heading("Maps");
    page.maps(
        LayerMaps.ofSolution(
            reservoir,
            "Pressure at " + when(history.last().time()) + ", " + units.pressureName(),
            history.last().pressures(),
            history.levels()));
    addConvergence(page);
    Hierarchies.addTo(page, history.levels());
    page.heading("Report steps");
    page.table(steps());
    events().forEach(page::paragraph);
    return page;
  }

  private void addConvergence(HtmlPage page) {
    ConvergenceCharts charts = new ConvergenceCharts("seconds");
    List<History.Report> reports = history.reports();
    IntStream.range(0, reports.isEmpty() ? 0 : CHARTED_SOLVES)
        .map(n -> n * (reports.size() - 1) / (CHARTED_SOLVES - 1))
        .distinct()
        .forEach(step -> charts.add("step " + (step + 1), reports.get(step).outcome(), 0));
    charts.addTo(page);
  }

  private Chart wellChart(String title, History.Quantity quantity) {
    Chart chart = new Chart(title, reservoir.units().timeName(), Chart.Scale.LINEAR);
    for (History.Curve curve : history.curves()) {
      if (curve.quantity() == quantity) {
        // A shut well has no bottom-hole pressure.
        chart.add(
            curve.wellName(),
            series(History.Report::time),
            series(
                report ->
                    quantity == History.Quantity.WBHP && curve.at(report) == 0
                        ? Double.NaN
                        : curve.at(report)));
      }
    }
    return chart;
  }

  private Table steps() {
    Units units = reservoir.units();
    Table table =
        new Table(
            units.timeName(),
            "iterations",
            "injection " + units.rateName(),
            "production " + units.rateName(),
            "mean pressure " + units.pressureName());
    for (History.Report report : history.reports()) {
      table.add(
          Text.rounded(report.time(), 7),
          report.iterations(),
          Text.fixed(Arrays.stream(report.wellRates()).map(rate -> Math.max(0, -rate)).sum(), 3),
          Text.fixed(Arrays.stream(report.wellRates()).map(rate -> Math.max(0, rate)).sum(), 3),
          Text.fixed(report.meanPressure(), 3));
    }
    return table;
  }

  private Stream<String> events() {
    return history.reports().stream()
        .flatMap(
            report ->
                report.outcome().events().stream()
                    .filter(event -> event.kind() != Event.Kind.WELL_SWITCH)
                    .map(
                        event ->
                            "At "
                                + when(report.time())
                                + ": "
                                + event.kind()
                                + ": "
                                + event.message()));
  }

  private List<String> totals() {
    MassBalance balance = history.balance();
    return List.of(
        history.status() + ": " + history.message() + ".",
        Text.count(reservoir.cells().count())
            + " cells; "
            + method
            + " took "
            + history.iterations()
            + " iterations and "
            + history.cuts()
            + " step cuts; set-up "
            + Text.fixed(history.setupSeconds(), 3)
            + " s, solves "
            + Text.fixed(history.solveSeconds(), 3)
            + " s.",
        "Mass balance in surface volumes: injected "
            + Text.rounded(balance.injected(), 7)
            + ", produced "
            + Text.rounded(balance.produced(), 7)
            + ", stored "
            + Text.rounded(balance.stored(), 7)
            + "; relative error "
            + Text.power(balance.relativeError())
            + ".");
  }

  private String when(double time) {
    return Text.rounded(time, 7) + " " + reservoir.units().timeName();
  }

  private double[] series(ToDoubleFunction<History.Report> value) {
    return history.reports().stream().mapToDouble(value).toArray();
  }
}
