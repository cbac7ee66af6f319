package org.resfas.internal.runner.output;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.resfas.ensemble.EnsembleResult;
import org.resfas.ensemble.EnsembleResult.Row;
import org.resfas.internal.grid.ActiveCells;
import org.resfas.internal.grid.Reservoir;
import org.resfas.internal.runner.problem.WellHead;

/** The realizations of a deck as text, JSON, CSV and a page. */
public record EnsembleReport(
    Reservoir reservoir, List<Path> files, EnsembleResult result, double seconds) {
  /** Returns how many realizations have an answer. */
  public long converged() {
    return result.rows().stream().filter(Row::converged).count();
  }

  /** Returns the object of --json. */
  public Map<String, Object> json() {
    return Json.object(
        "cells", reservoir.cells().count(),
        "converged", converged(),
        "meanPressure", mean(result.meanPressures()),
        "meanStandardDeviation", mean(result.standardDeviations()),
        "maxStandardDeviation", largestDeviation(),
        "seconds", seconds,
        "realizations", records());
  }

  /** Returns the text for a terminal. */
  public String text() {
    return table() + "\n" + answer() + "\n";
  }

  /** Returns a sentence for each realization that has no answer. */
  public List<String> failures() {
    List<Row> rows = result.rows();
    return IntStream.range(0, rows.size())
        .filter(n -> !rows.get(n).converged())
        .mapToObj(
            n ->
                files.get(n)
                    + " is left out: "
                    + rows.get(n).status()
                    + ": "
                    + rows.get(n).message())
        .toList();
  }

  /** Returns the page of --report. */
  public HtmlPage page(List<WellHead> wells) {
    HtmlPage page = new HtmlPage("Ensemble: " + reservoir.title());
    page.paragraph(answer());
    failures().forEach(page::paragraph);
    page.table(table());
    if (converged() > 0) {
      LayerMaps maps = new LayerMaps(reservoir, wells);
      maps.addField("Mean pressure", result.meanPressures(), Chart.Scale.LINEAR);
      if (converged() > 1) {
        maps.addField("Standard deviation", result.standardDeviations(), Chart.Scale.LINEAR);
      }
      page.heading("Pressure");
      SolveReport.noteIdleWells(page, wells);
      page.maps(maps);
    }
    return page;
  }

  /** Writes the realizations of {@link #json} as CSV. */
  public void writeRows(Writer out) throws IOException {
    List<Map<String, Object>> records = records();
    out.write(String.join(",", records.get(0).keySet()) + "\n");
    for (Map<String, Object> record : records) {
      out.write(
          record.values().stream().map(EnsembleReport::field).collect(Collectors.joining(","))
              + "\n");
    }
  }

  /** Writes each cell's i, j and k, counted from 1, and the mean and spread of its pressure. */
  public void writePressures(Writer out) throws IOException {
    ActiveCells cells = reservoir.cells();
    double[] means = result.meanPressures();
    double[] deviations = result.standardDeviations();
    out.write("i,j,k,mean,standard_deviation\n");
    for (int cell = 0; cell < means.length; cell++) {
      for (int axis = 0; axis < 3; axis++) {
        out.write((cells.dimensions().position(cells.index(cell), axis) + 1) + ",");
      }
      out.write(field(means[cell]) + "," + field(deviations[cell]) + "\n");
    }
  }

  private List<Map<String, Object>> records() {
    List<Row> rows = result.rows();
    return IntStream.range(0, rows.size()).mapToObj(n -> json(files.get(n), rows.get(n))).toList();
  }

  private Table table() {
    Table table =
        new Table(
            "file",
            "status",
            "iterations",
            "seconds",
            "min pressure",
            "mean pressure",
            "max pressure",
            "outflow");
    List<Row> rows = result.rows();
    for (int n = 0; n < rows.size(); n++) {
      Row row = rows.get(n);
      table.add(
          files.get(n),
          row.status(),
          row.iterations(),
          Text.fixed(row.seconds(), 2),
          shown(row.minPressure()),
          shown(row.meanPressure()),
          shown(row.maxPressure()),
          shown(row.outflow()));
    }
    return table;
  }

  private String answer() {
    long resumed = result.rows().stream().filter(Row::resumed).count();
    return converged()
        + " of "
        + files.size()
        + " realizations converged, in "
        + Text.fixed(seconds, 1)
        + " s"
        + (resumed == 0 ? "" : "; the checkpoint gave " + resumed)
        + ".\nMean pressure "
        + shown(mean(result.meanPressures()))
        + "; a cell's standard deviation is "
        + shown(mean(result.standardDeviations()))
        + " on average, and at most "
        + shown(largestDeviation())
        + ".";
  }

  private double largestDeviation() {
    return Arrays.stream(result.standardDeviations()).max().orElseThrow();
  }

  private static double mean(double[] values) {
    return Arrays.stream(values).average().orElseThrow();
  }

  private static String shown(double value) {
    return Double.isNaN(value) ? "-" : Text.rounded(value, 7);
  }

  private static String field(Object value) {
    if (value instanceof String text) {
      // A spreadsheet would take a name that starts like a formula for one.
      String plain = text.matches("(?s)[-+=@].*") ? "./" + text : text;
      return plain.matches("[\\w./-]*") ? plain : "\"" + plain.replace("\"", "\"\"") + "\"";
    }
    return value instanceof Double number && number.isNaN() ? "" : value.toString();
  }

  private static Map<String, Object> json(Path file, Row row) {
    return Json.object(
        "file", file.toString(),
        "status", row.status(),
        "iterations", row.iterations(),
        "seconds", row.seconds(),
        "minPressure", row.minPressure(),
        "meanPressure", row.meanPressure(),
        "maxPressure", row.maxPressure(),
        "outflow", row.outflow(),
        "resumed", row.resumed(),
        "message", row.message());
  }
}
