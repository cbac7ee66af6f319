package org.resfas.internal.runner.cli;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.resfas.api.SolverOptions;
import org.resfas.internal.Decks;

/**
 * The names that scripts written against the release rely on. The lists are the release's, and only
 * a new release changes them. Further commands, flags, keys and trailing columns pass.
 */
class ReleasedInterfaceTest {
  private static final String DECK = "examples/FIVE_SPOT.DATA";

  private static final String COMMON_FLAGS = "--json --ignore-unsupported -h --help -V --version ";
  private static final String PROBLEM_FLAGS =
      "--alpha=0.5 --source=0.5 --boundary=all=0 --refine=1 ";
  private static final String METHOD_FLAGS = "--method=fas --method=picard --method=newton ";
  private static final String WORKER_FLAGS = "--spark=local --checkpoint=a.ckpt ";
  private static final String COARSENING_FLAGS =
      "--preset=default --preset=paper --modes=2 --traces=2 --coarsening-factor=8 --levels=2 --threads=2 ";
  private static final String SOLVER_FLAGS =
      COARSENING_FLAGS + "--tolerance=1e-6 --max-iterations=9 --option=sweeps=2 ";

  // JSON keys are PATH:TYPE, where * stands for each element of an array.
  private static final String HIERARCHY_KEYS =
      """
      levels/*/vertices:integer levels/*/faces:integer levels/*/pressureUnknowns:integer
      levels/*/fluxUnknowns:integer levels/*/nonzeros:integer operatorComplexity:number blas:string
      """;
  private static final String RUN_KEYS =
      """
      status:string message:string method:string cells:integer iterations:integer
      setupSeconds:number solveSeconds:number relativeResidual:number residualHistory/*:number
      minPressure:number maxPressure:number meanPressure:number events:array
      """
          + HIERARCHY_KEYS;
  private static final String EVENT_KEYS =
      "events/*/kind:string events/*/iteration:integer events/*/message:string";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "'', -h --help -V --version",
    "help, -h --help solve",
    "solve, "
        + COMMON_FLAGS
        + PROBLEM_FLAGS
        + SOLVER_FLAGS
        + METHOD_FLAGS
        + "A.DATA --repeat=2 --report=a.html --pressure=a.csv --vtk=a.vtu",
    "compare, " + COMMON_FLAGS + PROBLEM_FLAGS + SOLVER_FLAGS + "A.DATA --repeat=2 --report=a.html",
    "simulate A.DATA, "
        + COMMON_FLAGS
        + SOLVER_FLAGS
        + METHOD_FLAGS
        + "--alpha=0.5 --summary=a.csv --vtk=a.pvd --report=a.html",
    "grid A.DATA, " + COMMON_FLAGS + "--connections=a.csv",
    "upscale a.mtx, "
        + COMMON_FLAGS
        + COARSENING_FLAGS
        + "--partition=a.txt --rhs=a.txt --export=a",
    "mlmc square, '"
        + COMMON_FLAGS
        + PROBLEM_FLAGS
        + WORKER_FLAGS
        + "--mse=1e-3 --samples=4,8 --seed=5000000000 --variance=0.5 --correlation-length=0.1,0.2 "
        + "--cells=4,8 --levels=2 --coarsening-factor=8 --threads=2 --report=a.html'",
    "ensemble A.DATA 1.INC 2.INC, "
        + COMMON_FLAGS
        + PROBLEM_FLAGS
        + SOLVER_FLAGS
        + METHOD_FLAGS
        + WORKER_FLAGS
        + "--summary=a.csv --pressure=a.csv --report=a.html"
  })
  void commandsTakeTheirFlags(String command, String flags) {
    for (String flag : words(flags)) {
      String line = command + " " + flag;
      assertDoesNotThrow(() -> Main.commandLine().parseArgs(words(line)), line);
    }
  }

  /** The parser lets any text through for these, so only a run shows that they are known. */
  @ParameterizedTest
  @ValueSource(strings = {"all", "xmin", "xmax", "ymin", "ymax", "zmin", "zmax"})
  void boundariesTakeTheirSides(String side) {
    Invocation.json("solve", boxes(), "--boundary", side + "=0");
  }

  @ParameterizedTest
  @ValueSource(strings = {"fas", "picard", "newton"})
  void solve(String method) throws IOException {
    Path pressure = folder.resolve("p.csv");
    JsonNode run = Invocation.json("solve", DECK, "--method", method, "--pressure", pressure);
    assertKeys(run, RUN_KEYS);
    assertEquals(method, run.get("method").asText());
    assertEquals("CONVERGED", run.get("status").asText());
    assertHeader(pressure, "i,j,k,pressure");
  }

  @Test
  void compare() {
    JsonNode runs = Invocation.json("compare", boxes()).path("runs");
    List<String> methods = List.of("fas", "picard", "newton");
    for (int n = 0; n < methods.size(); n++) {
      assertEquals(methods.get(n), runs.path(n).path("method").asText());
      assertKeys(runs.get(n), RUN_KEYS);
    }
  }

  @ParameterizedTest
  @CsvSource({"solve, ''", "compare, /runs/0"})
  void events(String command, String run) {
    // No solve reaches this tolerance, so it stalls and reports a fallback.
    Invocation stalled =
        Invocation.of(command, DECK, "--tolerance=0", "--max-iterations=60", "--json");
    assertEquals(1, stalled.status(), stalled.err());
    assertKeys(stalled.parsed().at(run), EVENT_KEYS);
  }

  @Test
  void simulate() throws IOException {
    Path summary = folder.resolve("wells.csv");
    assertKeys(
        Invocation.json("simulate", DECK, "--summary", summary),
        """
        status:string message:string method:string cells:integer steps:integer cuts:integer
        iterations:integer setupSeconds:number solveSeconds:number injected:number produced:number
        stored:number massBalanceError:number
        """
            + HIERARCHY_KEYS);
    assertHeader(summary, "TIME,WWPR:P1,WWPR:P2,WWPR:P3,WWPR:P4,WBHP:INJ,WBHP:P2,WBHP:P3,WWIR:INJ");
  }

  @Test
  void grid() throws IOException {
    Path connections = folder.resolve("c.csv");
    assertKeys(
        Invocation.json("grid", DECK, "--connections", connections),
        "cells:integer connections:integer poreVolume:number");
    assertHeader(connections, "cell_a,cell_b,transmissibility");
  }

  @Test
  void upscale() {
    assertKeys(
        Invocation.json("upscale", DECK, "--levels=2"),
        """
        vertices:integer edges:integer components:integer setupSeconds:number solveSeconds:number
        levels/*/vertices:integer levels/*/edges:integer levels/*/pressureUnknowns:integer
        levels/*/fluxUnknowns:integer levels/*/solveSeconds:number levels/*/pressureError:number
        levels/*/fluxError:number levels/*/divergenceError:number
        """);
  }

  @ParameterizedTest
  @ValueSource(strings = {"square", "cube", "layered", DECK})
  void mlmc(String model) {
    String size = model.equals(DECK) ? "--refine=0" : "--cells=12";
    assertKeys(
        Invocation.json("mlmc", model, size, "--levels=2", "--samples=3,3"),
        """
        mean:number standardError:number seconds:number failures:integer
        levels/*/cells:integer levels/*/samples:integer levels/*/failures:integer
        levels/*/resumed:integer levels/*/mean:number levels/*/variance:number
        levels/*/quantityMean:number levels/*/quantityVariance:number levels/*/cost:number
        """);
  }

  @Test
  void ensemble() throws IOException {
    Path first = Decks.write(folder, "1.INC", "PERMX\n 8*30 /\n");
    Path second = Decks.write(folder, "2.INC", "PERMX\n 8*70 /\n");
    Path summary = folder.resolve("rows.csv");
    Path pressure = folder.resolve("p.csv");
    assertKeys(
        Invocation.json(
            "ensemble", boxes(), first, second, "--summary", summary, "--pressure", pressure),
        """
        cells:integer converged:integer meanPressure:number meanStandardDeviation:number
        maxStandardDeviation:number seconds:number
        realizations/*/file:string realizations/*/status:string realizations/*/iterations:integer
        realizations/*/seconds:number realizations/*/minPressure:number
        realizations/*/meanPressure:number realizations/*/maxPressure:number
        realizations/*/outflow:number realizations/*/resumed:boolean realizations/*/message:string
        """);
    assertHeader(
        summary,
        "file,status,iterations,seconds,minPressure,meanPressure,maxPressure,outflow,resumed,message");
    assertHeader(pressure, "i,j,k,mean,standard_deviation");
  }

  /** Each key has all its choices, or the ends of its range. */
  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          preset,               default paper
          tolerance,            0 1e-8 Infinity
          absolute-tolerance,   0 1e-8 Infinity
          cell-tolerance,       0 1e-8 Infinity
          max-iterations,       0 1073741824
          max-seconds,          0 0.5 Infinity
          threads,              1 4096
          levels,               1 1073741824
          coarsening-factor,    2 4096
          modes,                1 4096
          mode-threshold,       0 0.03 Infinity
          traces,               1 4096
          lumping,              true false
          weighting,            conductance uniform
          relaxation,           ilu krylov
          sweeps,               1 1000
          fine-linearization,   newton picard
          coarse-linearization, newton picard
          backtracking,         true false
          anderson-depth,       0 50
          kirchhoff-start,      true false
          fallbacks,            true false
          refresh,              true false
          """)
  void optionsTakeTheirValues(String key, String values) {
    for (String value : words(values)) {
      assertDoesNotThrow(() -> SolverOptions.fromMap(Map.of(key, value)), key + "=" + value);
    }
  }

  private Path boxes() {
    return Decks.write(folder, "BOXES.DATA", Decks.BOXES);
  }

  private static String[] words(String text) {
    return text.strip().split("\\s+", -1);
  }

  private static void assertHeader(Path file, String released) throws IOException {
    String header = Files.readAllLines(file).get(0);
    assertTrue((header + ",").startsWith(released + ","), header + " must start with " + released);
  }

  private static void assertKeys(JsonNode json, String keys) {
    for (String key : words(keys)) {
      String[] pathAndType = key.split(":", -1);
      List<JsonNode> values = List.of(json);
      for (String step : pathAndType[0].split("/", -1)) {
        values = values.stream().flatMap(value -> children(value, step)).toList();
      }
      assertFalse(values.isEmpty(), key + " is not in " + json);
      for (JsonNode value : values) {
        assertTrue(hasType(value, pathAndType[1]), key + " is not in " + json);
      }
    }
  }

  private static Stream<JsonNode> children(JsonNode parent, String step) {
    return step.equals("*") && parent.isArray()
        ? parent.valueStream()
        : Stream.of(parent.path(step));
  }

  private static boolean hasType(JsonNode value, String type) {
    return switch (type) {
      case "array" -> value.isArray();
      case "boolean" -> value.isBoolean();
      case "integer" -> value.isIntegralNumber();
      case "number" -> value.isNumber();
      case "string" -> value.isTextual();
      default -> throw new IllegalArgumentException(type);
    };
  }
}
