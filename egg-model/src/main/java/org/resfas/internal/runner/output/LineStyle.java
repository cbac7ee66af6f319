package org.resfas.internal.runner.output;

import java.util.List;

/** The colour and dashes that tell a line of a chart from the others. */
record LineStyle(String colour, String dashes) {
  /** The first six are Okabe and Ito's, which colour-blind readers can tell apart. */
  private static final List<String> COLOURS =
      List.of(
          "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#5d3a9b", "#222222",
          "#8c510a", "#8fb31d", "#e7107a", "#8d949e");

  private static final List<String> DASHES = List.of("7 3", "2 3", "9 3 2 3");

  /** In degrees. Hues that advance by it stay far from those before them. */
  private static final double GOLDEN_ANGLE = 137.508;

  /** Returns the style of a line, counted from 0. Those beyond the palette are dashed. */
  static LineStyle of(int number) {
    return number < COLOURS.size()
        ? new LineStyle(COLOURS.get(number), "none")
        : new LineStyle(
            "hsl(" + Text.fixed(number * GOLDEN_ANGLE % 360, 1) + ",70%,40%)",
            DASHES.get(number % DASHES.size()));
  }

  /** Returns it as attributes of an SVG element. */
  String attributes() {
    return "stroke=\"" + colour + "\" stroke-dasharray=\"" + dashes + "\"";
  }
}
