package org.resfas.ensemble;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.resfas.ensemble.Studies.ONE;
import static org.resfas.ensemble.Studies.THREE;
import static org.resfas.ensemble.Studies.numbers;
import static org.resfas.ensemble.Studies.square;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CheckpointTest {
  private static final MonteCarlo STUDY = square(16, 1, 0);
  private static final double TARGET = 5e-4;
  private static final int HEADER_LINES = 3;

  private Path file;

  @BeforeEach
  void nameTheFile(@TempDir Path folder) {
    file = folder.resolve("run.ckpt");
  }

  private static long resumed(Estimate estimate) {
    return estimate.levels().stream().mapToLong(Estimate.Level::resumed).sum();
  }

  private static long samplesIn(List<String> lines) {
    return lines.stream()
        .skip(HEADER_LINES)
        .mapToLong(line -> Long.parseLong(line.split("[: ]", -1)[2]))
        .sum();
  }

  private void assertRefused(MonteCarlo study, String reason) throws IOException {
    byte[] before = Files.readAllBytes(file);
    String message =
        assertThrows(
                IllegalArgumentException.class,
                () -> study.withCheckpoint(file).estimate(TARGET, ONE))
            .getMessage();
    assertTrue(message.contains(reason), message);
    assertArrayEquals(before, Files.readAllBytes(file));
  }

  private void copyFixture(String name) throws IOException {
    try (InputStream fixture = CheckpointTest.class.getResourceAsStream(name)) {
      Files.copy(fixture, file);
    }
  }

  @Test
  void aStoppedRunResumesWithEveryBatchOnce() throws IOException {
    AtomicInteger batches = new AtomicInteger();
    MonteCarlo doomed =
        STUDY
            .withCheckpoint(file)
            .withProgress(
                share -> {
                  if (batches.incrementAndGet() >= 3) {
                    throw new IllegalStateException("stopped");
                  }
                });
    assertThrows(IllegalStateException.class, () -> doomed.estimate(TARGET, THREE));
    long finished = samplesIn(Files.readAllLines(file));
    assertTrue(finished > 0);

    Estimate estimate = STUDY.withCheckpoint(file).estimate(TARGET, THREE);
    assertEquals(numbers(STUDY.estimate(TARGET, ONE)), numbers(estimate));
    assertEquals(finished, resumed(estimate));
    assertEquals(
        estimate.levels().stream().mapToLong(Estimate.Level::samples).sum(),
        samplesIn(Files.readAllLines(file)));
  }

  @Test
  void aFileThatIsCutAnywhereResumes() throws IOException {
    Estimate whole = STUDY.withCheckpoint(file).estimate(TARGET, ONE);
    byte[] bytes = Files.readAllBytes(file);
    for (int length = 0; length < bytes.length; length += 37) {
      Files.write(file, Arrays.copyOf(bytes, length));
      assertEquals(numbers(whole), numbers(STUDY.withCheckpoint(file).estimate(TARGET, ONE)));
      assertEquals(bytes.length, Files.size(file));
    }
  }

  @Test
  void damagedLinesRunAgainAndRepeatedOnesCountOnce() throws IOException {
    Estimate whole = STUDY.withCheckpoint(file).estimate(TARGET, ONE);
    List<String> lines = new ArrayList<>(Files.readAllLines(file));
    long all = samplesIn(lines);
    lines.set(3, lines.get(3).replaceFirst(" AAAAB0", " AAAAB1"));
    lines.add(lines.get(4));
    Files.writeString(file, String.join("\n", lines) + "\n");
    Estimate again = STUDY.withCheckpoint(file).estimate(TARGET, ONE);
    assertEquals(numbers(whole), numbers(again));
    assertEquals(all - 20, resumed(again));
  }

  @Test
  void otherFilesAreRefusedAndLeftAlone() throws IOException {
    STUDY.withCheckpoint(file).estimate(TARGET, ONE);
    for (MonteCarlo other :
        List.of(
            STUDY.withSeed(2),
            STUDY.withLevels(1),
            STUDY.withCoarseningFactor(4),
            square(16, 2, 0),
            square(16, 1, 1))) {
      assertRefused(other, "another problem");
    }
    Files.writeString(file, Files.readString(file).replace("checkpoint 2", "checkpoint 3"));
    assertRefused(STUDY, "format version 3");
    Files.writeString(file, "notes\n");
    assertRefused(STUDY, "some other file");
  }

  @Test
  void aFileInUseIsRefused() {
    MonteCarlo kept = STUDY.withCheckpoint(file);
    MonteCarlo nested = kept.withProgress(share -> kept.estimate(TARGET, ONE));
    String message =
        assertThrows(IllegalArgumentException.class, () -> nested.estimate(TARGET, ONE))
            .getMessage();
    assertTrue(message.contains("is using it"), message);
  }

  @Test
  void aRefusedOpenLeavesTheLockInPlace() {
    MonteCarlo kept = STUDY.withCheckpoint(file);
    List<Integer> probes = new ArrayList<>();
    kept.withProgress(
            share -> {
              if (probes.isEmpty()) {
                assertThrows(IllegalArgumentException.class, () -> kept.estimate(TARGET, ONE));
                probes.add(LockProbe.run(file));
              }
            })
        .estimate(TARGET, ONE);
    assertEquals(List.of(LockProbe.HELD), probes);
    assertEquals(LockProbe.FREE, LockProbe.run(file));
    assertTrue(resumed(kept.estimate(TARGET, ONE)) > 0);
  }

  @Test
  void otherNumericsAreRefused() throws IOException {
    STUDY.withCheckpoint(file).estimate(TARGET, ONE);
    String text = Files.readString(file);
    Files.writeString(file, text.replace("numerics calibrated", "numerics later"));
    assertRefused(STUDY, "other numerics");
    Files.writeString(
        file, text.replaceFirst("numerics calibrated \\S+", "numerics calibrated 7.0"));
    assertRefused(STUDY, "other numerics");
  }

  /** Each stored batch is left out in turn, and must then be drawn again as it was. */
  private void assertContinues(String fixture, MonteCarlo study, int headerLines, long... counts)
      throws IOException {
    copyFixture(fixture);
    List<String> lines = Files.readAllLines(file);
    Estimate stored = study.withCheckpoint(file).estimate(counts, ONE);
    assertEquals(Arrays.stream(counts).sum(), resumed(stored));
    for (String lost : lines.subList(headerLines, lines.size())) {
      Files.writeString(file, String.join("\n", lines).replace("\n" + lost, "") + "\n");
      Estimate again = study.withCheckpoint(file).estimate(counts, ONE);
      assertTrue(resumed(again) < resumed(stored));
      for (int level = 0; level < counts.length; level++) {
        Estimate.Level before = stored.levels().get(level);
        assertEquals(before.mean(), again.levels().get(level).mean(), 1e-4, lost);
        assertEquals(
            before.variance(),
            again.levels().get(level).variance(),
            0.01 * before.variance(),
            lost);
      }
      assertEquals(lines.get(0), Files.readAllLines(file).get(0));
    }
  }

  @Test
  void aSquareOfVersionOneIsContinued() throws IOException {
    assertContinues("mlmc-version-1.ckpt", STUDY, 2, 10, 100);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void aCubeOfFourLevelsIsContinuedWithItsOwnNumerics(int version) throws IOException {
    Box box = new Box(new int[] {12, 12, 12}, new double[] {1, 1, 1});
    MonteCarlo cube =
        MonteCarlo.of(box.flow(2, 0), box.field(1, 0.1, 0.1, 0.1), box.outlet(2))
            .withCoarseningFactor(4);
    assertContinues("cube-version-" + version + ".ckpt", cube, 1 + version, 6, 20, 50, 100);
  }

  private EnsembleResult.Row realization(Map<String, String> options) {
    double[] rock = Studies.rock(2000, 1);
    return Ensemble.of(Studies.rowModel(rock, rock))
        .withSolver("fas", options)
        .withCheckpoint(file)
        .solve(List.of(() -> Studies.rowModel(rock, rock)), ONE)
        .rows()
        .get(0);
  }

  @Test
  void optionsCountByWhatTheyMean() {
    assertFalse(realization(Map.of()).resumed());
    assertTrue(realization(Map.of("tolerance", "1e-8")).resumed());
    assertTrue(
        realization(Map.of("tolerance", "0.00000001", "preset", "default", "threads", "2"))
            .resumed());
    assertThrows(IllegalArgumentException.class, () -> realization(Map.of("tolerance", "1e-6")));
  }

  @Test
  void aRealizationThatRanOutOfTimeIsTriedAgain() {
    assertEquals("TIME_LIMIT", realization(Map.of("max-seconds", "1e-9")).status());
    EnsembleResult.Row second = realization(Map.of());
    assertTrue(second.converged() && !second.resumed());
    EnsembleResult.Row third = realization(Map.of());
    assertTrue(third.converged() && third.resumed());
  }

  @Test
  void realizationsOfVersionOneAreRead() throws IOException {
    copyFixture("ensemble-version-1.ckpt");
    double[] ones = {1, 1};
    double[] rock = {1, 3};
    EnsembleResult result =
        Ensemble.of(Studies.rowModel(ones, ones))
            .withCheckpoint(file)
            .solve(List.of(() -> Studies.rowModel(rock, rock)), ONE);
    assertTrue(result.rows().get(0).resumed());
    assertEquals(0.375, result.rows().get(0).outflow(), 1e-9);
    assertArrayEquals(new double[] {0.625, 0.125}, result.meanPressures(), 1e-9);
  }
}
