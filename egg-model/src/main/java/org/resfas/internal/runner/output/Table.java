package org.resfas.internal.runner.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Rows of text under headings, for a terminal or a page. */
public final class Table {
  private final List<List<String>> rows = new ArrayList<>();

  /** Starts a table. */
  public Table(String... headings) {
    rows.add(List.of(headings));
  }

  /** Appends a row, with one value for each heading. */
  public void add(Object... cells) {
    rows.add(Arrays.stream(cells).map(String::valueOf).toList());
  }

  /** Returns the headings, and then each row. */
  List<List<String>> rows() {
    return rows;
  }

  /** Returns lines of aligned columns: the first to the left, the others to the right. */
  @Override
  public String toString() {
    int[] widths = new int[rows.get(0).size()];
    rows.forEach(
        row -> Arrays.setAll(widths, column -> Math.max(widths[column], row.get(column).length())));
    StringBuilder text = new StringBuilder();
    for (List<String> row : rows) {
      for (int column = 0; column < widths.length; column++) {
        String padding = " ".repeat(widths[column] - row.get(column).length());
        text.append(column == 0 ? row.get(0) + padding : "  " + padding + row.get(column));
      }
      text.append('\n');
    }
    return text.toString();
  }
}
