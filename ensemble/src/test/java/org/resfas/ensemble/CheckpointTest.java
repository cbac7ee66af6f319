package org.resfas.ensemble;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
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
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckpointTest {
  private static final MonteCarlo STUDY = square(16, 1, 0);
  private static final double TARGET = 5e-4;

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
        .skip(2)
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
    lines.set(2, lines.get(2).replaceFirst(" AAAAB0", " AAAAB1"));
    lines.add(lines.get(3));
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
    Files.writeString(file, Files.readString(file).replace("checkpoint 1", "checkpoint 2"));
    assertRefused(STUDY, "format version 2");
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
  void samplesOfVersionOneAreReadAndAreStillWhatWouldBeDrawn() throws IOException {
    copyFixture("mlmc-version-1.ckpt");
    long[] counts = {10, 100};
    Estimate stored = STUDY.withCheckpoint(file).estimate(counts, ONE);
    Estimate fresh = STUDY.estimate(counts, ONE);
    assertEquals(110, resumed(stored));
    assertEquals(fresh.mean(), stored.mean(), 1e-4);
    assertEquals(fresh.standardError(), stored.standardError(), 1e-4);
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
