package example;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.lang.reflect.Field;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.resfas.api.Option;
import org.resfas.api.Status;

/** The manual says what the code does. */
class ManualTest {
  @Test
  void theFirstSolveGivesTheAnalyticRate() {
    PrintStream console = System.out;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
    try {
      FirstSolve.main(new String[0]);
    } finally {
      System.setOut(console);
    }
    assertEquals(
        Math.E - 1,
        Double.parseDouble(printed.toString(StandardCharsets.UTF_8).replace("flow rate", "")),
        1e-5);
  }

  @Test
  void theFirstSolveIsTheCompiledOne() throws IOException {
    String manual = Files.readString(Path.of("hosting.md"));
    int start = manual.indexOf("```java") + "```java".length();
    String snippet = manual.substring(start, manual.indexOf("```", start));
    String source = Files.readString(Path.of("src/main/java/example/FirstSolve.java"));
    assertTrue(source.replaceAll("\\s", "").contains(snippet.replaceAll("\\s", "")), snippet);
  }

  @Test
  void everyOptionAndStatusIsListed() throws IOException, IllegalAccessException {
    String manual = Files.readString(Path.of("hosting.md"));
    for (Field option : Option.class.getFields()) {
      assertTrue(manual.contains("| `" + option.get(null) + "` |"), option.getName());
    }
    for (Status status : Status.values()) {
      assertTrue(manual.contains("| `" + status + "` |"), status.name());
    }
  }
}
