package org.resfas.internal.runner.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.resfas.api.Event;
import org.resfas.internal.deck.Units;
import org.resfas.internal.grid.Reservoir;
import org.resfas.internal.runner.problem.WellHead;
import org.resfas.internal.runner.solve.History;
import org.resfas.internal.runner.solve.Levels;
import org.resfas.internal.runner.solve.SummaryColumn;
import org.resfas.simulator.MassBalance;
import org.resfas.simulator.Simulation;
import org.resfas.simulator.Statistics;

/** Presents a simulation. */
public record SimulationReport(String method, History history) {
  private static final int CHARTED_SOLVES = 4;

  /** Returns the run as a JSON object. */
  public Map<String, Object> json() {
    Statistics work = simulation().statistics();
    MassBalance balance = simulation().waterBalance();
    MassBalance oil = simulation().oilBalance();
    double error = Math.max(balance.relativeError(), oil.relativeError());
    Map<String, Object> json =
        Json.object(
            "status",
            history.status(),
            "message",
            history.message(),
            "method",
            method,
            "cells",
            simulation().model().cellCount(),
            "steps",
            history.reports().size(),
            "timeSteps",
            work.timeSteps(),
            "cuts",
            work.cuts(),
            "iterations",
            history.iterations(),
            "setupSeconds",
            work.setupSeconds(),
            "solveSeconds",
            work.solveSeconds(),
            "injected",
            balance.injected(),
            "produced",
            balance.produced(),
            "aquiferInflux",
            balance.influx(),
            "stored",
            balance.stored(),
            "massBalanceError",
            error);
    if (history.hasOil()) {
      json.putAll(
          Json.object(
              "oilProduced",
              oil.produced(),
              "oilStored",
              oil.stored(),
              "oilInPlace",
              oil.initial()));
    }
    json.putAll(Hierarchies.json(Levels.of(simulation().hierarchy(), false)));
    return json;
  }

  /** Returns the report for a terminal without its table, for a run that has written files. */
  public String brief() {
    return Stream.of(Stream.of(title()), events(), totals().stream())
        .flatMap(lines -> lines)
        .collect(Collectors.joining("\n", "", "\n"));
  }

  /** Returns the report for a terminal, with a row for each report step. */
  public String text() {
    return title()
        + "\n\n"
        + steps()
        + "\n"
        + Stream.concat(events(), totals().stream()).collect(Collectors.joining("\n"))
        + "\n";
  }

  /** Returns the report as a page, with maps on the model's grid. */
  public HtmlPage page(Reservoir reservoir, List<WellHead> wells, SaturationFrames frames) {
    Units units = units();
    HtmlPage page = new HtmlPage(title());
    totals().forEach(page::paragraph);

    page.heading("Wells");
    Chart mean = chart(SummaryColumn.Quantity.FPR.title(units));
    mean.add(
        "weighted by " + (history.hasOil() ? "oil" : "pore") + " volume",
        history.times(),
        simulation().summary("FPR"));
    page.charts(
        wellChart(SummaryColumn.Quantity.WOPR),
        wellChart(SummaryColumn.Quantity.WWPR),
        waterCuts(),
        wellChart(SummaryColumn.Quantity.WWIR),
        wellChart(SummaryColumn.Quantity.WBHP),
        mean);
    page.heading("Maps");
    Levels levels = Levels.of(simulation().hierarchy(), true);
    LayerMaps maps = new LayerMaps(reservoir, wells);
    if (history.hasOil()) {
      maps.addSeries(
          "Water saturation",
          frames.byTime().keySet().stream().map(this::when).toList(),
          List.copyOf(frames.byTime().values()));
    }
    page.maps(
        maps.addSolution(
            reservoir,
            "Pressure at " + when(simulation().time()) + ", " + units.pressureName(),
            simulation().pressures(),
            levels));
    addConvergence(page);
    Hierarchies.addTo(page, levels);
    page.heading("Report steps");
    page.table(steps());
    events().forEach(page::paragraph);
    return page;
  }

  private String title() {
    return (history.converged() ? "" : IncompleteMark.WORD + ": ") + simulation().model().title();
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
    return new Chart(title, units().timeName(), Chart.Scale.LINEAR);
  }

  private Chart waterCuts() {
    Chart chart = chart("Water cut");
    for (SummaryColumn oil : history.curves()) {
      if (oil.quantity() == SummaryColumn.Quantity.WOPR) {
        double[] ofOil = history.values(oil);
        double[] water =
            history.values(new SummaryColumn(SummaryColumn.Quantity.WWPR, oil.wellName()));
        chart.addWell(
            oil.wellName(),
            simulation().model().wells(),
            history.times(),
            IntStream.range(0, water.length)
                .mapToDouble(n -> water[n] / (water[n] + ofOil[n]))
                .toArray());
      }
    }
    return chart;
  }

  private Chart wellChart(SummaryColumn.Quantity quantity) {
    Chart chart = chart(quantity.title(units()));
    for (SummaryColumn curve : history.curves()) {
      if (curve.quantity() == quantity) {
        // A shut well has no bottom-hole pressure.
        chart.addWell(
            curve.wellName(),
            simulation().model().wells(),
            history.times(),
            Arrays.stream(history.values(curve))
                .map(
                    value ->
                        quantity == SummaryColumn.Quantity.WBHP && value == 0 ? Double.NaN : value)
                .toArray());
      }
    }
    return chart;
  }

  private Table steps() {
    Units units = units();
    Map<String, SummaryColumn.Quantity> rates =
        new LinkedHashMap<>(Map.of("injection ", SummaryColumn.Quantity.WWIR));
    rates.put(history.hasOil() ? "water " : "production ", SummaryColumn.Quantity.WWPR);
    if (history.hasOil()) {
      rates.put("oil ", SummaryColumn.Quantity.WOPR);
    }
    List<String> heads = new ArrayList<>(List.of(units.timeName(), "iterations"));
    rates.keySet().forEach(name -> heads.add(name + units.rateName()));
    heads.add("mean pressure " + units.pressureName());
    Table table = new Table(heads.toArray(String[]::new));
    List<List<double[]>> ofWells = rates.values().stream().map(this::wellValues).toList();
    double[] pressures = simulation().summary("FPR");
    for (int n = 0; n < pressures.length; n++) {
      int at = n;
      History.Report report = history.reports().get(n);
      List<Object> row =
          new ArrayList<>(List.of(Text.rounded(report.time(), 7), report.iterations()));
      for (List<double[]> rate : ofWells) {
        row.add(Text.fixed(rate.stream().mapToDouble(values -> values[at]).sum(), 3));
      }
      row.add(Text.fixed(pressures[n], 3));
      table.add(row.toArray());
    }
    return table;
  }

  private List<double[]> wellValues(SummaryColumn.Quantity quantity) {
    return history.curves().stream()
        .filter(curve -> curve.quantity() == quantity)
        .map(history::values)
        .toList();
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
    Statistics work = simulation().statistics();
    return Stream.of(
            history.status() + ": " + history.message() + ".",
            Text.count(simulation().model().cellCount(), "cell")
                + "; "
                + method
                + " took "
                + Text.count(history.iterations(), "iteration")
                + " in "
                + Text.count(work.timeSteps(), "time step")
                + ", with "
                + Text.count(work.cuts(), "cut")
                + "; set-up "
                + Text.fixed(work.setupSeconds(), 3)
                + " s, solves "
                + Text.fixed(work.solveSeconds(), 3)
                + " s.",
            balance(history.hasOil() ? "Water" : "Mass", simulation().waterBalance()),
            history.hasOil() ? balance("Oil", simulation().oilBalance()) : "")
        .filter(line -> !line.isEmpty())
        .toList();
  }

  private static String balance(String what, MassBalance balance) {
    return what
        + " balance in surface volumes: injected "
        + Text.rounded(balance.injected(), 7)
        + ", produced "
        + Text.rounded(balance.produced(), 7)
        + (balance.influx() == 0 ? "" : ", from aquifers " + Text.rounded(balance.influx(), 7))
        + ", stored "
        + Text.rounded(balance.stored(), 7)
        + "; relative error "
        + Text.power(balance.relativeError())
        + ".";
  }

  private String when(double time) {
    return Text.rounded(time, 7) + " " + units().timeName();
  }

  private Simulation simulation() {
    return history.simulation();
  }

  private Units units() {
    return Units.valueOf(simulation().model().units());
  }
}
