package org.resfas.internal.upscale;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.sparse.IndexGroups;
import org.resfas.internal.sparse.SparseMatrix;

/**
 * The parser behind the public {@code MatrixMarket}: it reads any real matrix as it is stored.
 * MTJ's reader would serve for sound files, but it names no line, and takes a file with too many
 * entries.
 */
public final class MatrixMarketReader {
  private static final Pattern BANNER =
      Pattern.compile(
          "%%?matrixmarket matrix (coordinate|array) (real|double|integer|pattern)"
              + " (general|symmetric)");
  private static final int BYTES_PER_ROW = 100;

  private final NumberLines lines;
  private final IntStream.Builder rows = IntStream.builder();
  private final IntStream.Builder columns = IntStream.builder();
  private final DoubleStream.Builder values = DoubleStream.builder();

  private MatrixMarketReader(NumberLines lines) {
    this.lines = lines;
  }

  public static boolean hasBanner(NumberLines lines) {
    return lines.firstLine.toLowerCase(Locale.ROOT).matches("%%?matrixmarket.*");
  }

  /** Returns the entries as they are stored: one triangle of a symmetric matrix stays one. */
  public static SparseMatrix read(NumberLines lines) throws IOException {
    Matcher banner = BANNER.matcher(lines.firstLine.toLowerCase(Locale.ROOT));
    if (!banner.matches()) {
      throw lines.error(
          "the first line must be '%%MatrixMarket matrix', then coordinate or array, then real,"
              + " integer or pattern, then general or symmetric");
    }
    if (!lines.next()) {
      throw lines.error("the size of the matrix is missing");
    }
    boolean listed = banner.group(1).equals("coordinate");
    lines.requireFields(listed ? 3 : 2, listed ? "rows, columns and entries" : "rows and columns");
    int height = lines.whole(0, "the number of rows", 1, Integer.MAX_VALUE - 9);
    int width = lines.whole(1, "the number of columns", 1, Integer.MAX_VALUE - 9);
    if (Math.max(height, width) > Runtime.getRuntime().maxMemory() / BYTES_PER_ROW) {
      throw lines.error("a matrix of " + height + " x " + width + " does not fit into the heap");
    }
    MatrixMarketReader matrix = new MatrixMarketReader(lines);
    if (listed) {
      matrix.readEntries(height, width, banner.group(2).equals("pattern"));
    } else {
      matrix.readColumns(height, width, banner.group(3).equals("symmetric"));
    }
    if (lines.next()) {
      throw lines.error("there are more entries than the size line announces");
    }
    return matrix.assemble(height, width);
  }

  /** Returns all entries of a square matrix of values: a symmetric one gets its other triangle. */
  public static SparseMatrix readSquare(Path file) throws IOException {
    try (NumberLines lines = new NumberLines(file)) {
      String banner = lines.firstLine.toLowerCase(Locale.ROOT);
      if (banner.contains(" pattern ")) {
        throw lines.error("a pattern has no values to solve with");
      }
      SparseMatrix stored = read(lines);
      int n = stored.rowCount();
      if (n != stored.columnCount()) {
        throw new IllegalArgumentException(
            file + ": the matrix must be square, but is " + n + " x " + stored.columnCount());
      }
      return banner.endsWith(" symmetric") ? mirrored(file, stored) : stored;
    }
  }

  private static SparseMatrix mirrored(Path file, SparseMatrix stored) {
    SparseMatrix turned = stored.transposed();
    return SparseMatrix.ofRows(
        Team.serial(),
        stored.rowCount(),
        stored.rowCount(),
        (i, row) -> {
          row.addRow(stored, i, 1);
          for (int k = turned.start()[i]; k < turned.start()[i + 1]; k++) {
            int j = turned.columns()[k];
            if (j != i && stored.find(i, j) >= 0) {
              throw new IllegalArgumentException(
                  file
                      + ": a symmetric file holds one triangle, but this has both ("
                      + (i + 1)
                      + ", "
                      + (j + 1)
                      + ") and its mirror");
            }
            row.add(j, j == i ? 0 : turned.values()[k]);
          }
        });
  }

  private void readEntries(int height, int width, boolean pattern) throws IOException {
    int count = lines.whole(2, "the number of entries", 0, Integer.MAX_VALUE);
    for (int k = 0; k < count; k++) {
      advance(pattern ? 2 : 3, pattern ? "a row and a column" : "a row, a column and a value");
      add(
          lines.whole(0, "a row", 1, height) - 1,
          lines.whole(1, "a column", 1, width) - 1,
          pattern ? 1 : lines.number(2));
    }
  }

  private void readColumns(int height, int width, boolean symmetric) throws IOException {
    for (int j = 0; j < width; j++) {
      for (int i = symmetric ? j : 0; i < height; i++) {
        advance(1, "one value");
        add(i, j, lines.number(0));
      }
    }
  }

  private void advance(int fields, String expected) throws IOException {
    if (!lines.next()) {
      throw lines.error("the file ends before all entries that the size line announces");
    }
    lines.requireFields(fields, expected);
  }

  private void add(int row, int column, double value) {
    if (value != 0) {
      rows.add(row);
      columns.add(column);
      values.add(value);
    }
  }

  private SparseMatrix assemble(int height, int width) {
    IndexGroups byRow = IndexGroups.byKey(rows.build().toArray(), height);
    int[] columnOf = columns.build().toArray();
    double[] valueOf = values.build().toArray();
    return SparseMatrix.ofRows(
        Team.serial(),
        height,
        width,
        (i, row) -> IntStream.of(byRow.get(i)).forEach(k -> row.add(columnOf[k], valueOf[k])));
  }
}
