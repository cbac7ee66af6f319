package org.resfas.internal.runner.output;

import java.util.ArrayList;
import java.util.LinkedHashMap;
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
import org.resfas.internal.runner.solve.Levels;

/** Presents a simulation. */
public record SimulationReport(
    Reservoir reservoir, String method, History history, SaturationFrames frames) {
  private static final int CHARTED_SOLVES = 4;

  /** Returns the run as a JSON object. */
  public Map<String, Object> json() {
    MassBalance balance = history.water();
    double error = Math.max(balance.relativeError(), history.oil().relativeError());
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
            "timeSteps",
            history.timeSteps(),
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
            error);
    if (history.hasOil()) {
      json.putAll(
          Json.object(
              "oilProduced",
              history.oil().produced(),
              "oilStored",
              history.oil().stored(),
              "oilInPlace",
              history.oil().initial()));
    }
    json.putAll(Hierarchies.json(history.levels().get()));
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
    Chart mean = chart(History.Quantity.FPR.title(units));
    mean.add(
        "weighted by " + (history.hasOil() ? "oil" : "pore") + " volume",
        series(History.Report::time),
        series(History.Report::meanPressure));
    page.charts(
        wellChart(History.Quantity.WOPR),
        wellChart(History.Quantity.WWPR),
        waterCuts(),
        wellChart(History.Quantity.WWIR),
        wellChart(History.Quantity.WBHP),
        mean);
    page.heading("Maps");
    Levels levels = history.levels().get();
    LayerMaps maps = new LayerMaps(reservoir);
    if (history.hasOil()) {
      maps.addSeries(
          "Water saturation",
          frames.byTime().keySet().stream().map(this::when).toList(),
          List.copyOf(frames.byTime().values()));
    }
    page.maps(
        maps.addSolution(
            reservoir,
            "Pressure at " + when(history.last().time()) + ", " + units.pressureName(),
            history.last().pressures(),
            levels));
    addConvergence(page);
    Hierarchies.addTo(page, levels);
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

  private Chart chart(String title) {
    return new Chart(title, reservoir.units().timeName(), Chart.Scale.LINEAR);
  }

  private Chart waterCuts() {
    Chart chart = chart("Water cut");
    for (History.Curve oil : history.curves()) {
      if (oil.quantity() == History.Quantity.WOPR) {
        History.Curve water = new History.Curve(History.Quantity.WWPR, oil.wellName(), oil.well());
        chart.add(
            oil.wellName(),
            series(History.Report::time),
            series(report -> water.at(report) / (water.at(report) + oil.at(report))));
      }
    }
    return chart;
  }

  private Chart wellChart(History.Quantity quantity) {
    Chart chart = chart(quantity.title(reservoir.units()));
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
    Map<String, History.Quantity> rates =
        new LinkedHashMap<>(Map.of("injection ", History.Quantity.WWIR));
    rates.put(history.hasOil() ? "water " : "production ", History.Quantity.WWPR);
    if (history.hasOil()) {
      rates.put("oil ", History.Quantity.WOPR);
    }
    List<String> heads = new ArrayList<>(List.of(units.timeName(), "iterations"));
    rates.keySet().forEach(name -> heads.add(name + units.rateName()));
    heads.add("mean pressure " + units.pressureName());
    Table table = new Table(heads.toArray(String[]::new));
    for (History.Report report : history.reports()) {
      List<Object> row =
          new ArrayList<>(List.of(Text.rounded(report.time(), 7), report.iterations()));
      for (History.Quantity rate : rates.values()) {
        row.add(
            Text.fixed(
                history.curves().stream()
                    .filter(curve -> curve.quantity() == rate)
                    .mapToDouble(curve -> curve.at(report))
                    .sum(),
                3));
      }
      row.add(Text.fixed(report.meanPressure(), 3));
      table.add(row.toArray());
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
    return Stream.of(
            history.status() + ": " + history.message() + ".",
            Text.count(reservoir.cells().count())
                + " cells; "
                + method
                + " took "
                + history.iterations()
                + " iterations in "
                + history.timeSteps()
                + " time steps, with "
                + history.cuts()
                + " cuts; set-up "
                + Text.fixed(history.setupSeconds(), 3)
                + " s, solves "
                + Text.fixed(history.solveSeconds(), 3)
                + " s.",
            balance(history.hasOil() ? "Water" : "Mass", history.water()),
            history.hasOil() ? balance("Oil", history.oil()) : "")
        .filter(line -> !line.isEmpty())
        .toList();
  }

  private static String balance(String what, MassBalance balance) {
    return what
        + " balance in surface volumes: injected "
        + Text.rounded(balance.injected(), 7)
        + ", produced "
        + Text.rounded(balance.produced(), 7)
        + ", stored "
        + Text.rounded(balance.stored(), 7)
        + "; relative error "
        + Text.power(balance.relativeError())
        + ".";
  }

  private String when(double time) {
    return Text.rounded(time, 7) + " " + reservoir.units().timeName();
  }

  private double[] series(ToDoubleFunction<History.Report> value) {
    return history.reports().stream().mapToDouble(value).toArray();
  }
}
