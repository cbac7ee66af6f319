package org.resfas.internal.runner.output;

import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.resfas.api.Status;
import org.resfas.internal.deck.Units;
import org.resfas.internal.grid.Reservoir;
import org.resfas.internal.runner.problem.WellHead;
import org.resfas.internal.runner.solve.Sensitivity;
import org.resfas.simulator.Limit;
import org.resfas.simulator.ReservoirModel;

/** Presents the derivatives of a summary vector. */
public record SensitivityReport(Sensitivity of, double runSeconds, double gradientSeconds) {
  private static final int DIGITS = 5;

  /** Returns the result as a JSON object. */
  public Map<String, Object> json() {
    Map<String, Object> controls = new LinkedHashMap<>();
    of.controls.forEach((name, byReport) -> controls.put(name, spread(byReport)));
    return Json.object(
        "status",
        Status.CONVERGED,
        "message",
        "the run and its adjoint converged",
        "key",
        of.key,
        "value",
        of.simulation.value(of.key),
        "time",
        of.simulation.time(),
        "cells",
        model().cellCount(),
        "steps",
        times().length,
        "timeSteps",
        of.simulation.statistics().timeSteps(),
        "runSeconds",
        runSeconds,
        "gradientSeconds",
        gradientSeconds,
        "logPermeability",
        spread(of.logPermeability),
        "logPorosity",
        spread(of.logPorosity),
        "controls",
        controls);
  }

  /** Returns the report for a terminal. */
  public String text() {
    return String.join(
        "\n",
        model().title(),
        value() + "\n",
        rock().toString(),
        of.controls.isEmpty() ? work() : limits() + "\n" + work(),
        "");
  }

  /** Returns the report as a page, with maps on the grid of the model's deck. */
  public HtmlPage page(Reservoir reservoir, List<WellHead> wells) {
    HtmlPage page = new HtmlPage(model().title() + ": sensitivity of " + of.key);
    page.paragraph(value());
    page.paragraph(work());

    page.heading("Rock");
    page.paragraph(
        "A rise of 1% in a cell's permeability or porosity changes "
            + of.key
            + " by a hundredth of the cell's value: upwards where it is red, and downwards where"
            + " it is blue.");
    LayerMaps maps = new LayerMaps(reservoir, wells);
    maps.addSigned("By log permeability", of.logPermeability);
    maps.addSigned("By log porosity", of.logPorosity);
    maps.addField("Permeability along x, mD", model().permeability(0), Chart.Scale.LOGARITHMIC);
    page.maps(maps);
    page.table(rock());

    if (!of.controls.isEmpty()) {
      page.heading("Wells");
      page.paragraph("The change in " + of.key + " for a unit rise of a limit in one report step.");
      page.charts(Arrays.stream(Limit.values()).map(this::chart).toArray(Chart[]::new));
      page.table(limits());
    }
    return page;
  }

  /** Writes the time of each report, and the derivatives by the limits since the one before. */
  public void writeControls(Writer out) throws IOException {
    Map<String, double[]> columns = new LinkedHashMap<>(Map.of("TIME", times()));
    columns.putAll(of.controls);
    Csv.columns(out, columns);
  }

  private Chart chart(Limit limit) {
    String unit = ", per " + ControlUnits.of(limit.name(), units());
    Chart chart = new Chart("By " + limit + unit, units().timeName(), Chart.Scale.LINEAR);
    of.controls.forEach(
        (name, byReport) -> {
          if (name.startsWith(limit + ":")) {
            chart.addWell(name.split(":", 2)[1], model().wells(), times(), byReport);
          }
        });
    return chart;
  }

  private Table rock() {
    Table table =
        new Table("derivative by", "all cells", "lowest", "at i,j,k", "highest", "at i,j,k");
    of.fields()
        .forEach(
            (name, values) -> {
              List<Integer> cells = IntStream.range(0, values.length).boxed().toList();
              Comparator<Integer> byValue = Comparator.comparingDouble(cell -> values[cell]);
              int lowest = Collections.min(cells, byValue);
              int highest = Collections.max(cells, byValue);
              table.add(
                  name.replace('_', ' '),
                  Text.amount(Arrays.stream(values).sum(), DIGITS),
                  Text.amount(values[lowest], DIGITS),
                  position(lowest),
                  Text.amount(values[highest], DIGITS),
                  position(highest));
            });
    return table;
  }

  private Table limits() {
    Table table = new Table("derivative by", "all report steps", "lowest", "highest");
    of.controls.forEach(
        (name, byReport) -> {
          DoubleSummaryStatistics range = Arrays.stream(byReport).summaryStatistics();
          table.add(
              name,
              Text.amount(range.getSum(), DIGITS),
              Text.amount(range.getMin(), DIGITS),
              Text.amount(range.getMax(), DIGITS));
        });
    return table;
  }

  private static Map<String, Object> spread(double[] values) {
    DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
    return Json.object("sum", range.getSum(), "min", range.getMin(), "max", range.getMax());
  }

  private String position(int cell) {
    return IntStream.range(0, 3)
        .mapToObj(axis -> Integer.toString(model().positions(axis)[cell]))
        .collect(Collectors.joining(","));
  }

  private String value() {
    return "%s is %s at %s %s."
        .formatted(
            of.key,
            Text.rounded(of.simulation.value(of.key), 7),
            Text.rounded(of.simulation.time(), 7),
            units().timeName());
  }

  private String work() {
    return "%s cells and %s time steps; the run took %s s, and the gradient %s s."
        .formatted(
            Text.count(model().cellCount()),
            Text.count(of.simulation.statistics().timeSteps()),
            Text.fixed(runSeconds, 2),
            Text.fixed(gradientSeconds, 2));
  }

  private double[] times() {
    return of.simulation.summary("TIME");
  }

  private ReservoirModel model() {
    return of.simulation.model();
  }

  private Units units() {
    return Units.valueOf(model().units());
  }
}
