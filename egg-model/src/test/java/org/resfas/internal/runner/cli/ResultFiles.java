package org.resfas.internal.runner.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A plain reader of the binary files of a case. */
record ResultFiles(Path stem) {
  record Array(String name, List<String> words, double[] numbers) {}

  /** A vector at every record, and at the last of each report step. */
  record Column(String unit, double[] records, double[] reports) {}

  List<Array> arrays(String extension) throws IOException {
    ByteBuffer in = ByteBuffer.wrap(Files.readAllBytes(Path.of(stem + "." + extension)));
    List<Array> arrays = new ArrayList<>();
    while (in.hasRemaining()) {
      ByteBuffer head = block(in);
      String name = text(head, 8);
      double[] numbers = new double[head.getInt()];
      String type = text(head, 4);
      List<String> words = new ArrayList<>();
      for (int n = 0; n < numbers.length; ) {
        for (ByteBuffer data = block(in); data.hasRemaining(); n++) {
          switch (type) {
            case "INTE", "LOGI" -> numbers[n] = data.getInt();
            case "REAL" -> numbers[n] = data.getFloat();
            case "DOUB" -> numbers[n] = data.getDouble();
            case "CHAR" -> words.add(text(data, 8));
            default -> words.add(text(data, Integer.parseInt(type.substring(1))));
          }
        }
      }
      arrays.add(new Array(name, words, numbers));
    }
    return arrays;
  }

  List<Array> arrays(String extension, String pattern) throws IOException {
    return arrays(extension).stream().filter(array -> array.name.matches(pattern)).toList();
  }

  /** Returns the vectors by KEYWORD:NAME:NUMBER, without the parts that they lack. */
  Map<String, Column> summary() throws IOException {
    List<Array> head = arrays("SMSPEC", "KEYWORDS|(WG)?NAMES|NUMS|UNITS");
    List<Array> body = arrays("UNSMRY");
    List<double[]> records = new ArrayList<>();
    List<double[]> reports = new ArrayList<>();
    for (int n = 0; n < body.size(); n++) {
      if (body.get(n).name.equals("PARAMS")) {
        records.add(body.get(n).numbers);
        if (n + 1 == body.size() || body.get(n + 1).name.equals("SEQHDR")) {
          reports.add(body.get(n).numbers);
        }
      }
    }
    Map<String, Column> columns = new LinkedHashMap<>();
    for (String keyword : head.get(0).words) {
      int at = columns.size();
      String key = keyword + ":" + head.get(1).words.get(at) + ":" + (int) head.get(2).numbers[at];
      assertNull(
          columns.put(
              key.replace("::+:+:+:+", "").replaceFirst(":0$", ""),
              new Column(head.get(3).words.get(at), column(records, at), column(reports, at))),
          key);
    }
    return columns;
  }

  private static double[] column(List<double[]> rows, int at) {
    return rows.stream().mapToDouble(row -> row[at]).toArray();
  }

  private static ByteBuffer block(ByteBuffer in) {
    byte[] bytes = new byte[in.getInt()];
    assertEquals(bytes.length, in.get(bytes).getInt());
    return ByteBuffer.wrap(bytes);
  }

  private static String text(ByteBuffer in, int length) {
    byte[] bytes = new byte[length];
    in.get(bytes);
    return new String(bytes, UTF_8).strip();
  }
}
