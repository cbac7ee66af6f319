package org.resfas.upscaling;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.stream.DoubleStream;
import no.uib.cipr.matrix.Matrix;
import no.uib.cipr.matrix.MatrixEntry;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.sparse.SparseMatrix;
import org.resfas.internal.upscale.MatrixMarketReader;
import org.resfas.internal.upscale.NumberLines;

/**
 * Files in Matrix Market form. A malformed one is refused with an {@link IllegalArgumentException}
 * that names the file, the cause and, if there is one, the line.
 */
public final class MatrixMarket {
  private static final double ASYMMETRY = 1e-9;

  private MatrixMarket() {}

  /**
   * Reads an adjacency matrix or a Laplacian; the sign off the diagonal tells which. The diagonal
   * is not used. Repeated entries add up, and an edge may be given in one direction or in both.
   * Edges are numbered by their lower vertex, which is their tail, and then by their higher one.
   */
  public static WeightedGraph readGraph(Path file) throws IOException {
    SparseMatrix matrix;
    try (NumberLines lines = new NumberLines(file)) {
      matrix = MatrixMarketReader.read(lines);
    }
    int n = matrix.rowCount();
    if (n != matrix.columnCount()) {
      throw new IllegalArgumentException(
          file + ": a graph needs a square matrix, not " + n + " x " + matrix.columnCount());
    }
    SparseMatrix both = matrix.withSymmetricPattern(Team.serial());
    WeightedGraph.Builder graph = WeightedGraph.builder(n);
    double sign = 0;
    for (int i = 0; i < n; i++) {
      for (int k = both.start()[i]; k < both.start()[i + 1]; k++) {
        int j = both.columns()[k];
        double entry = j > i ? edgeEntry(file, matrix, i, j) : 0;
        if (sign * entry < 0) {
          throw refusal(
              file,
              i,
              j,
              "differs in sign from earlier ones: no adjacency matrix or Laplacian does");
        }
        sign = entry == 0 ? sign : Math.signum(entry);
        graph.addEdge(i, j, Math.abs(entry));
      }
    }
    return graph.build();
  }

  /** Reads a matrix of one column or one row, or else plain text with one number on each line. */
  public static double[] readVector(Path file) throws IOException {
    try (NumberLines lines = new NumberLines(file)) {
      if (!MatrixMarketReader.hasBanner(lines)) {
        DoubleStream.Builder values = DoubleStream.builder();
        while (lines.next()) {
          lines.requireFields(1, "one number");
          values.add(lines.number(0));
        }
        return values.build().toArray();
      }
      SparseMatrix matrix = MatrixMarketReader.read(lines);
      SparseMatrix row = matrix.columnCount() == 1 ? matrix.transposed() : matrix;
      if (row.rowCount() != 1) {
        throw new IllegalArgumentException(file + ": a vector needs one column or one row");
      }
      double[] values = new double[row.columnCount()];
      for (int k = 0; k < row.values().length; k++) {
        values[row.columns()[k]] = row.values()[k];
      }
      return values;
    }
  }

  /** Writes a matrix's nonzero entries, at full precision. The writer is left open. */
  public static void write(Matrix matrix, Writer out) throws IOException {
    long count = 0;
    for (MatrixEntry entry : matrix) {
      count += entry.get() == 0 ? 0 : 1;
    }
    out.write("%%MatrixMarket matrix coordinate real general\n");
    out.write(matrix.numRows() + " " + matrix.numColumns() + " " + count + "\n");
    for (MatrixEntry entry : matrix) {
      if (entry.get() != 0) {
        out.write((entry.row() + 1) + " " + (entry.column() + 1) + " " + entry.get() + "\n");
      }
    }
  }

  private static double edgeEntry(Path file, SparseMatrix matrix, int i, int j) {
    double upper = matrix.get(i, j);
    double lower = matrix.get(j, i);
    if (upper != 0 && lower != 0 && Math.abs(upper - lower) > ASYMMETRY * Math.abs(upper)) {
      throw refusal(
          file, i, j, "is " + upper + ", but its mirror is " + lower + "; edges have no direction");
    }
    return upper != 0 ? upper : lower;
  }

  private static IllegalArgumentException refusal(Path file, int i, int j, String fault) {
    return new IllegalArgumentException(
        file + ": the entry (" + (i + 1) + ", " + (j + 1) + ") " + fault);
  }
}
