package org.resfas.internal.runner.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.resfas.internal.Decks.assertClose;
import static org.resfas.internal.Decks.assertMentions;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.resfas.internal.Decks;

class SensitivityCommandTest {
  /** 4 x 3 x 2 cells, of which the second is inactive. A semicolon ends a line. */
  private static final String FIELD =
      """
      RUNSPEC;OIL;WATER;DIMENS; 4 3 2 /
      GRID;EQUALS; DX 30 /; DY 30 /; DZ 5 /; TOPS 1000 4* 1 1 /;/;ACTNUM; 1 0 22*1 /
      PORO; 24*0.2 /;PERMX; 12*100 12*250 /;-- rock
      COPY; PERMX PERMY /; PERMX PERMZ /;/;MULTIPLY; PERMZ 0.1 /;/
      PROPS;DENSITY; 800 1000 /;PVTW; 200 1 4e-5 0.5 /;PVCDO; 200 1.1 1e-4 2 /;ROCK; 200 5e-5 /
      SWOF; 0.2 0 1 0.3 0.8 0.6 0 0.1 1 1 0 0 /
      SOLUTION;EQUIL; 1000 200 1020 /;-- aquifers
      SCHEDULE;WELSPECS; I G 1 1 /; P G 4 3 /; <Q G 4 1 /;/;COMPDAT; * 2* 1 2 3* 0.2 /;/
      WCONINJE; I WATER OPEN RATE 50 1* 300 /;/
      WCONPROD; P OPEN BHP 5* 190 /; <Q OPEN BHP 5* 191 /;/
      TSTEP; 50 /;-- later
      TSTEP; 2*50 /
      """;

  private static final List<String> TIGHT =
      List.of("--fixed-steps", "--max-step=10", "--tolerance=1e-10", "--alpha=0.01");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"WOPR:P", "WBHP:I"})
  void matchesDifferencesOfSimulate(String key) throws IOException {
    JsonNode json = tight("sensitivity", deck(FIELD), "--of", key, cells(), controls()).parsed();
    assertClose(simulated(key, FIELD), json.get("value").asDouble(), 1e-12);

    Map<String, double[]> cells = Invocation.columns(folder.resolve("cells.csv"));
    assertEquals("[i, j, k, log_permeability, log_porosity]", cells.keySet().toString());
    // The injector's lower cell, whose well index follows, and one between the wells.
    for (int row : new int[] {11, 5}) {
      String box =
          Stream.of("i", "i", "j", "j", "k", "k")
              .map(axis -> " " + (int) cells.get(axis)[row])
              .reduce("", String::concat);
      Map.of("PERMX", "log_permeability", "PORO", "log_porosity")
          .forEach(
              (array, column) ->
                  assertClose(
                      slope(
                          key, "-- rock", h -> "MULTIPLY; " + array + " " + (1 + h) + box + " /;/"),
                      cells.get(column)[row],
                      1e-3));
    }
    assertClose(
        Arrays.stream(cells.get("log_porosity")).sum(),
        json.at("/logPorosity/sum").asDouble(),
        1e-12);

    Map<String, double[]> controls = Invocation.columns(folder.resolve("controls.csv"));
    assertEquals("[TIME, WRAT:I, BHP:P, \"BHP:<Q\"]", controls.keySet().toString());
    assertArrayEquals(new double[] {50, 100, 150}, controls.get("TIME"));
    assertClose(
        slope(key, "-- later", h -> "WELTARG; I WRAT " + (50 + h) + " /;/"),
        controls.get("WRAT:I")[1] + controls.get("WRAT:I")[2],
        1e-3);
    assertClose(
        slope(key, "BHP 5* 190", h -> "BHP 5* " + (190 + h)),
        json.at("/controls/BHP:P/sum").asDouble(),
        1e-3);
  }

  @Test
  void statesThatAreComputedAgainGiveTheSameFile() throws IOException {
    Invocation.json("sensitivity", deck(FIELD), "--of=FOIP", cells());
    String stored = Files.readString(folder.resolve("cells.csv"));
    Invocation.json("sensitivity", deck(FIELD), "--of=FOIP", cells(), "--state-memory=0.001");
    assertEquals(stored, Files.readString(folder.resolve("cells.csv")));
  }

  @Test
  void theMapsAndTheTerminalShowTheCellsValues() throws IOException {
    Path vtk = folder.resolve("cells.vtu");
    Path report = folder.resolve("page.html");
    Invocation run =
        Invocation.of(
            "sensitivity", deck(FIELD), "--of=WOPT:P", cells(), "--vtk", vtk, "--report", report);
    assertEquals(0, run.status(), run.err());
    assertMentions(run.out(), "WOPT:P is ", " at 150 days", "WRAT:I");
    // The oil of a well gains most from the permeability at that well.
    assertTrue(run.out().matches("(?s).*\nlog permeability[^\n]* 4,3,2\n.*"), run.out());

    double[] values = Invocation.columns(folder.resolve("cells.csv")).get("log_permeability");
    ByteBuffer array =
        ByteBuffer.wrap(decoded(vtk, "Name=\"log_permeability\"[^>]*>"))
            .order(ByteOrder.LITTLE_ENDIAN);
    assertEquals(8L * values.length, array.getLong());
    byte[] map = decoded(report, "data-kind=\"signed\" data-frames=\"1\" data-cells=\"");
    assertEquals(0, map[1]);
    double largest = Arrays.stream(values).map(Math::abs).max().orElseThrow();
    for (int cell = 0; cell < values.length; cell++) {
      assertEquals(values[cell], array.getDouble());
      int colour = Byte.toUnsignedInt(map[cell == 0 ? 0 : cell + 1]);
      assertEquals(128 + 127 * values[cell] / largest, colour, 1);
    }
    assertMentions(
        Files.readString(report),
        "left:87.5%;bottom:16.7%\"><strong>&lt;Q</strong>",
        "By WRAT, per sm3/day");
  }

  @Test
  void refusesBeforeTheRun() {
    // Any time step would fail, with the status 1.
    String[] doomed = {"--tolerance=1e-12", "--option=max-seconds=1e-12"};
    String aquifer =
        FIELD.replace(
            "-- aquifers", "AQUFETP; 1 1010 200 1e7 1e-4 5 /;/;AQUANCON; 1 1 1 1 3 2 2 I- /;/");
    Invocation.of("sensitivity", deck(aquifer), "--of=FOPT", doomed[0], doomed[1])
        .assertRefused("cannot differentiate", "AQUFETP");
    Invocation.of("sensitivity", deck(FIELD), "--of=WOPT:X", doomed[0], doomed[1])
        .assertRefused("WOPT:X", "I, P");
    Invocation.of("sensitivity", deck(FIELD)).assertRefused("--of");
    Invocation.of("sensitivity", deck(FIELD), "--of=FOPT", "--state-memory=-1")
        .assertRefused("--state-memory");
    Path include = Decks.write(folder, "ROCK.INC", "-- nothing\n");
    Path including = deck(FIELD.replace("-- rock", "INCLUDE; ROCK.INC /"));
    Invocation.of("sensitivity", including, "--of=FOPT", "--cells", include)
        .assertRefused("cannot write", "ROCK.INC");
  }

  @Test
  void aClosureIsRefusedAndAFailureReportedWithoutFiles() {
    Path closing = deck(FIELD.replace("-- later", "WECON; P 2* 0.01 2* WELL /;/"));
    Invocation.of("sensitivity", closing, "--of=FOPT", cells())
        .assertRefused("cannot differentiate", "WECON", "well P is closed");

    Invocation failed =
        Invocation.of(
            "sensitivity",
            deck(FIELD),
            "--of=FOPT",
            cells(),
            "--json",
            "--tolerance=1e-12",
            "--option=max-seconds=1e-12");
    assertEquals(1, failed.status(), failed.err());
    assertEquals("TIME_LIMIT", failed.parsed().get("status").asText());
    assertFalse(Files.exists(folder.resolve("cells.csv")));
  }

  /** Returns a central difference, between decks in which some text is replaced. */
  private double slope(String key, String text, DoubleFunction<String> edit) {
    double h = 1e-4;
    return (simulated(key, FIELD.replace(text, edit.apply(h)))
            - simulated(key, FIELD.replace(text, edit.apply(-h))))
        / (2 * h);
  }

  private double simulated(String key, String text) {
    Path summary = folder.resolve("summary.csv");
    tight("simulate", deck(text), "--summary", summary);
    return assertDoesNotThrow(() -> Invocation.columns(summary)).get(key)[2];
  }

  private static Invocation tight(Object... args) {
    Invocation run =
        Invocation.of(
            Stream.of(List.of(args), TIGHT, List.of("--json")).flatMap(List::stream).toArray());
    assertEquals(0, run.status(), run.err());
    return run;
  }

  /** Returns the Base64 that follows the first match of a pattern. */
  private static byte[] decoded(Path file, String before) throws IOException {
    String rest = Files.readString(file).split(before, 2)[1];
    return Base64.getDecoder().decode(rest.split("[\"<]", 2)[0]);
  }

  private Path deck(String text) {
    return Decks.write(folder, "CASE.DATA", text.replace(';', '\n'));
  }

  private String cells() {
    return "--cells=" + folder.resolve("cells.csv");
  }

  private String controls() {
    return "--controls=" + folder.resolve("controls.csv");
  }
}
