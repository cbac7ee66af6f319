package org.resfas.internal.runner.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.resfas.ensemble.Estimate;
import org.resfas.ensemble.Estimate.Level;
import org.resfas.internal.runner.problem.RandomFlow;

/** A Monte Carlo estimate as text, JSON and a page. */
public record MlmcReport(
    String name, RandomFlow flow, double variance, double alpha, long seed, Estimate estimate) {
  /** Returns the object of --json. */
  public Map<String, Object> json() {
    return Json.object(
        "mean", estimate.mean(),
        "standardError", estimate.standardError(),
        "seconds", estimate.seconds(),
        "failures", estimate.failures(),
        "levels", estimate.levels().stream().map(MlmcReport::json).toList());
  }

  /** Returns the text for a terminal. */
  public String text() {
    return conditions() + "\n\n" + table() + "\n" + answer() + "\n";
  }

  /** Returns a sentence for each level on which samples failed. */
  public List<String> failures() {
    List<String> sentences = new ArrayList<>();
    for (int n = 0; n < estimate.levels().size(); n++) {
      Level level = estimate.levels().get(n);
      if (level.failures() > 0) {
        sentences.add(
            level.failures()
                + " of "
                + (level.failures() + level.samples())
                + " samples failed on level "
                + n
                + ", and the estimate without them may be biased. The first was "
                + level.firstFailure());
      }
    }
    return sentences;
  }

  /** Returns the page of --report. */
  public HtmlPage page() {
    HtmlPage page = new HtmlPage("Multilevel Monte Carlo: " + name);
    page.paragraph(conditions());
    page.paragraph(answer());
    failures().forEach(page::paragraph);
    page.heading("Levels");
    page.paragraph(
        "Level 0 is the finest. A level's term is its flux less that of the next coarser level;"
            + " on the coarsest, it is the flux itself.");
    page.table(table());
    Chart means = chart("Size of the mean", "term", level -> Math.abs(level.mean()));
    addLine(means, "flux", level -> Math.abs(level.quantityMean()));
    Chart variances = chart("Variance", "term", Level::variance);
    addLine(variances, "flux", Level::quantityVariance);
    page.charts(means, variances);
    page.charts(
        chart("Samples", "succeeded", level -> (double) level.samples()),
        chart("Seconds per sample", "one thread", Level::cost));
    return page;
  }

  private String conditions() {
    return name
        + ": "
        + Arrays.stream(flow.cells()).mapToObj(String::valueOf).collect(Collectors.joining(" x "))
        + " cells; variance "
        + Text.rounded(variance, 7)
        + "; correlation lengths "
        + Arrays.stream(flow.lengths())
            .mapToObj(length -> Text.rounded(length, 4))
            .collect(Collectors.joining(", "))
        + "; alpha "
        + Text.rounded(alpha, 7)
        + "; seed "
        + seed
        + ".";
  }

  private String answer() {
    long resumed = estimate.levels().stream().mapToLong(Level::resumed).sum();
    return "Mean outflow "
        + Text.rounded(estimate.mean(), 7)
        + ", standard error "
        + Text.rounded(estimate.standardError(), 3)
        + ", in "
        + Text.fixed(estimate.seconds(), 1)
        + " s."
        + (resumed == 0 ? "" : " The checkpoint gave " + Text.count(resumed) + " samples.");
  }

  private Table table() {
    Table table =
        new Table("level", "cells", "samples", "failed", "mean", "variance", "s per sample");
    for (int n = 0; n < estimate.levels().size(); n++) {
      Level level = estimate.levels().get(n);
      table.add(
          n,
          Text.count(level.cells()),
          Text.count(level.samples()),
          Text.count(level.failures()),
          Text.rounded(level.mean(), 5),
          Text.power(level.variance()),
          Text.power(level.cost()));
    }
    return table;
  }

  private Chart chart(String title, String line, ToDoubleFunction<Level> value) {
    Chart chart = new Chart(title, "level", Chart.Scale.LOGARITHMIC);
    addLine(chart, line, value);
    return chart;
  }

  private void addLine(Chart chart, String line, ToDoubleFunction<Level> value) {
    chart.add(
        line,
        IntStream.range(0, estimate.levels().size()).asDoubleStream().toArray(),
        estimate.levels().stream().mapToDouble(value).toArray());
  }

  private static Map<String, Object> json(Level level) {
    return Json.object(
        "cells", level.cells(),
        "samples", level.samples(),
        "failures", level.failures(),
        "resumed", level.resumed(),
        "mean", level.mean(),
        "variance", level.variance(),
        "quantityMean", level.quantityMean(),
        "quantityVariance", level.quantityVariance(),
        "cost", level.cost());
  }
}
