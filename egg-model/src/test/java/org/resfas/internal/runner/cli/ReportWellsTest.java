package org.resfas.internal.runner.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.resfas.internal.Decks;

/** How the pages show wells. */
class ReportWellsTest {
  private static final int PRODUCERS = 15;

  /** An injector, and a row of producers. A semicolon ends a line. */
  private static final String FIELD =
      """
      RUNSPEC;OIL;WATER;DIMENS; 20 2 1 /
      GRID;EQUALS; DX 30 /; DY 30 /; DZ 5 /; TOPS 1000 /; PORO 0.2 /; PERMX 100 /;/
      COPY; PERMX PERMY /; PERMX PERMZ /;/
      PROPS;DENSITY; 800 1000 /;PVTW; 200 1 4e-5 0.5 /;PVCDO; 200 1.1 1e-4 2 /;ROCK; 200 5e-5 /
      SWOF; 0.2 0 1 0 1 1 0 0 /
      SOLUTION;EQUIL; 1000 200 1020 /
      SCHEDULE;WELSPECS; I G 18 2 /;%s/;COMPDAT; * 2* 1 1 3* 0.2 /;/
      WCONINJE; I WATER OPEN RATE 50 1* 300 /;/;WCONPROD; P* OPEN BHP 5* 190 /;/
      TSTEP; 2*5 /
      """
          .formatted(
              IntStream.rangeClosed(1, PRODUCERS)
                  .mapToObj(n -> " P" + n + " G " + n + " 1 /;")
                  .collect(Collectors.joining()));

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"simulate", "sensitivity --of=FOPT", "solve --refine=1", "ensemble"})
  void everyMapMarksEveryWell(String command) throws IOException {
    String page = page(command, FIELD);
    int maps = count(page, "<canvas class=\"map\"");
    assertTrue(maps > 0);
    assertEquals(maps, count(page, "left:87.5%;bottom:75.0%\"><strong>I</strong>"));
    assertEquals(maps * (1 + PRODUCERS), count(page, "<span class=\"well"));
  }

  @Test
  void aSteadyReportNeedsNoSoundSchedule() throws IOException {
    String page = page("solve", FIELD.replace("I G 18 2", "I G east 2"));
    assertFalse(page.contains("<span class=\"well"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"simulate", "sensitivity --of=FOPT"})
  void eachWellHasItsOwnColourOnAllCharts(String command) throws IOException {
    Matcher legend =
        Pattern.compile("stroke=\"([^\"]+)\"[^>]*></svg>(I|P\\d+)<").matcher(page(command, FIELD));
    Map<String, String> colours = new HashMap<>();
    while (legend.find()) {
      assertEquals(
          colours.computeIfAbsent(legend.group(2), well -> legend.group(1)), legend.group(1));
    }
    assertEquals(1 + PRODUCERS, Set.copyOf(colours.values()).size(), colours.toString());
  }

  private String page(String command, String deck) throws IOException {
    Path page = folder.resolve("page.html");
    Invocation.json(
        Stream.of(
                Stream.of(command.split(" ")),
                Stream.of(
                    Decks.write(folder, "FIELD.DATA", deck.replace(';', '\n')), "--report", page),
                Stream.of(Decks.write(folder, "PERM.INC", "PERMX\n 40*50 /\n"))
                    .filter(file -> command.equals("ensemble")))
            .flatMap(words -> words)
            .toArray());
    return Files.readString(page);
  }

  private static int count(String text, String part) {
    return text.split(Pattern.quote(part), -1).length - 1;
  }
}
