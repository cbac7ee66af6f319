package org.resfas.internal.runner.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.resfas.internal.Decks;

@SuppressWarnings("NullAway.Init") // JUnit fills the folder
class OptimizeCommandTest {
  private static final Path DECK = Path.of("src/test/resources/optimize/STRIP.DATA");
  private static final String RATES = "--control=I*:RATE:0:150";

  @TempDir Path folder;

  @Test
  void theScheduleHasTheValueThatIsReported() throws IOException {
    Path schedule = folder.resolve("best.SCH");
    JsonNode result =
        Invocation.json(
            args(
                DECK,
                RATES,
                "--control=P:BHP:150:190",
                "--periods=3",
                "--fixed-steps",
                "--schedule",
                schedule));
    String text = Files.readString(schedule);
    double own = result.get("deckValue").asDouble();
    Decks.assertClose(value(DECK), own, 1e-9);
    Decks.assertClose(value(withSchedule(text)), result.get("value").asDouble(), 1e-9);
    assertTrue(result.get("value").asDouble() > 1.05 * own, result.toString());
    Decks.assertMentions(text, "RPTRST", "1 'OCT' 2025", "'I2' WATER OPEN RATE 150 1* 230 /");
    assertEquals("[273.0,545.0,725.0]", result.get("periodEnds").toString());
    assertTrue(result.at("/controls/1/values/0").isNull(), "I2 is not yet drilled");
  }

  @Test
  void noRateOfAScanDoesBetter() throws IOException {
    JsonNode result = Invocation.json(args(DECK, "--control=I1:RATE:0:150", "--fixed-steps"));
    double best = result.at("/controls/0/values/0").asDouble();
    String own = Files.readString(DECK).replaceFirst("(?s).*\nSCHEDULE\n", "");
    String later = Files.readString(DECK.resolveSibling("LATER.INC"));
    String whole = own.replace("INCLUDE\n 'LATER.INC' /\n", later);
    for (double rate : new double[] {0, 0.8 * best, 1.2 * best, 150}) {
      Path deck = withSchedule(whole.replaceAll("RATE \\d+", "RATE " + rate));
      assertTrue(value(deck) < result.get("value").asDouble(), rate + " beats " + best);
    }
  }

  @Test
  void aLimitThatTheDeckLacksStartsWhereItBinds() {
    JsonNode result = Invocation.json(args(DECK, "--control=P:LRAT:0:5000", "--periods=2"));
    assertTrue(result.at("/controls/0/start/0").asDouble() < 100);
    assertTrue(result.get("value").asDouble() > 1.05 * result.get("deckValue").asDouble());
  }

  @Test
  void aCutCheckpointResumesToTheSameAnswer() throws IOException {
    Path checkpoint = folder.resolve("run.ckpt");
    Path report = folder.resolve("best.html");
    Object[] args =
        args(
            DECK,
            rock(60),
            rock(100),
            rock(300),
            RATES,
            "--periods=2",
            "--checkpoint",
            checkpoint,
            "--report",
            report);
    JsonNode whole = Invocation.json(args);
    List<String> lines = Files.readAllLines(checkpoint);
    Files.writeString(checkpoint, String.join("\n", lines.subList(0, 3 + 10)) + "\n");
    JsonNode resumed = Invocation.json(args);
    assertEquals(10, resumed.get("resumed").asInt());
    for (String key : List.of("history", "controls", "realizations", "simulations")) {
      assertEquals(whole.get(key), resumed.get(key));
    }
    double sum = 0;
    for (JsonNode row : whole.get("realizations")) {
      sum += row.get("value").asDouble();
    }
    Decks.assertClose(sum / 3, whole.get("value").asDouble(), 1e-12);
    Decks.assertMentions(
        Files.readString(report),
        "iteration",
        "The best RATE, sm3/day",
        "Realizations",
        "percentile");
    Invocation.of(args(DECK, RATES, "--checkpoint", checkpoint)).assertRefused("another problem");
  }

  @Test
  void aMemberThatFailsIsNamedAndTheOthersGoOn() {
    Path odd = Decks.write(folder, "ODD.INC", "PERMX\n 27*100 /\nPERMZ\n 27*70 /\n");
    Invocation run = Invocation.of(args(DECK, rock(100), odd, RATES, "--iterations=1", "--json"));
    assertEquals(2, run.status());
    Decks.assertMentions(run.err(), "ODD.INC is left out");
    assertEquals("ITERATION_LIMIT", run.parsed().get("status").asText());
    assertEquals(run.parsed().at("/realizations/0/value"), run.parsed().get("value"));
    assertTrue(run.parsed().at("/realizations/1/value").isNull());
  }

  @Test
  void whatHasNoGradientIsRefusedByName() {
    Path schedule = folder.resolve("best.SCH");
    Invocation.of(
            args(
                "src/test/resources/flow/FETKOVICH.DATA",
                "--control=*:BHP:100:300",
                "--schedule",
                schedule))
        .assertRefused("AQUFETP");
    assertFalse(Files.exists(schedule));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--control=I1:RATE:0 | PATTERN:KIND:LOW:HIGH",
        "--control=I1:GRAT:0:1 | one of [RATE",
        "--control=I1:RATE:5:5 | below HIGH",
        "--control=P:BHP:0:5 | above 0",
        "--control=X*:RATE:0:1 | matches no well",
        "--control=P:RATE:0:1 | RATE is for injectors",
        "--control=I*:RATE:0:1 --control=I1:RATE:0:2 | I1:RATE twice",
        "--control=I1:RATE:0:1 --periods=7 | the deck's 6 report steps",
        "--control=I1:RATE:0:1 --prices=1 | OIL,WATER,INJECTION",
        "--control=I1:RATE:0:1 --discount=-1 | above -1",
        "--control=I1:RATE:0:1 --sample=0 | must be positive",
        "--control=I1:RATE:0:1 MISSING.INC | MISSING.INC"
      })
  void badInputIsRefused(String flags, String cause) {
    Invocation.of(args(Stream.concat(Stream.of(DECK), Arrays.stream(flags.split(" "))).toArray()))
        .assertRefused(cause);
  }

  @Test
  void theScheduleMayNotReplaceAnInclude() throws IOException {
    Path deck = Files.copy(DECK, folder.resolve("STRIP.DATA"));
    Path include = Files.copy(DECK.resolveSibling("LATER.INC"), folder.resolve("LATER.INC"));
    Invocation.of(args(deck, RATES, "--schedule", include)).assertRefused("also uses it");
  }

  private static Object[] args(Object... given) {
    Stream<String> first = Stream.of("optimize", "--prices=100,40,10", "--discount=0.1");
    return Stream.concat(first, Arrays.stream(given)).toArray();
  }

  private Path rock(int permeability) {
    return Decks.write(folder, permeability + ".INC", "PERMX\n 9*" + permeability + " 18*80 /\n");
  }

  private Path withSchedule(String schedule) throws IOException {
    String head = Files.readString(DECK).replaceFirst("(?s)\nSCHEDULE\n.*", "\nSCHEDULE\n");
    return Decks.write(folder, "BEST.DATA", head + schedule);
  }

  /** Returns the net present value by its definition. */
  private double value(Path deck) throws IOException {
    Path summary = folder.resolve("summary.csv");
    Invocation.json("simulate", deck, "--fixed-steps", "--summary", summary);
    Map<String, double[]> columns = Invocation.columns(summary);
    double[] times = columns.get("TIME");
    double value = 0;
    double before = 0;
    for (int n = 0; n < times.length; n++) {
      double cash =
          100 * columns.get("FOPT")[n] - 40 * columns.get("FWPT")[n] - 10 * columns.get("FWIT")[n];
      value += (cash - before) / Math.pow(1.1, times[n] / 365);
      before = cash;
    }
    return value;
  }
}
