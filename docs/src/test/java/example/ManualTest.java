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
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.resfas.api.Gradient;
import org.resfas.api.Option;
import org.resfas.api.Status;

/** The manual says what the code does. */
class ManualTest {
  @Test
  void theFirstSolveGivesTheAnalyticRate() {
    String printed = printedBy(FirstSolve::main);
    assertEquals(Math.E - 1, Double.parseDouble(printed.replace("flow rate", "")), 1e-5);
  }

  /** The rate is (exp(alpha p) - 1) / alpha, at p = alpha = 1. */
  @Test
  void theFirstGradientGivesTheAnalyticDerivatives() {
    String[] printed = printedBy(FirstGradient::main).split(" ", 2);
    assertEquals(Math.E, Double.parseDouble(printed[0]), 1e-4);
    assertEquals(1, Double.parseDouble(printed[1]), 1e-4);
  }

  @ParameterizedTest
  @CsvSource({"hosting.md, FirstSolve", "gradients.md, FirstGradient"})
  void theFirstExampleIsTheCompiledOne(String page, String example) throws IOException {
    String manual = Files.readString(Path.of(page));
    int start = manual.indexOf("```java") + "```java".length();
    String snippet = manual.substring(start, manual.indexOf("```", start));
    String source = Files.readString(Path.of("src/main/java/example/" + example + ".java"));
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

  @Test
  void everyParameterOfAGradientIsListed() throws IOException {
    String manual = Files.readString(Path.of("gradients.md"));
    for (Gradient.Parameter parameter : Gradient.Parameter.values()) {
      assertTrue(manual.contains("`" + parameter + "`"), parameter.name());
    }
  }

  private static String printedBy(Consumer<String[]> main) {
    PrintStream console = System.out;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
    try {
      main.accept(new String[0]);
    } finally {
      System.setOut(console);
    }
    return printed.toString(StandardCharsets.UTF_8);
  }
}
