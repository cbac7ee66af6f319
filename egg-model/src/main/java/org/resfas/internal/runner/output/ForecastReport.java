package org.resfas.internal.runner.output;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.resfas.internal.deck.Units;
import org.resfas.internal.runner.forecast.Forecast;
import org.resfas.internal.runner.forecast.Member;
import org.resfas.internal.runner.solve.SummaryColumn;
import org.resfas.simulator.ReservoirModel;

/** The simulated realizations of a deck as text, JSON, CSV and a page. */
public record ForecastReport(
    ReservoirModel model, List<Path> files, Forecast forecast, double seconds) {
  /** Returns the object of --json. */
  public Map<String, Object> json() {
    return Json.object(
        "cells", model.cellCount(),
        "converged", forecast.converged(),
        "seconds", seconds,
        "realizations", IntStream.range(0, files.size()).mapToObj(this::json).toList(),
        "curves", columns());
  }

  /** Returns the text for a terminal. */
  public String text() {
    return table() + "\n" + String.join("\n", answer()) + "\n";
  }

  /** Returns a sentence for each realization that has no answer. */
  public List<String> failures() {
    List<Member> members = forecast.members();
    return IntStream.range(0, members.size())
        .filter(n -> !members.get(n).converged())
        .mapToObj(
            n ->
                files.get(n)
                    + " is left out: "
                    + members.get(n).status()
                    + ": "
                    + members.get(n).message())
        .toList();
  }

  /**
   * Returns a sentence for each kind of news of each well, with the first realization that has it.
   */
  public List<String> warnings() {
    return inBrief(files, forecast.members().stream().map(Member::warnings).toList());
  }

  /** The same, given the warnings of each of some files. */
  static List<String> inBrief(List<?> files, List<List<String>> warnings) {
    Map<String, String> examples = new LinkedHashMap<>();
    Map<String, Integer> counts = new HashMap<>();
    for (int n = 0; n < files.size(); n++) {
      for (String warning : warnings.get(n)) {
        examples.putIfAbsent(Member.kindOf(warning), files.get(n) + ": " + warning);
        counts.merge(Member.kindOf(warning), 1, Integer::sum);
      }
    }
    List<String> brief = new ArrayList<>();
    examples.forEach(
        (kind, example) ->
            brief.add(
                "in "
                    + counts.get(kind)
                    + " of "
                    + files.size()
                    + " realizations, as in "
                    + example));
    return brief;
  }

  /** Writes the percentiles of every curve. */
  public void writeCurves(Writer out) throws IOException {
    Csv.columns(out, columns());
  }

  /** Returns the page of --report. */
  public HtmlPage page() {
    HtmlPage page = new HtmlPage("Ensemble: " + model.title());
    answer().forEach(page::paragraph);
    failures().forEach(page::paragraph);
    page.charts(
        IntStream.range(0, forecast.curves().size()).mapToObj(this::chart).toArray(Chart[]::new));
    page.heading("Realizations");
    page.table(table());
    return page;
  }

  private Units units() {
    return Units.valueOf(model.units());
  }

  private Chart chart(int number) {
    SummaryColumn curve = forecast.curves().get(number);
    String well = curve.wellName().isEmpty() ? "" : curve.wellName() + ": ";
    Chart chart =
        new Chart(well + curve.quantity().title(units()), units().timeName(), Chart.Scale.LINEAR);
    Forecast.PERCENTILES.forEach(
        percent ->
            chart.add("P" + percent, forecast.times(), forecast.percentile(number, percent)));
    return chart;
  }

  private Map<String, double[]> columns() {
    Map<String, double[]> columns = new LinkedHashMap<>(Map.of("TIME", forecast.times()));
    for (int curve = 0; curve < forecast.curves().size(); curve++) {
      for (int percent : Forecast.PERCENTILES) {
        columns.put(
            forecast.curves().get(curve).key() + ":P" + percent,
            forecast.percentile(curve, percent));
      }
    }
    return columns;
  }

  /** Returns the numbers of the field's curves. */
  private IntStream totals() {
    return IntStream.range(0, forecast.curves().size())
        .filter(curve -> forecast.curves().get(curve).wellName().isEmpty());
  }

  private Map<String, Object> json(int number) {
    Member member = forecast.members().get(number);
    Map<String, Object> json =
        Json.object(
            "file", files.get(number).toString(),
            "status", member.status(),
            "iterations", member.iterations(),
            "seconds", member.seconds(),
            "resumed", member.resumed(),
            "message", member.message());
    totals()
        .forEach(
            curve -> json.put(forecast.curves().get(curve).key(), forecast.last(curve, member)));
    return json;
  }

  private Table table() {
    Stream<String> names = totals().mapToObj(curve -> forecast.curves().get(curve).key());
    Table table =
        new Table(
            Stream.concat(Stream.of("file", "status", "seconds"), names).toArray(String[]::new));
    for (int n = 0; n < files.size(); n++) {
      Member member = forecast.members().get(n);
      Stream<String> values =
          totals()
              .mapToObj(
                  curve ->
                      member.converged() ? Text.rounded(forecast.last(curve, member), 6) : "-");
      table.add(
          Stream.concat(
                  Stream.of(files.get(n), member.status(), Text.fixed(member.seconds(), 2)), values)
              .toArray());
    }
    return table;
  }

  private List<String> answer() {
    long resumed = forecast.members().stream().filter(Member::resumed).count();
    String count =
        forecast.converged()
            + " of "
            + files.size()
            + " realizations converged, in "
            + Text.fixed(seconds, 1)
            + " s"
            + (resumed == 0 ? "." : "; the checkpoint gave " + resumed + ".");
    return Stream.concat(
            Stream.of(count),
            totals().filter(curve -> forecast.converged() > 0).mapToObj(this::spread))
        .toList();
  }

  private String spread(int curve) {
    int last = forecast.times().length - 1;
    return forecast.curves().get(curve).quantity().title(units())
        + Forecast.PERCENTILES.stream()
            .map(
                percent ->
                    "P"
                        + percent
                        + " "
                        + Text.rounded(forecast.percentile(curve, percent)[last], 6))
            .collect(Collectors.joining(", ", ", at the end: ", "."));
  }
}
