package org.resfas.internal.runner.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A line chart, drawn as SVG. Points that are not finite on its scale are left out. */
public final class Chart {
  /** The scale of the y axis. */
  public enum Scale {
    LINEAR,
    LOGARITHMIC
  }

  private static final int LEFT = 56;
  private static final int RIGHT = 520;
  private static final int TOP = 10;
  private static final int BOTTOM = 200;

  private record Line(String name, LineStyle style, double[] x, double[] y) {}

  /** A range that ends on round ticks, and the pixels that it spans. */
  private record Axis(double first, double step, int steps, int fromPixel, int toPixel) {
    static Axis over(DoubleStream values, double leastStep, int fromPixel, int toPixel) {
      DoubleSummaryStatistics range = values.summaryStatistics();
      double size = Math.max(Math.abs(range.getMin()), Math.abs(range.getMax()));
      if (range.getMax() - range.getMin() <= 1e-4 * size) {
        range.accept(size == 0 ? 1 : 0); // A constant is drawn against zero.
      }
      double rough = Math.max((range.getMax() - range.getMin()) / 6, leastStep);
      double power = Math.pow(10, Math.floor(Math.log10(rough)));
      double step =
          power * (rough <= power ? 1 : rough <= 2 * power ? 2 : rough <= 5 * power ? 5 : 10);
      double first = step * Math.floor(range.getMin() / step + 1e-3);
      return new Axis(
          first,
          step,
          (int) Math.max(1, Math.ceil((range.getMax() - first) / step - 1e-3)),
          fromPixel,
          toPixel);
    }

    double tick(int n) {
      return first + n * step;
    }

    /** Returns the power of ten to take out of ticks that would be too long for the margin. */
    int exponent() {
      double size = Math.max(Math.abs(first), Math.abs(tick(steps)));
      return size >= 1e5 || size < 1e-2 ? 3 * (int) Math.floor(Math.log10(size) / 3) : 0;
    }

    String pixel(double value) {
      return Text.fixed(fromPixel + (toPixel - fromPixel) * (value - first) / (steps * step), 1);
    }
  }

  private final String title;
  private final String xLabel;
  private final Scale scale;
  private final List<Line> lines = new ArrayList<>();

  /** Starts a chart, whose title says what y is. */
  public Chart(String title, String xLabel, Scale scale) {
    this.title = title;
    this.xLabel = xLabel;
    this.scale = scale;
  }

  /** Adds a line through points. */
  public void add(String name, double[] x, double[] y) {
    add(name, LineStyle.of(lines.size()), x, y);
  }

  /** Adds the line of a well, in the style that its place among all wells gives it on any chart. */
  void addWell(String name, List<String> wells, double[] x, double[] y) {
    add(name, LineStyle.of(wells.indexOf(name)), x, y);
  }

  private void add(String name, LineStyle style, double[] x, double[] y) {
    double[] scaled = scale == Scale.LINEAR ? y : Arrays.stream(y).map(Math::log10).toArray();
    int[] shown =
        IntStream.range(0, x.length).filter(n -> Double.isFinite(x[n] + scaled[n])).toArray();
    if (shown.length > 0) {
      lines.add(
          new Line(
              name,
              style,
              Arrays.stream(shown).mapToDouble(n -> x[n]).toArray(),
              Arrays.stream(shown).mapToDouble(n -> scaled[n]).toArray()));
    }
  }

  String html() {
    if (lines.isEmpty()) {
      return "";
    }
    double[] xs = lines.stream().flatMapToDouble(line -> Arrays.stream(line.x)).toArray();
    boolean counts = Arrays.stream(xs).allMatch(value -> value == Math.rint(value));
    Axis x = Axis.over(Arrays.stream(xs), counts ? 1 : 0, LEFT, RIGHT);
    Axis y =
        Axis.over(
            lines.stream().flatMapToDouble(line -> Arrays.stream(line.y)),
            scale == Scale.LINEAR ? 0 : 1,
            BOTTOM,
            TOP);
    StringBuilder svg = new StringBuilder();
    StringBuilder legend = new StringBuilder();
    int exponent = scale == Scale.LINEAR ? y.exponent() : 0;
    drawAxes(svg, x, y, exponent);
    for (Line line : lines) {
      drawLine(svg, line, x, y);
      legend.append(
          "<span><svg viewBox=\"0 0 22 4\"><path d=\"M0 2H22\" "
              + line.style.attributes()
              + "/></svg>"
              + HtmlPage.escaped(line.name)
              + "</span>");
    }
    return "<figure><figcaption>"
        + HtmlPage.escaped(title)
        + (exponent == 0 ? "" : " (&times;10<sup>" + exponent + "</sup>)")
        + "</figcaption><div class=\"legend\">"
        + legend
        + "</div>\n<svg role=\"img\" viewBox=\"0 0 540 238\">\n"
        + svg
        + "</svg></figure>\n";
  }

  private void drawAxes(StringBuilder svg, Axis x, Axis y, int exponent) {
    for (int n = 0; n <= x.steps; n++) {
      String at = x.pixel(x.tick(n));
      svg.append("<path class=\"grid\" d=\"M" + at + " " + TOP + "V" + BOTTOM + "\"/>");
      label(svg, at, BOTTOM + 12, "middle", Text.rounded(x.tick(n), 6));
    }
    for (int n = 0; n <= y.steps; n++) {
      String at = y.pixel(y.tick(n));
      svg.append("<path class=\"grid\" d=\"M" + LEFT + " " + at + "H" + RIGHT + "\"/>");
      label(
          svg,
          LEFT - 6,
          at,
          "end",
          scale == Scale.LINEAR
              ? Text.rounded(y.tick(n) / Math.pow(10, exponent), 6)
              : "1e" + Math.round(y.tick(n)));
    }
    label(svg, (LEFT + RIGHT) / 2, BOTTOM + 28, "middle", xLabel);
  }

  private static void drawLine(StringBuilder svg, Line line, Axis x, Axis y) {
    StringBuilder points = new StringBuilder();
    for (int n = 0; n < line.x.length; n++) {
      points.append(x.pixel(line.x[n])).append(',').append(y.pixel(line.y[n])).append(' ');
      if (line.x.length <= 40) {
        svg.append(
            "<circle r=\"2.5\" fill=\""
                + line.style.colour()
                + "\" cx=\""
                + x.pixel(line.x[n])
                + "\" cy=\""
                + y.pixel(line.y[n])
                + "\"/>");
      }
    }
    svg.append("<polyline " + line.style.attributes() + " points=\"" + points + "\"/>\n");
  }

  private static void label(StringBuilder svg, Object x, Object y, String anchor, String text) {
    svg.append(
        "<text x=\""
            + x
            + "\" y=\""
            + y
            + "\" dy=\"4\" text-anchor=\""
            + anchor
            + "\">"
            + HtmlPage.escaped(text)
            + "</text>\n");
  }
}
