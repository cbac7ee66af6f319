package org.resfas.internal.runner.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.resfas.internal.Decks.assertMentions;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.resfas.api.Option;
import org.resfas.api.SolverOptions;
import org.resfas.internal.Decks;
import org.resfas.internal.grid.Side;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import picocli.CommandLine;

class SolveCommandTest {
  private static final Path FIVE_SPOT = Path.of("examples/FIVE_SPOT.DATA");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"fas", "picard", "newton"})
  void barMatchesTheKirchhoffSolution(String method) throws IOException {
    Path deck =
        Decks.write(
            folder,
            "BAR.DATA",
            "DIMENS\n 100 2 1 /\nEQUALS\n DX 1 /\n DY 2 /\n DZ 3 /\n TOPS 0 /\n PERMX 7 /\n/");
    Path file = folder.resolve("p.csv");
    JsonNode json =
        Invocation.json(
            "solve",
            deck,
            "--method",
            method,
            "--alpha",
            1,
            "--source",
            0,
            "--boundary",
            "xmin=1",
            "--boundary",
            "xmax=0",
            "--pressure",
            file);
    assertEquals(method, json.get("method").asText());
    Map<String, double[]> columns = Invocation.columns(file);
    assertEquals(List.of("i", "j", "k", "pressure"), List.copyOf(columns.keySet()));
    assertEquals(200, columns.get("i").length);
    for (int row = 0; row < 200; row++) {
      double x = (columns.get("i")[row] - 0.5) / 100;
      assertEquals(Math.log(Math.E + (1 - Math.E) * x), columns.get("pressure")[row], 1e-4);
    }
    assertEquals(
        Arrays.stream(columns.get("pressure")).max().orElseThrow(),
        json.get("maxPressure").asDouble());
  }

  @Test
  void aProcessLogsToStandardErrorAlone() throws Exception {
    assertMentions(
        errorsOfAProcess("-Dorg.apache.logging.log4j.simplelog.level=INFO"), "INFO", "LAPACK");
  }

  @Test
  void aProcessLogsNothingUnasked() throws Exception {
    assertEquals("", errorsOfAProcess("--enable-native-access=ALL-UNNAMED"));
  }

  private String errorsOfAProcess(String flag) throws Exception {
    Path out = folder.resolve("out");
    Path err = folder.resolve("err");
    ProcessBuilder process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                flag,
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "solve",
                FIVE_SPOT.toString(),
                "--json")
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    // The JVM would announce these.
    process.environment().keySet().removeIf(name -> name.matches(".*JAVA.*_OPTIONS"));
    int status = process.start().waitFor();
    Invocation run = new Invocation(status, Files.readString(out), Files.readString(err));
    assertEquals(0, status, run.err());
    assertEquals(675, run.parsed().get("cells").asInt());
    return run.err();
  }

  @Test
  void withoutDeckTheModelIsCalledSynthetic() {
    Invocation run = Invocation.of("solve");
    assertEquals(0, run.status(), run.err());
    assertMentions(run.out(), "Synthetic", "18,553 active", "CONVERGED");
  }

  @ParameterizedTest
  @CsvSource({
    "egg/EGG27.DATA, 18553",
    "egg/Egg_Model_ECL.DATA, 18553",
    "reek/model/2_R001_REEK-0.DATA, 35817",
    "spe9/SPE9_CP.DATA, 9000"
  })
  void publicDecksConverge(String deck, int cells) {
    JsonNode json = Invocation.json("solve", Decks.shared("data/" + deck));
    assertEquals(cells, json.get("cells").asInt());
    if (deck.contains("EGG27")) {
      assertEquals(0.444034350, json.get("maxPressure").asDouble(), 1e-7);
      assertEquals(0.240465207, json.get("meanPressure").asDouble(), 1e-7);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "reek/model/2_R001_REEK-0.DATA, 5",
    "decks/drogon/model/DROGON-0.DATA, 0",
    "decks/drogon/model/DROGON-0.DATA, 5"
  })
  void manyThreadsTakeAtMostTwoCyclesMoreThanOne(String deck, int alpha) {
    IntFunction<JsonNode> solve =
        threads ->
            Invocation.json(
                "solve", Decks.shared("data/" + deck), "--alpha=" + alpha, "--threads=" + threads);
    JsonNode one = solve.apply(1);
    JsonNode many = solve.apply(64);
    assertTrue(many.get("iterations").asInt() <= one.get("iterations").asInt() + 2, many + "");
    assertEquals(one.get("meanPressure").asDouble(), many.get("meanPressure").asDouble(), 1e-6);
  }

  @Test
  void compareRunsAllMethodsToOneAnswerUnderAnyLocale() throws IOException {
    Path page = folder.resolve("r.html");
    Path deck =
        Decks.write(
            folder,
            "CASE.DATA",
            Decks.example("FIVE_SPOT.DATA").replace("Five-spot", "<script>alert(1)</script>"));
    Locale usual = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("tr-TR"));
    JsonNode runs;
    try {
      runs =
          Invocation.json("compare", deck, "--report", page, "--boundary", "xmin=0", "--repeat", 2)
              .get("runs");
    } finally {
      Locale.setDefault(usual);
    }
    assertEquals(List.of("fas", "picard", "newton", "fas-picard"), runs.findValuesAsText("method"));
    for (JsonNode run : runs) {
      Stream.of(
              "setupSeconds",
              "solveSeconds",
              "relativeResidual",
              "minPressure",
              "operatorComplexity")
          .forEach(key -> assertTrue(run.get(key).isNumber(), key));
      assertTrue(run.get("levels").isArray() && run.get("blas").isTextual());
      assertEquals(run.get("iterations").asInt() + 1, run.get("residualHistory").size());
      assertEquals(
          runs.get(0).get("meanPressure").asDouble(), run.get("meanPressure").asDouble(), 1e-6);
    }
    String html = Files.readString(page);
    assertMentions(
        html,
        "&lt;script&gt;alert(1)",
        "by iteration",
        "by time",
        "Hierarchy",
        "Aggregates of level 1",
        "id=\"layer\"",
        "Kirchhoff",
        "1.0e-08");
    assertFalse(html.contains("<script>alert") || html.contains("src=") || html.contains("href="));
  }

  @Test
  void vtkHoldsCornersAndPressures() throws Exception {
    Path file = folder.resolve("p.vtu");
    JsonNode json = Invocation.json("solve", FIVE_SPOT, "--vtk", file);
    NodeList elements =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(file.toFile())
            .getElementsByTagName("DataArray");
    Map<String, ByteBuffer> arrays = new HashMap<>();
    for (int n = 0; n < elements.getLength(); n++) {
      ByteBuffer bytes =
          ByteBuffer.wrap(Base64.getDecoder().decode(elements.item(n).getTextContent()))
              .order(ByteOrder.LITTLE_ENDIAN);
      assertEquals(bytes.getLong(), bytes.remaining());
      arrays.put(((Element) elements.item(n)).getAttribute("Name"), bytes);
    }
    double[] points = new double[675 * 24];
    arrays.get("points").asDoubleBuffer().get(points);
    assertArrayEquals(
        new double[] {600, 600, 2020, 560, 600, 2020},
        Arrays.copyOfRange(points, points.length - 6, points.length));
    double[] pressures = new double[675];
    arrays.get("pressure").asDoubleBuffer().get(pressures);
    assertEquals(json.get("maxPressure").asDouble(), Arrays.stream(pressures).max().orElseThrow());
    assertEquals(675 * 4, arrays.get("aggregates_level_1").remaining());
  }

  @Test
  void failureSaysWhyAndKeepsTheOldFile() throws IOException {
    Path file = Files.writeString(folder.resolve("p.csv"), "good");
    Invocation run =
        Invocation.of("solve", FIVE_SPOT, "--max-iterations", 1, "--pressure", file, "--json");
    assertEquals(1, run.status());
    assertEquals("ITERATION_LIMIT", run.parsed().get("status").asText());
    assertMentions(run.err(), "ITERATION_LIMIT");
    assertEquals("good", Files.readString(file));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      solve --alpha NaN                  | not a finite number
      solve --alpha 0,5                  | decimal point
      solve --boundary north=1           | SIDE=P
      solve --boundary xmin              | SIDE=P
      solve --refine -1                  | --refine
      solve --refine 9                   | GiB of memory
      solve --repeat 0                   | --repeat
      solve --threads 0                  | threads
      solve --method gauss               | gauss
      solve --preset best                | default or paper
      solve --option colour=red          | anderson-depth
      solve none.DATA                    | no such file
      solve examples                     | cannot read
      solve --pressure none/p.csv        | cannot write none
      solve --vtk examples               | is a folder
      grid pom.xml --connections pom.xml | also uses it
      grid pom.xml                       | pom.xml:1
      grid                               | DECK
      slove                              | solve
      """)
  void mistakesGetAMessage(String line, String cause) {
    Invocation.of((Object[]) line.split(" ")).assertRefused(cause);
  }

  @ParameterizedTest
  @ValueSource(strings = {"solve", "compare", "simulate", "grid"})
  void helpHasExamples(String command) {
    assertMentions(Invocation.of(command, "--help").out(), "Examples:", "resfas " + command + " ");
  }

  @Test
  void gridWritesConnections() throws IOException {
    Path file = folder.resolve("c.csv");
    JsonNode json =
        Invocation.json(
            "grid", Decks.write(folder, "CASE.DATA", Decks.BOXES), "--connections", file);
    assertEquals("{\"cells\":8,\"connections\":12,\"poreVolume\":2000.0}", json.toString());
    assertMentions(Files.readString(file), "cell_a,cell_b,transmissibility\n1,2,8.52701");
  }

  @Test
  void flagsReachThePlugin() {
    SolverOptions unset = new SolverFlags().options();
    assertFalse(unset.isSet(Option.TOLERANCE) || unset.isSet(Option.ABSOLUTE_TOLERANCE));
    SolverOptions options =
        CommandLine.populateCommand(
                new SolverFlags(), "--modes", "3", "--tolerance", "1e-11", "--option", "sweeps=5")
            .options();
    assertEquals(3, options.get(Option.MODES));
    assertEquals(Double.POSITIVE_INFINITY, options.get(Option.MODE_THRESHOLD));
    assertEquals(1e-13, options.get(Option.ABSOLUTE_TOLERANCE), 1e-20);
    assertEquals(5, options.get(Option.SWEEPS));
  }

  @Test
  void laterBoundariesOverrideEarlierOnes() {
    Map<Side, Double> boundary =
        CommandLine.populateCommand(
                new ProblemOptions(), "--boundary", "all=2", "--boundary", "zmax=3")
            .flow()
            .boundary();
    assertEquals(List.of(2.0, 2.0, 2.0, 2.0, 2.0, 3.0), List.copyOf(boundary.values()));
  }
}
