package org.resfas.internal.runner.output;

import java.io.IOException;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.resfas.internal.grid.ActiveCells;
import org.resfas.internal.grid.CellPairs;
import org.resfas.internal.runner.solve.History;
import org.resfas.simulator.ReservoirModel;

/** The CSV files. Numbers are written at full precision. */
public final class Csv {
  private Csv() {}

  /** Writes each cell's i, j and k, counted from 1, and its pressure. */
  public static void pressures(Writer out, ActiveCells cells, double[] pressures)
      throws IOException {
    out.write("i,j,k,pressure\n");
    StringBuilder row = new StringBuilder();
    for (int cell = 0; cell < pressures.length; cell++) {
      row.setLength(0);
      for (int axis = 0; axis < 3; axis++) {
        row.append(cells.dimensions().position(cells.index(cell), axis) + 1).append(',');
      }
      out.append(row.append(pressures[cell]).append('\n'));
    }
  }

  /** Writes each active cell's i, j and k, counted from 1, and its value in some fields. */
  public static void cells(Writer out, ReservoirModel model, Map<String, double[]> fields)
      throws IOException {
    out.write("i,j,k," + String.join(",", fields.keySet()) + "\n");
    int[][] positions = {model.positions(0), model.positions(1), model.positions(2)};
    for (int cell = 0; cell < model.cellCount(); cell++) {
      out.write(positions[0][cell] + "," + positions[1][cell] + "," + positions[2][cell]);
      for (double[] values : fields.values()) {
        out.write("," + values[cell]);
      }
      out.write('\n');
    }
  }

  /** Writes each pair of cells, numbered from 1 over the whole grid, and its transmissibility. */
  public static void connections(Writer out, ActiveCells cells, CellPairs pairs)
      throws IOException {
    out.write("cell_a,cell_b,transmissibility\n");
    for (int pair = 0; pair < pairs.count(); pair++) {
      out.write(
          (cells.index(pairs.first(pair)) + 1)
              + ","
              + (cells.index(pairs.second(pair)) + 1)
              + ","
              + pairs.transmissibility(pair)
              + "\n");
    }
  }

  /** Writes the time and each well curve, for every report step. A failed run adds a column. */
  public static void summary(Writer out, History history) throws IOException {
    Map<String, double[]> columns = new LinkedHashMap<>();
    columns.put("TIME", history.times());
    // A key's prefix also keeps a spreadsheet from taking a well's name for a formula.
    history.curves().forEach(curve -> columns.put(curve.key(), history.values(curve)));
    if (!history.converged()) {
      columns.put(
          IncompleteMark.WORD, history.reports().stream().mapToDouble(report -> 1).toArray());
    }
    columns(out, columns);
  }

  /** Writes columns of equal length, under their names. */
  static void columns(Writer out, Map<String, double[]> columns) throws IOException {
    out.write(
        columns.keySet().stream().map(Csv::quoted).collect(Collectors.joining(",", "", "\n")));
    for (int row = 0; row < columns.values().iterator().next().length; row++) {
      int at = row;
      out.write(
          columns.values().stream()
              .map(values -> Double.toString(values[at]))
              .collect(Collectors.joining(",", "", "\n")));
    }
  }

  private static String quoted(String text) {
    return text.matches("[\\w:.-]*") ? text : "\"" + text.replace("\"", "\"\"") + "\"";
  }
}
