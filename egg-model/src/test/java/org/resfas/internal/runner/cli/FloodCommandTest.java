package org.resfas.internal.runner.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.resfas.internal.Decks.assertClose;
import static org.resfas.internal.Decks.assertMentions;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.resfas.internal.Decks;

class FloodCommandTest {
  private static final String FLOOD = Decks.example("FLOOD.DATA");

  /** The example with a short schedule of its own, which is appended. */
  private static final String OPEN = FLOOD.substring(0, FLOOD.indexOf("TSTEP"));

  @TempDir Path folder;

  private Path deck(String text) {
    return Decks.write(folder, "CASE.DATA", text.replace(';', '\n'));
  }

  private Map<String, double[]> summary(Path deck, Object... flags) throws IOException {
    Path file = folder.resolve("summary.csv");
    JsonNode json =
        Invocation.json(
            Stream.concat(Stream.of("simulate", deck, "--summary", file), Arrays.stream(flags))
                .toArray());
    assertEquals(0, json.get("massBalanceError").asDouble(), 1e-9);
    return Invocation.columns(file);
  }

  /** The expected file is OPM Flow 2022.10's, with its own time steps. */
  @Test
  void exampleAgreesWithOpmFlow() throws IOException {
    assertAgrees(Path.of("src/test/resources/FLOOD.csv"), summary(Path.of("examples/FLOOD.DATA")));
  }

  @ParameterizedTest
  @CsvSource({"egg/Egg_Model_ECL, egg", "reek/model/REEK_FLOOD, reek", "spe1/SPE1CASE2_2P, spe1"})
  void publicFloodsAgreeWithOpmFlow(String deck, String name) throws IOException {
    assertAgrees(
        Decks.shared("reference/" + name + "-flood.csv"),
        summary(Decks.shared("data/" + deck + ".DATA")));
  }

  /** Flow took steps of half a day or less. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "CARTER_TRACY",
        "AQUTAB",
        "AQUIFER_FIELD",
        "AQUIFER_WATER",
        "FETKOVICH",
        "TWO_AQUIFERS",
        "WECON_WELL",
        "WECON_CON",
        "WECON_BELOW",
        "WECON_OIL",
        "WECON_STOP",
        "WECON_REOPENED",
        "WTEST"
      })
  void aquifersAndEconomicLimitsAgreeWithOpmFlow(String name) throws IOException {
    Path stem = Path.of("src/test/resources/flow", name);
    Path deck = Path.of(stem + ".DATA");
    summary(deck, "--max-step", 0.5, "--eclipse", folder);
    Map<String, double[]> found = new HashMap<>();
    new ResultFiles(folder.resolve(name))
        .summary()
        .forEach((key, column) -> found.put(key, column.reports()));
    assertAgrees(Path.of(stem + ".csv"), found);
  }

  /**
   * Each gave a wrong answer or stalled. The values are OPM Flow's, at a report counted from 1, or
   * 0 for the last.
   */
  @ParameterizedTest
  @CsvSource({
    "LATE_WELL, 13, FOPT, 4026, 0.01",
    "LATE_WELL, 13, WOPR:P, 63.6, 0.02",
    "WATER_LONG_STEP, 1, WWPR:P, 22.5, 0.05",
    "ZERO_OIL_TARGET, 4, FPR, 192.4, 0.001",
    "ZERO_RATE_PRODUCER, 4, FPR, 109.9, 0.001",
    "REOPENED, 0, FOPT, 50, 1e-9",
    "WCONINJH_KEPT, 0, FWIT, 3000, 1e-9",
    "THICK_CROSSFLOW, 3, FOPT, 3653, 0.02",
    "LOW_RATES, 1, FWIT, 5803.2, 1e-9",
    "MANY_STEPS, 1, FWIT, 3321, 1e-9"
  })
  void hardFloodsFinishInFewSteps(
      String name, int report, String key, double right, double accuracy) throws IOException {
    Path file = folder.resolve("summary.csv");
    JsonNode json =
        Invocation.json(
            "simulate", Decks.shared("faults/floods/" + name + ".DATA"), "--summary", file);
    assertTrue(json.get("timeSteps").asInt() < 300, json.get("timeSteps") + " steps");
    double[] values = Invocation.columns(file).get(key);
    assertClose(right, values[(report == 0 ? values.length : report) - 1], accuracy);
  }

  /** Totals to 0.5%, rates to 2% of their well's liquid, and pressures to 1% of their spread. */
  private static void assertAgrees(Path reference, Map<String, double[]> found) throws IOException {
    Map<String, double[]> right = Invocation.columns(reference);
    double[] times = right.get("TIME");
    assertArrayEquals(times, found.get("TIME"), 1e-6);
    int last = times.length - 1;
    // If all wells stay at one pressure, the spread is that to the reservoir.
    double spread =
        spread(right, "WBHP.*") > 0 ? spread(right, "WBHP.*") : spread(right, "WBHP.*|FPR");
    right.forEach(
        (key, values) -> {
          double error = integral(times, step -> Math.abs(values[step] - found.get(key)[step]));
          if (key.matches("F..T|AAQT.*")) {
            assertEquals(
                values[last],
                found.get(key)[last],
                0.005 * Math.max(values[last], right.getOrDefault("FOPT", values)[last]),
                key);
          } else if (key.matches("WBHP.*|FPR|AAQP.*")) {
            assertEquals(0, error / times[last], 0.01 * spread, key);
          } else if (key.startsWith("W")) {
            double liquid =
                Stream.of("WOPR", "WWPR", "WWIR")
                    .map(rate -> right.get(rate + key.substring(4)))
                    .filter(Objects::nonNull)
                    .mapToDouble(rates -> integral(times, step -> rates[step]))
                    .sum();
            assertEquals(0, error, 0.02 * liquid, key);
          }
        });
  }

  private static double spread(Map<String, double[]> columns, String keys) {
    DoubleSummaryStatistics pressures =
        columns.keySet().stream()
            .filter(key -> key.matches(keys))
            .flatMapToDouble(key -> Arrays.stream(columns.get(key)))
            .filter(p -> p > 0)
            .summaryStatistics();
    return pressures.getMax() - pressures.getMin();
  }

  private static double integral(double[] times, IntToDoubleFunction value) {
    return IntStream.range(0, times.length)
        .mapToDouble(
            step -> value.applyAsDouble(step) * (times[step] - (step == 0 ? 0 : times[step - 1])))
        .sum();
  }

  /** Each row holds P1 by one limit, which is the given sum of its oil and water rates. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      WCONPROD; P1 OPEN ORAT 50 /;/                          | 1    | 0    | 50 | 1e-9
      WCONPROD; P1 OPEN ORAT 50 0.2 /;/                      | 0    | 1    | 0.2 | 1e-9
      WCONPROD; P1 OPEN ORAT 50 2* 30 /;/                    | 1    | 1    | 30 | 1e-9
      WCONPROD; P1 OPEN RESV 4* 40 /;/                       | 1.15 | 1.02 | 40 | 1e-2
      WCONHIST; P1 OPEN LRAT 20 15 /;/                       | 1    | 1    | 35 | 1e-9
      WCONHIST; P1 OPEN RESV 20 10 /;/                       | 1.15 | 1.02 | 33.2 | 1e-3
      WHISTCTL; ORAT /;WCONHIST; P1 OPEN LRAT 20 15 /;/      | 1    | 0    | 20 | 1e-9
      WEFAC; P1 0.5 /;/;WELTARG; P1 ORAT 70 /;/              | 1    | 0    | 70 | 1e-9
      """)
  void wellMeetsTheLimitThatBinds(
      String lines, double oil, double water, double limit, double accuracy) throws IOException {
    Map<String, double[]> found =
        summary(deck(OPEN + lines + ";WCONINJH; I1 WATER OPEN 220 /;/;TSTEP; 2*10 /"));
    assertClose(limit, oil * found.get("WOPR:P1")[1] + water * found.get("WWPR:P1")[1], accuracy);
    assertClose(220 * 20, found.get("FWIT")[1], 1e-9);
  }

  @Test
  void efficiencyCountsInTotalsAndWellIndexMultipliersCompound() throws IOException {
    String alone = OPEN + "WELOPEN; P2 SHUT /; P3 SHUT /;/;";
    assertClose(
        0.25 * 160 * 5,
        summary(deck(alone + "WEFAC; P1 0.25 /;/;TSTEP; 5 /")).get("FOPT")[0],
        1e-9);
    double[] once = summary(deck(OPEN + "WPIMULT; P3 0.25 /;/;TSTEP; 5 /")).get("WOPR:P3");
    assertArrayEquals(
        once,
        summary(deck(OPEN + "WPIMULT; P3 7 /; P3 0.5 /; P3 0.5 0 /;/;TSTEP; 5 /")).get("WOPR:P3"));
    assertTrue(once[0] < 0.7 * summary(deck(OPEN + "TSTEP; 5 /")).get("WOPR:P3")[0]);
  }

  @Test
  void otherFormsOfTheSameFluidsGiveTheSameFlood() throws IOException {
    String deck = OPEN + "TSTEP; 3*30 /";
    String tables =
        "SWFN; 0.2 0 0.5 0.3 0.012 0.2 0.4 0.05 0.1 0.5 0.115 0.06 0.6 0.205 0.03 0.75 0.4 0.01 0.875 2* 1 1 0 /;"
            + "SOF2; 0 0 0.25 0 0.4 0.06 0.5 0.18 0.6 0.36 0.7 0.6 0.8 0.9 /;SOLUTION";
    String other =
        deck.replaceFirst("(?s)SWOF.*SOLUTION", tables)
            .replaceFirst("PVCDO\\s.*", "PVDO; 100 1.163883 2.5 200 1.15 2.5 300 1.136282 2.5 /");
    Map<String, double[]> expected = summary(deck(deck));
    summary(deck(other))
        .forEach(
            (key, values) ->
                assertEquals(expected.get(key)[2], values[2], 1e-3 * (1 + values[2]), key));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      PROPS    | JFUNC; WATER 30 /;PROPS            | JFUNC
      UNIFOUT  | SATOPTS; HYSTER /                  | hysteresis
      UNIFOUT  | GAS                                | GAS
      0.012    | 0.5                                | must not fall
      PVCDO    | PVCO                               | PVDO or PVCDO
      2* 0.2   | 2 1* 0.2                           | item 7
      """)
  void refusesWhatWouldChangeTheFlood(String from, String to, String name) {
    Invocation.of("simulate", deck(FLOOD.replace(from, to))).assertRefused(name);
  }

  @Test
  void writesEveryOutput() throws IOException {
    Path deck = deck(OPEN + "TSTEP; 2*30 /");
    Map<String, double[]> columns =
        summary(
            deck,
            "--eclipse",
            folder.resolve("out"),
            "--report",
            folder.resolve("r.html"),
            "--vtk",
            folder.resolve("v.pvd"));
    assertMentions(
        Files.readString(folder.resolve("r.html")),
        "Water cut",
        "Oil production rate",
        "id=\"time\"",
        "data-frames=\"3\"");
    assertMentions(Files.readString(folder.resolve("v_0002.vtu")), "water_saturation");

    Path again =
        Decks.write(folder, "out/AGAIN.DATA", "GDFILE\n CASE.EGRID /\nEQUALS\n PORO 0.22 /\n/");
    assertEquals(Invocation.json("grid", deck), Invocation.json("grid", again));
    Map<String, ResultFiles.Column> binary = new ResultFiles(folder.resolve("out/CASE")).summary();
    columns.forEach(
        (key, column) -> assertEquals((float) column[1], binary.get(key).reports()[1], key));
  }

  private Path realization(int permeability) {
    return Decks.write(folder, permeability + ".INC", "PERMX\n 1728*" + permeability + " /\n");
  }

  @Test
  void ensembleGivesPercentilesAndResumesAndLosesNoMemberToABadOne() throws IOException {
    String text = OPEN + "TSTEP; 2*30 /";
    double[] alone = new double[3];
    for (int n = 0; n < 3; n++) {
      alone[n] =
          summary(deck(text.replace("COPY", "PERMX; 1728*" + (10 << n) + " /;COPY")), "--threads=1")
              .get("FOPT")[1];
    }
    Path curves = folder.resolve("curves.csv");
    Object[] command = {
      "ensemble",
      deck(text),
      realization(40),
      Decks.write(folder, "bad.INC", "PERMX\n 1 /"),
      realization(10),
      realization(20),
      "--simulate",
      "--json",
      "--summary",
      curves,
      "--checkpoint",
      folder.resolve("c.ckpt"),
      "--report",
      folder.resolve("r.html")
    };
    for (boolean resumed : new boolean[] {false, true}) {
      Invocation run = Invocation.of(command);
      assertEquals(2, run.status());
      assertMentions(run.err(), "bad.INC", "too few values");
      assertEquals(alone[2], run.parsed().at("/realizations/0/FOPT").asDouble());
      assertEquals(resumed, run.parsed().at("/realizations/3/resumed").asBoolean());
      Map<String, double[]> columns = Invocation.columns(curves);
      assertClose(0.8 * alone[0] + 0.2 * alone[1], columns.get("FOPT:P10")[1], 1e-12);
      assertClose(alone[1], columns.get("FOPT:P50")[1], 1e-12);
      assertClose(0.2 * alone[1] + 0.8 * alone[2], columns.get("FOPT:P90")[1], 1e-12);
    }
    deck(text.replace("RATE 420", "RATE 400"));
    Invocation.of(command).assertRefused("another problem");
    Invocation.of("ensemble", deck(text), realization(10), "--simulate", "--refine=1")
        .assertRefused("--refine");
  }
}
