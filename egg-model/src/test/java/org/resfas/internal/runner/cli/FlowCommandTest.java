package org.resfas.internal.runner.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.resfas.internal.Decks.assertMentions;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.resfas.internal.Decks;

class FlowCommandTest {
  @TempDir Path folder;
  private String deck = "";

  @BeforeEach
  void readDeck() throws IOException {
    deck = Files.readString(Path.of("src/test/resources/VECTORS.DATA"));
  }

  private ResultFiles run(String text) {
    Invocation run = Invocation.of("flow", Decks.write(folder, "CASE.DATA", text));
    assertEquals(0, run.status(), run.err());
    return new ResultFiles(folder.resolve("CASE"));
  }

  private static String listing(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return String.join(" ", files.map(file -> file.getFileName().toString()).sorted().toList());
    }
  }

  /** Reads a count as ERT does, which wants it alone on its line. */
  static int count(Path print, String kind) throws IOException {
    return Files.readAllLines(print).stream()
        .filter(line -> line.matches("\\s*" + kind + "\\s+\\d+\\s*"))
        .mapToInt(line -> Integer.parseInt(line.replaceAll("\\D", "")))
        .reduce((earlier, later) -> later)
        .orElseThrow();
  }

  @Test
  void takesTheCallOfFlowrunAndNamesItsFilesAsFlowDoes() throws IOException {
    Decks.write(folder, "small-1.data", deck);
    Invocation run =
        Invocation.of(
            "flow",
            "--version",
            "default",
            folder.resolve("small-1"),
            "--np",
            1,
            "--linear-solver=cprw",
            "--enable-esmry=true");
    assertEquals(0, run.status(), run.err());
    assertEquals(
        "SMALL-1.EGRID SMALL-1.INIT SMALL-1.PRT SMALL-1.SMSPEC SMALL-1.UNRST SMALL-1.UNSMRY small-1.data",
        listing(folder));
    Path print = folder.resolve("SMALL-1.PRT");
    assertMentions(
        Files.readString(print),
        "no effect in resfas: --linear-solver=cprw --enable-esmry=true",
        "CONVERGED");
    assertEquals(run.err().lines().count(), count(print, "Warnings"));
    assertEquals(0, count(print, "Errors"));
    assertEquals(0, count(print, "Bugs"));
    assertMentions(Invocation.of("flow", "--report-versions").out(), "default:");
    assertMentions(Invocation.of("flow", "--version").out(), "resfas");
  }

  @Test
  void honoursTheFolderTheLongestStepAndADryRun() throws IOException {
    Path file = Decks.write(folder, "CASE.DATA", deck);
    Path out = folder.resolve("a/b");
    Invocation.of("flow", file, "--output-dir=" + out, "--enable-dry-run=true");
    assertEquals("CASE.EGRID CASE.INIT CASE.PRT", listing(out));
    Invocation run =
        Invocation.of(
            "flow",
            "--ecl-deck-file-name=" + file,
            "--output-dir=" + out,
            "--solver-max-time-step-in-days=2",
            "--threads-per-process=-1",
            "--enable-terminal-output=false");
    assertEquals("", run.out());
    double[] times = new ResultFiles(out.resolve("CASE")).summary().get("TIME").records();
    assertEquals(
        2,
        IntStream.range(1, times.length)
            .mapToDouble(n -> times[n] - times[n - 1])
            .max()
            .orElseThrow(),
        1e-4);
  }

  @Test
  void aRefusalIsCountedAndLeavesNoStaleResults() throws IOException {
    run(deck);
    byte[] good = Files.readAllBytes(folder.resolve("CASE.UNSMRY"));
    Path file = Decks.write(folder, "CASE.DATA", deck.replace("PROPS", "NOVEL\nPROPS\nNEWER"));
    Invocation.of("flow", file).assertRefused("NOVEL", "NEWER", ".~1~");
    assertEquals(2, count(folder.resolve("CASE.PRT"), "Errors"));
    assertEquals(0, count(folder.resolve("CASE.PRT.~1~"), "Errors"));
    assertFalse(Files.exists(folder.resolve("CASE.UNSMRY")));
    assertArrayEquals(good, Files.readAllBytes(folder.resolve("CASE.UNSMRY.~1~")));
  }

  @Test
  void refusesWhatItCannotIgnore() throws IOException {
    Path file = Decks.write(folder, "CASE.DATA", deck);
    Invocation.of("flow", file, "--parameter-file=p.txt").assertRefused("--parameter-file");
    assertEquals(1, count(folder.resolve("CASE.PRT"), "Errors"));
    Invocation.of("flow", file, "OTHER.DATA").assertRefused("OTHER.DATA");
    Invocation.of("flow", file, "--enable-dry-run=maybe").assertRefused("maybe");
    Invocation.of("flow", file, "--solver-max-time-step-in-days=0").assertRefused("in-days");
    Invocation.of("flow", folder.resolve("NONE")).assertRefused("NONE", "no such deck");
    Invocation.of("flow").assertRefused("the deck is missing");
  }

  @Test
  void aGridThatTheDeckReadsIsLeftAsItIs() throws IOException {
    run(deck);
    Path grid = folder.resolve("CASE.EGRID");
    byte[] before = Files.readAllBytes(grid);
    String fewer =
        deck.replaceFirst("(?s)DX.*PERMX", "GDFILE\n CASE.EGRID /\nPERMX")
            .replace("35*1 0", "34*1 2*0");
    assertEquals(34, run(fewer).arrays("INIT", "PORO").get(0).numbers().length);
    assertArrayEquals(before, Files.readAllBytes(grid));
  }

  @Test
  void namesAreCutUnlessThatMixesThemUp() throws IOException {
    assertTrue(run(deck).summary().containsKey("WOPR:PRODUCER"));
    assertTrue(
        run(deck.replace("LATE", "PRODUCER_3").replace("I1", "INJECTOR_1"))
            .summary()
            .keySet()
            .containsAll(List.of("WOPR:PRODUCER_2", "WOPR:PRODUCER_3", "WWIR:INJECTOR")));
    assertMentions(Files.readString(folder.resolve("CASE.PRT")), "PRODUCER_2, PRODUCER_3");
  }

  @Test
  void restartFileShowsTheWells() throws IOException {
    ResultFiles files = run(deck);
    double[] head = files.arrays("UNRST", "INTEHEAD").get(5).numbers();
    List<ResultFiles.Array> names = files.arrays("UNRST", "ZWEL");
    assertEquals(List.of("I1", "P1", "PRODUCER"), names.get(0).words());
    assertEquals(List.of("I1", "P1", "PRODUCER", "LATE"), names.get(4).words());
    assertEquals(4, head[16]);
    double[] wells = files.arrays("UNRST", "IWEL").get(4).numbers();
    double[] connections = files.arrays("UNRST", "ICON").get(4).numbers();
    // Head, connections, type and status of an injector, a producer and a shut well.
    assertArrayEquals(new double[] {1, 1, 1, 2, 3, 1}, pick(wells, 0, 0, 1, 2, 4, 6, 10));
    assertArrayEquals(new double[] {6, 2, 1, 2, 1, 1}, pick(wells, head[24], 0, 1, 2, 4, 6, 10));
    assertArrayEquals(
        new double[] {1, 3, 1, 1, 1, 0}, pick(wells, 3 * head[24], 0, 1, 2, 4, 6, 10));
    assertArrayEquals(
        new double[] {2, 6, 2, 2, 1}, pick(connections, (head[17] + 1) * head[32], 0, 1, 2, 3, 5));
    assertEquals(-170, files.arrays("UNRST", "XWEL").get(4).numbers()[1], 1e-6);
  }

  private static double[] pick(double[] values, double start, int... places) {
    return Arrays.stream(places).mapToDouble(place -> values[(int) start + place]).toArray();
  }
}
