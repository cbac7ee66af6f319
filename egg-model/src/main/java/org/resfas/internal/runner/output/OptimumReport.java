package org.resfas.internal.runner.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.resfas.internal.deck.Units;
import org.resfas.internal.runner.optimize.Control;
import org.resfas.internal.runner.optimize.ControlSpace;
import org.resfas.internal.runner.optimize.Optimum;
import org.resfas.internal.runner.optimize.Optimum.Row;
import org.resfas.internal.runner.optimize.Search;
import org.resfas.internal.runner.optimize.Valuation;
import org.resfas.simulator.ReservoirModel;

/** The result of an optimisation as text, JSON and a page. */
public record OptimumReport(
    ReservoirModel model, ControlSpace controls, Optimum optimum, double seconds) {
  /** Returns a value for people. */
  public static String money(double value) {
    return Text.amount(value, 6);
  }

  /** Returns the object of --json. */
  public Map<String, Object> json() {
    Search.Course course = optimum.course();
    return Json.object(
        "status", course.stop(),
        "deckValue", mean(Row::own),
        "value", mean(Row::best),
        "iterations", course.iterations(),
        "simulations", optimum.simulations(),
        "resumed", optimum.resumed(),
        "seconds", seconds,
        "periodEnds", controls.ends(),
        "controls", controls.controls().stream().map(this::json).toList(),
        "history", course.iterates().stream().map(OptimumReport::json).toList(),
        "realizations", optimum.rows().stream().map(OptimumReport::json).toList());
  }

  /** Returns the text for a terminal. */
  public String text() {
    return limits() + "\n" + String.join("\n", answer()) + "\n";
  }

  /** Returns a sentence for each realization without a value, and for a search that broke off. */
  public List<String> failures() {
    List<String> failures = new ArrayList<>();
    for (Row row : optimum.rows()) {
      if (!row.best().converged()) {
        String controls = row.own().converged() ? "the best" : "the deck's own";
        failures.add(
            row.name()
                + " is left out, since it fails under "
                + controls
                + " controls: "
                + row.best().failure());
      }
    }
    if (optimum.course().stop() == Search.Stop.FAILED) {
      failures.add("the search broke off, since simulations failed");
    }
    return failures;
  }

  /** Returns the news of the best schedule. */
  public List<String> warnings() {
    List<Row> rows = optimum.rows().stream().filter(row -> row.best().converged()).toList();
    List<String> warnings =
        new ArrayList<>(
            ForecastReport.inBrief(
                rows.stream().map(Row::name).toList(),
                rows.stream().map(row -> row.best().news()).toList()));
    if (mean(Row::best) < mean(Row::own)) {
      warnings.add(
          "the deck's own controls are worth more than the best that was found within these ranges and periods");
    }
    return warnings;
  }

  /** Returns the page of --report. */
  public HtmlPage page() {
    HtmlPage page = new HtmlPage("Optimisation: " + model.title());
    answer().forEach(page::paragraph);
    failures().forEach(page::paragraph);
    page.heading("Value and controls");
    page.charts(
        Stream.of(
                Stream.of(history()),
                Stream.of(spread()).filter(chart -> optimum.rows().size() > 1),
                controls.controls().stream().map(Control::kind).distinct().map(this::chart))
            .flatMap(charts -> charts)
            .toArray(Chart[]::new));
    page.heading("The best controls");
    page.table(limits());
    if (optimum.rows().size() > 1) {
      page.heading("Realizations");
      page.table(realizations());
    }
    return page;
  }

  private Table realizations() {
    Table table = new Table("file", "status", "the deck's controls", "the best");
    for (Row row : optimum.rows()) {
      table.add(
          row.name(), row.best().status(), money(row.own().value()), money(row.best().value()));
    }
    return table;
  }

  private double mean(Function<Row, Valuation> which) {
    return Arrays.stream(optimum.values(which)).average().orElse(Double.NaN);
  }

  private List<String> answer() {
    int count = optimum.values(Row::best).length;
    String of = optimum.rows().size() == 1 ? "" : ", as a mean of " + count + " realizations";
    return List.of(
        optimum.course().stop()
            + " after "
            + Text.count(optimum.course().iterations(), "iteration")
            + " and "
            + Text.count(optimum.simulations(), "simulation")
            + ", in "
            + Text.fixed(seconds, 1)
            + " s"
            + (optimum.resumed() == 0 ? "." : "; the checkpoint gave " + optimum.resumed() + "."),
        "Net present value"
            + of
            + ": "
            + money(mean(Row::best))
            + ", against "
            + money(mean(Row::own))
            + " under the deck's own controls.");
  }

  private String timeName() {
    return Units.valueOf(model.units()).timeName();
  }

  private Table limits() {
    Stream<String> names = controls.controls().stream().map(Control::name);
    Table table =
        new Table(Stream.concat(Stream.of("until, " + timeName()), names).toArray(String[]::new));
    List<double[]> columns = new ArrayList<>(List.of(controls.ends()));
    controls.controls().forEach(control -> columns.add(controls.limits(control, optimum.x())));
    for (int period = 0; period < controls.ends().length; period++) {
      int row = period;
      table.add(
          columns.stream()
              .map(column -> Double.isNaN(column[row]) ? "-" : Text.rounded(column[row], 5))
              .toArray());
    }
    return table;
  }

  private Chart history() {
    Chart chart = new Chart("Net present value", "iteration", Chart.Scale.LINEAR);
    for (boolean checked : new boolean[] {false, true}) {
      List<Search.Iterate> some =
          optimum.course().iterates().stream().filter(one -> one.checked() == checked).toList();
      chart.add(
          checked ? "checked" : "estimated on long time steps",
          some.stream().mapToDouble(Search.Iterate::iteration).toArray(),
          some.stream().mapToDouble(Search.Iterate::value).toArray());
    }
    double own = mean(Row::own);
    chart.add(
        "the deck's controls",
        new double[] {0, optimum.course().iterations()},
        new double[] {own, own});
    return chart;
  }

  private Chart spread() {
    Chart chart =
        new Chart("Net present value of the realizations", "percentile", Chart.Scale.LINEAR);
    int count = optimum.values(Row::best).length;
    double[] ranks = IntStream.range(0, count).mapToDouble(n -> 100 * (n + 0.5) / count).toArray();
    chart.add(
        "the deck's controls", ranks, Arrays.stream(optimum.values(Row::own)).sorted().toArray());
    chart.add("the best", ranks, Arrays.stream(optimum.values(Row::best)).sorted().toArray());
    return chart;
  }

  /** Draws each limit as stairs. */
  private Chart chart(Control.Kind kind) {
    String unit = ControlUnits.of(kind.name(), Units.valueOf(model.units()));
    Chart chart = new Chart("The best " + kind + ", " + unit, timeName(), Chart.Scale.LINEAR);
    int corners = 2 * controls.ends().length;
    double[] times = new double[corners];
    Arrays.setAll(times, n -> n == 0 ? 0 : controls.ends()[(n - 1) / 2]);
    for (Control control : controls.controls()) {
      if (control.kind() == kind) {
        double[] limits = controls.limits(control, optimum.x());
        chart.addWell(
            control.well(),
            model.wells(),
            times,
            IntStream.range(0, corners).mapToDouble(n -> limits[n / 2]).toArray());
      }
    }
    return chart;
  }

  private Map<String, Object> json(Control control) {
    return Json.object(
        "well", control.well(),
        "kind", control.kind(),
        "start", controls.limits(control, optimum.start()),
        "values", controls.limits(control, optimum.x()));
  }

  private static Map<String, Object> json(Search.Iterate iterate) {
    return Json.object(
        "iteration", iterate.iteration(), "value", iterate.value(), "checked", iterate.checked());
  }

  private static Map<String, Object> json(Row row) {
    return Json.object(
        "file", row.name(),
        "status", row.best().status(),
        "deckValue", row.own().value(),
        "value", row.best().value(),
        "message", String.join(" ", row.best().news()));
  }
}
