package org.resfas.internal.runner.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.resfas.internal.Decks.assertMentions;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.resfas.internal.Decks;

/** With one iteration, a tank gets through two steps at rest, and fails once its well opens. */
class FailedRunTest {
  private static final String DECK =
      SimulateCommandTest.TANK.replace("1e-4 2 1e-4", "1e-4 2 1e-2")
          + "TSTEP\n 2*1 /\nWCONPROD\n W OPEN BHP 5* 150 /\n/\nTSTEP\n 100 /\n";

  @TempDir Path folder;

  private Invocation simulate(int iterations) {
    return Invocation.of(
        "simulate",
        Decks.write(folder, "CASE.DATA", DECK),
        "--max-iterations=" + iterations,
        "--method=picard",
        "--summary=" + folder.resolve("s.csv"),
        "--vtk=" + folder.resolve("v.pvd"),
        "--report=" + folder.resolve("r.html"),
        "--eclipse=" + folder);
  }

  private String text(String name) throws IOException {
    return Files.readString(folder.resolve(name));
  }

  @Test
  void filesHoldTheFinishedStepsAndAreMarked() throws IOException {
    Invocation run = simulate(1);
    assertEquals(1, run.status(), run.err());
    assertMentions(run.err(), "INCOMPLETE", "2 of 3 report steps");
    Map<String, double[]> columns = Invocation.columns(folder.resolve("s.csv"));
    assertEquals(List.of("TIME", "WWPR:W", "INCOMPLETE"), List.copyOf(columns.keySet()));
    assertArrayEquals(new double[] {1, 2}, columns.get("TIME"));
    ResultFiles files = new ResultFiles(folder.resolve("CASE"));
    assertArrayEquals(new double[] {1, 2}, files.summary().get("TIME").reports());
    assertArrayEquals(new double[] {1, 1}, files.summary().get("INCOMPLT").reports());
    assertEquals(3, files.arrays("UNRST", "PRESSURE").size());
    assertMentions(text("v.pvd"), "INCOMPLETE", "v_0002.vtu");
    assertMentions(text("r.html"), "<h1>INCOMPLETE");
    for (String name : List.of("s.csv", "v.pvd", "CASE")) {
      assertMentions(text(name + ".INCOMPLETE"), "2 of 3", "failed");
    }
  }

  @Test
  void goodFilesOutliveAnyNumberOfFailuresAndASuccessClearsTheMarks() throws IOException {
    assertEquals(0, simulate(50).status());
    String good = text("s.csv");
    byte[] binary = Files.readAllBytes(folder.resolve("CASE.UNSMRY"));
    assertMentions(simulate(1).err(), ".~1~");
    assertMentions(simulate(1).err(), ".~2~");
    assertEquals(good, text("s.csv.~1~"));
    assertArrayEquals(binary, Files.readAllBytes(folder.resolve("CASE.UNSMRY.~1~")));
    assertTrue(Files.exists(folder.resolve("CASE.INCOMPLETE")));

    assertEquals(0, simulate(50).status());
    assertEquals(good, text("s.csv"));
    assertFalse(Files.exists(folder.resolve("CASE.INCOMPLETE")));
    assertFalse(Files.exists(folder.resolve("s.csv.INCOMPLETE")));
  }

  @Test
  void flowCountsTheFailure() throws IOException {
    assertEquals(
        1,
        Invocation.of(
                "flow",
                Decks.write(folder, "CASE.DATA", DECK),
                "--max-iterations=1",
                "--method=picard")
            .status());
    assertEquals(1, FlowCommandTest.count(folder.resolve("CASE.PRT"), "Errors"));
    assertMentions(text("CASE.PRT"), "INCOMPLETE", "did not converge");
    assertEquals(2, new ResultFiles(folder.resolve("CASE")).summary().get("TIME").reports().length);
  }
}
