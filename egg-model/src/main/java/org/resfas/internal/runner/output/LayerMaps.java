package org.resfas.internal.runner.output;

import java.util.Arrays;
import java.util.Base64;
import java.util.DoubleSummaryStatistics;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntUnaryOperator;
import org.resfas.internal.runner.deck.Dimensions;
import org.resfas.internal.runner.grid.ActiveCells;
import org.resfas.internal.runner.grid.Hexahedron;
import org.resfas.internal.runner.grid.Reservoir;
import org.resfas.internal.runner.solve.Levels;

/** Maps of cell values over i and j, one layer at a time. A large grid is thinned out. */
public final class LayerMaps {
  private static final int MOST_CELLS = 1_200_000;
  private static final int COLOURS = 255;

  private final ActiveCells cells;
  private final int stride;
  private final Dimensions shown;
  private final double aspectRatio;
  private final StringBuilder figures = new StringBuilder();

  /** Starts with no maps. */
  public LayerMaps(Reservoir reservoir) {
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

  /** Returns the maps of permeability, pressure and each level's aggregates. */
  static LayerMaps ofSolution(
      Reservoir reservoir, String pressureTitle, double[] pressures, Levels levels) {
    LayerMaps maps = new LayerMaps(reservoir);
    maps.addField("Permeability along x, mD", reservoir.permeabilities(0), Chart.Scale.LOGARITHMIC);
    maps.addField(pressureTitle, pressures, Chart.Scale.LINEAR);
    for (int level = 1; level <= levels.aggregates().size(); level++) {
      maps.addCategories("Aggregates of level " + level, levels.aggregates().get(level - 1));
    }
    return maps;
  }

  /** Adds a map of one number per active cell. All layers share its colour scale. */
  public void addField(String title, double[] values, Chart.Scale scale) {
    DoubleUnaryOperator scaled = scale == Chart.Scale.LINEAR ? value -> value : Math::log;
    DoubleSummaryStatistics range =
        Arrays.stream(values)
            .filter(value -> Double.isFinite(scaled.applyAsDouble(value)))
            .summaryStatistics();
    double low = scaled.applyAsDouble(range.getMin());
    double span = scaled.applyAsDouble(range.getMax()) - low;
    String legend =
        range.getCount() == 0
            ? ""
            : "<canvas class=\"scale\" width=\""
                + COLOURS
                + "\" height=\"1\"></canvas><div class=\"range\"><span>"
                + Text.rounded(range.getMin(), 5)
                + "</span><span>"
                + (scale == Chart.Scale.LINEAR ? "" : "logarithmic")
                + "</span><span>"
                + Text.rounded(range.getMax(), 5)
                + "</span></div>";
    add(
        title,
        "field",
        legend,
        cell ->
            (int)
                Math.max(
                    0,
                    Math.min(1, (scaled.applyAsDouble(values[cell]) - low) / span)
                        * (COLOURS - 1)));
  }

  /** Adds a map of one label per active cell. */
  public void addCategories(String title, int[] labels) {
    add(title, "categories", "", cell -> Math.floorMod(labels[cell], COLOURS));
  }

  private void add(String title, String kind, String legend, IntUnaryOperator colour) {
    byte[] bytes = new byte[shown.cells()];
    for (int at = 0; at < bytes.length; at++) {
      int cell =
          cells.at(
              cells
                  .dimensions()
                  .index(
                      stride * shown.position(at, 0),
                      stride * shown.position(at, 1),
                      stride * shown.position(at, 2)));
      bytes[at] = (byte) (cell < 0 ? 0 : 1 + colour.applyAsInt(cell));
    }
    figures.append(
        "<figure><figcaption>"
            + HtmlPage.escaped(title)
            + "</figcaption><canvas class=\"map\" width=\""
            + shown.nx()
            + "\" height=\""
            + shown.ny()
            + "\" style=\"aspect-ratio:"
            + Text.fixed(aspectRatio, 3)
            + "\" data-kind=\""
            + kind
            + "\" data-cells=\""
            + Base64.getEncoder().encodeToString(bytes)
            + "\"></canvas>"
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
        + "</label>\n<div class=\"maps\">\n"
        + figures
        + "</div>\n";
  }
}
