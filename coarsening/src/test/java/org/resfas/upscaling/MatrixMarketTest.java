package org.resfas.upscaling;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import no.uib.cipr.matrix.DenseMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MatrixMarketTest {
  private static final String BANNER = "%%MatrixMarket matrix ";
  private static final List<String> EDGES = List.of("0-1 2.0", "1-2 4.0");

  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("g.mtx"), text.replace(';', '\n'));
  }

  private static List<String> edges(Path file) throws IOException {
    WeightedGraph graph = MatrixMarket.readGraph(file);
    return IntStream.range(0, graph.edgeCount())
        .mapToObj(e -> graph.tail(e) + "-" + graph.head(e) + " " + graph.weight(e))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "coordinate real symmetric;% note;;3 3 2;2 1 2.0;3 2 4D0",
        "coordinate integer general;3 3 4;2 1 2;1 2 2;3 2 4;2 3 4",
        "coordinate real general;3 3 2;1 2 2;3 2 4",
        "coordinate real symmetric;3 3 5;1 1 2;2 2 6;3 3 4;2 1 -2;3 2 -4",
        "coordinate real symmetric;3 3 5;1 1 9;2 1 2;3 1 0;3 2 1;3 2 3",
        "ARRAY Real Symmetric;3 3;2;-2;0;6;-4;4",
        "array real general;3 3;0;2;0;2;0;4;0;4;0"
      })
  void everyFormGivesTheSameGraph(String text) throws IOException {
    assertEquals(EDGES, edges(file(BANNER + text)));
  }

  @Test
  void encodingsAndCompressionDoNotMatter() throws IOException {
    String text = "\uFEFF" + BANNER + "coordinate real symmetric\r\n 3\t3 2\r\n2 1 2\r\n3 2 4\r\n";
    Path file = folder.resolve("g.mtx");
    for (var charset :
        List.of(StandardCharsets.UTF_8, StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE)) {
      assertEquals(EDGES, edges(Files.writeString(file, text, charset)));
    }
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
      out.write(text.getBytes(StandardCharsets.UTF_8));
    }
    assertEquals(EDGES, edges(file));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "coordinate complex general;2 2 0 | g.mtx:1: the first line",
        "coordinate real general | size of the matrix is missing",
        "coordinate real general;2 3 0 | square",
        "coordinate real general;2 2 2;1 2 1 | ends before",
        "coordinate real general;2 2 1;1 2 1;2 1 1 | g.mtx:4: there are more entries",
        "coordinate real general;2 2 1;0 1 1 | g.mtx:3: a row must be a whole number from 1 to 2",
        "coordinate real general;2 2 1;1 2 1,5 | decimal point",
        "coordinate real general;2 2 1;1 2 NaN | finite",
        "coordinate real general;2 2 1;1 2 | a row, a column and a value",
        "coordinate real general;2 2 2;1 2 1;2 1 3 | mirror",
        "coordinate real general;3 3 2;1 2 1;2 3 -1 | (2, 3) differs in sign"
      })
  void faultsAreNamed(String text, String cause) throws IOException {
    Path file = file(BANNER + text);
    String message = assertThrows(IllegalArgumentException.class, () -> edges(file)).getMessage();
    assertTrue(message.contains(cause), message);
  }

  @Test
  void vectorsArePlainOrMatricesAndKeepEveryDigit() throws IOException {
    double[] values = {1.0 / 3, 0, -2e-300};
    StringWriter text = new StringWriter();
    MatrixMarket.write(new DenseMatrix(new double[][] {values}), text);
    assertArrayEquals(values, MatrixMarket.readVector(file(text.toString())));
    double[] two = {1, -2};
    assertArrayEquals(two, MatrixMarket.readVector(file("# sources;1;;-2")));
    assertArrayEquals(two, MatrixMarket.readVector(file(BANNER + "array real general;2 1;1;-2")));
  }
}
