package org.resfas.internal.runner.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.resfas.internal.Decks;

/** One run of the command line, in this JVM. */
record Invocation(int status, String out, String err) {
  static Invocation of(Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] words = Arrays.stream(args).map(String::valueOf).toArray(String[]::new);
    int status =
        Main.commandLine(words)
            .setOut(new PrintWriter(out))
            .setErr(new PrintWriter(err))
            .execute(words);
    return new Invocation(status, out.toString(), err.toString());
  }

  /** Runs a command that must succeed, and returns its JSON. */
  static JsonNode json(Object... args) {
    Invocation run = of(Stream.concat(Arrays.stream(args), Stream.of("--json")).toArray());
    assertEquals(0, run.status, run.err);
    return run.parsed();
  }

  JsonNode parsed() {
    try {
      return new ObjectMapper()
          .enable(com.fasterxml.jackson.databind.DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .readTree(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  void assertRefused(String... parts) {
    assertEquals(2, status, err);
    assertEquals("", out);
    assertFalse(err.contains("\tat "), err);
    Decks.assertMentions(err, parts);
  }

  /** Reads a CSV file of numbers into columns. */
  static Map<String, double[]> columns(Path file) throws IOException {
    List<String[]> rows =
        Files.readAllLines(file).stream().map(line -> line.split(",", -1)).toList();
    Map<String, double[]> columns = new LinkedHashMap<>();
    for (String name : rows.get(0)) {
      int column = columns.size();
      columns.put(
          name,
          rows.stream().skip(1).mapToDouble(row -> Double.parseDouble(row[column])).toArray());
    }
    return columns;
  }
}
