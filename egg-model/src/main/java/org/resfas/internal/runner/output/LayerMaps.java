package org.resfas.internal.runner.output;

import java.util.Arrays;
import java.util.Base64;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import org.resfas.internal.deck.Dimensions;
import org.resfas.internal.grid.ActiveCells;
import org.resfas.internal.grid.Hexahedron;
import org.resfas.internal.grid.Reservoir;
import org.resfas.internal.runner.problem.WellHead;
import org.resfas.internal.runner.solve.Levels;

/** Maps of cell values over i and j, one layer at a time. A large grid is thinned out. */
public final class LayerMaps {
  private static final int MOST_CELLS = 1_200_000;
  private static final int COLOURS = 255;

  /** The share of cells within a signed scale. The few at wells would leave all others white. */
  private static final double UNCLIPPED = 0.99;

  private final ActiveCells cells;
  private final int stride;
  private final Dimensions shown;
  private final double aspectRatio;
  private final StringBuilder figures = new StringBuilder();
  private final String wells;
  private String timeSlider = "";

  /** Starts with no maps. Each will show the wells. */
  public LayerMaps(Reservoir reservoir, List<WellHead> heads) {
    wells = heads.stream().map(LayerMaps::mark).collect(Collectors.joining());
    cells = reservoir.cells();
    Dimensions grid = cells.dimensions();
    stride = (int) Math.ceil(Math.cbrt((double) grid.cells() / MOST_CELLS));
    shown =
        new Dimensions(
            (grid.nx() - 1) / stride + 1,
            (grid.ny() - 1) / stride + 1,
            (grid.nz() - 1) / stride + 1);
    Hexahedron typical = reservoir.hexahedron().load(cells.index(cells.count() / 2));
    aspectRatio =
        Math.max(0.4, Math.min(5, grid.nx() * typical.size(0) / (grid.ny() * typical.size(1))));
  }

  /** Adds the maps of permeability, pressure and each level's aggregates, and returns these. */
  LayerMaps addSolution(
      Reservoir reservoir, String pressureTitle, double[] pressures, Levels levels) {
    addField("Permeability along x, mD", reservoir.permeabilities(0), Chart.Scale.LOGARITHMIC);
    addField(pressureTitle, pressures, Chart.Scale.LINEAR);
    for (int level = 1; level <= levels.aggregates().size(); level++) {
      addCategories("Aggregates of level " + level, levels.aggregates().get(level - 1));
    }
    return this;
  }

  /** Adds a map of one number per active cell. All layers share its colour scale. */
  public void addField(String title, double[] values, Chart.Scale scale) {
    addFrames(title, List.of(values), scale);
  }

  /** Adds a map in colours that diverge from zero. */
  void addSigned(String title, double[] values) {
    double[] sizes =
        Arrays.stream(values).map(Math::abs).filter(size -> size > 0).sorted().toArray();
    double bound = sizes.length == 0 ? 1 : sizes[(int) (UNCLIPPED * sizes.length)];
    String end = Text.rounded(bound, 3);
    add(
        title,
        "signed",
        legend("signed", "&le; -" + end, "0", "&ge; " + end),
        List.of(cell -> colour((1 + values[cell] / bound) / 2)));
  }

  private static String mark(WellHead head) {
    return "<span class=\"well%s\" style=\"left:%s%%;bottom:%s%%\"><strong>%s</strong></span>"
        .formatted(
            head.alongI() > 0.5 ? " east" : "",
            Text.fixed(100 * head.alongI(), 1),
            Text.fixed(100 * head.alongJ(), 1),
            HtmlPage.escaped(head.name()));
  }

  /** Adds a map that changes with a slider of time. Each frame has a label. */
  void addSeries(String title, List<String> labels, List<double[]> frames) {
    timeSlider =
        "<br><label>Time <input id=\"time\" type=\"range\" min=\"0\" max=\""
            + (frames.size() - 1)
            + "\" value=\""
            + frames.size() / 4
            + "\" data-labels=\""
            + HtmlPage.escaped(String.join("|", labels))
            + "\"> <output id=\"time-label\"></output></label>";
    addFrames(title, frames, Chart.Scale.LINEAR);
  }

  private void addFrames(String title, List<double[]> frames, Chart.Scale scale) {
    DoubleUnaryOperator scaled = scale == Chart.Scale.LINEAR ? value -> value : Math::log;
    DoubleSummaryStatistics range =
        frames.stream()
            .flatMapToDouble(Arrays::stream)
            .filter(value -> Double.isFinite(scaled.applyAsDouble(value)))
            .summaryStatistics();
    double low = scaled.applyAsDouble(range.getMin());
    double span = scaled.applyAsDouble(range.getMax()) - low;
    String legend =
        range.getCount() == 0
            ? ""
            : legend(
                "field",
                Text.rounded(range.getMin(), 5),
                scale == Chart.Scale.LINEAR ? "" : "logarithmic",
                Text.rounded(range.getMax(), 5));
    add(
        title,
        "field",
        legend,
        frames.stream()
            .<IntUnaryOperator>map(
                values -> cell -> colour((scaled.applyAsDouble(values[cell]) - low) / span))
            .toList());
  }

  /** Returns the colour at a share of the scale, or at its nearer end. */
  private static int colour(double share) {
    return (int) Math.max(0, Math.min(1, share) * (COLOURS - 1));
  }

  private static String legend(String kind, String low, String middle, String high) {
    return "<canvas class=\"scale\" width=\""
        + COLOURS
        + "\" height=\"1\" data-kind=\""
        + kind
        + "\"></canvas><div class=\"range\"><span>"
        + String.join("</span><span>", low, middle, high)
        + "</span></div>";
  }

  /** Adds a map of one label per active cell. */
  public void addCategories(String title, int[] labels) {
    add(title, "categories", "", List.of(cell -> Math.floorMod(labels[cell], COLOURS)));
  }

  private void add(String title, String kind, String legend, List<IntUnaryOperator> frames) {
    byte[] bytes = new byte[frames.size() * shown.cells()];
    for (int at = 0; at < bytes.length; at++) {
      int cell =
          cells.at(
              cells
                  .dimensions()
                  .index(
                      stride * shown.position(at, 0),
                      stride * shown.position(at, 1),
                      stride * shown.position(at, 2)));
      bytes[at] = (byte) (cell < 0 ? 0 : 1 + frames.get(at / shown.cells()).applyAsInt(cell));
    }
    figures.append(
        "<figure><figcaption>"
            + HtmlPage.escaped(title)
            + "</figcaption><div class=\"plan\"><canvas class=\"map\" width=\""
            + shown.nx()
            + "\" height=\""
            + shown.ny()
            + "\" style=\"aspect-ratio:"
            + Text.fixed(aspectRatio, 3)
            + "\" data-kind=\""
            + kind
            + "\" data-frames=\""
            + frames.size()
            + "\" data-cells=\""
            + Base64.getEncoder().encodeToString(bytes)
            + "\"></canvas>"
            + wells
            + "</div>"
            + legend
            + "</figure>\n");
  }

  String html() {
    int layers = cells.dimensions().nz();
    return "<label>Layer <input id=\"layer\" type=\"range\" min=\"1\" max=\""
        + layers
        + "\" step=\""
        + stride
        + "\" value=\""
        + (1 + shown.nz() / 2 * stride)
        + "\"> <output id=\"layer-number\"></output> of "
        + layers
        + ". I runs to the right and J upwards."
        + (stride > 1 ? " One cell in " + stride + " is shown on each axis." : "")
        + (wells.isEmpty() ? "" : " Wells are marked at their heads.")
        + "</label>"
        + timeSlider
        + "\n<div class=\"maps\">\n"
        + figures
        + "</div>\n";
  }
}
