package org.resfas.ensemble;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.resfas.ensemble.Studies.THREE;
import static org.resfas.ensemble.Studies.numbers;
import static org.resfas.ensemble.Studies.rock;
import static org.resfas.ensemble.Studies.rowModel;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.resfas.internal.jobs.Backend;
import org.resfas.internal.jobs.Job;

/** Runs on a cluster of two executor processes on 127.0.0.1, which are children of this one. */
@Timeout(600)
class SparkTest {
  static final Map<String, String> SETTINGS =
      Map.of(
          "spark.driver.host", "127.0.0.1",
          "spark.driver.bindAddress", "127.0.0.1",
          "spark.executor.memory", "512m",
          "spark.executor.extraClassPath", System.getProperty("java.class.path"),
          "spark.executor.extraJavaOptions", "-XX:TieredStopAtLevel=1",
          "spark.scheduler.minRegisteredResourcesRatio", "1");

  private static Workers spark;

  /** Tells in which process, and on which of its set-ups, a task ran. */
  private record Witness() implements Job<Integer> {
    @Override
    public Worker<Integer> start() {
      String name = ProcessHandle.current().pid() + " " + UUID.randomUUID();
      return new Worker<>() {
        @Override
        public byte[] run(Integer task) {
          return name.getBytes(StandardCharsets.UTF_8);
        }

        @Override
        public void close() {}
      };
    }
  }

  @BeforeAll
  static void start() {
    SETTINGS.forEach(System::setProperty);
    spark = Workers.spark("local-cluster[2,1,512]");
  }

  @AfterAll
  static void stop() {
    spark.close();
    SETTINGS.keySet().forEach(System::clearProperty);
  }

  /** Runs tasks until both executors have had some, and returns the set-ups of each. */
  private static Map<Long, Set<String>> executors() {
    Map<Long, Set<String>> setUps = new HashMap<>();
    Witness job = new Witness();
    try (Backend.Session<Integer> session = spark.backend.open(job, job::start)) {
      for (int round = 0; round < 3 || setUps.size() < 2; round++) {
        session.run(
            List.of(1, 2, 3, 4),
            (result, place) -> {
              String[] words = new String(result, StandardCharsets.UTF_8).split(" ", -1);
              setUps.computeIfAbsent(Long.valueOf(words[0]), pid -> new HashSet<>()).add(words[1]);
            });
      }
    }
    return setUps;
  }

  @Test
  void eachExecutorSetsUpOnce() {
    Map<Long, Set<String>> setUps = executors();
    assertFalse(setUps.containsKey(ProcessHandle.current().pid()));
    setUps.values().forEach(names -> assertEquals(1, names.size()));
  }

  @Test
  void aKilledExecutorChangesNothing(@TempDir Path folder) throws IOException {
    Set<Long> pids = executors().keySet();
    ProcessHandle victim =
        ProcessHandle.current()
            .descendants()
            .filter(p -> pids.contains(p.pid()))
            .findFirst()
            .orElseThrow();
    MonteCarlo study = Studies.square(64, 1, 1);
    long[] counts = {200, 800, 12_000};
    AtomicInteger batches = new AtomicInteger();
    AtomicBoolean killed = new AtomicBoolean();
    Path file = folder.resolve("run.ckpt");
    Estimate estimate =
        study
            .withCheckpoint(file)
            .withProgress(
                share -> {
                  if (batches.incrementAndGet() == 2) {
                    killed.set(victim.isAlive() && victim.destroyForcibly());
                  }
                })
            .estimate(counts, spark);
    assertTrue(killed.get() && !victim.isAlive());
    assertTrue(batches.get() > 6, "the kill came too late to matter");
    assertEquals(numbers(study.estimate(counts, THREE)), numbers(estimate));
    assertEquals(3 + batches.get(), Files.readAllLines(file).size());
  }

  @Test
  void realizationsGiveTheSameNumbersAsOnThreads() {
    Ensemble ensemble = Ensemble.of(rowModel(rock(200, 0), rock(200, 0)));
    List<Supplier<FlowModel>> members =
        IntStream.range(0, 6)
            .<Supplier<FlowModel>>mapToObj(n -> () -> rowModel(rock(200, n), rock(200, n + n % 2)))
            .toList();
    EnsembleResult result = ensemble.solve(members, spark);
    assertTrue(result.rows().stream().allMatch(EnsembleResult.Row::converged));
    assertArrayEquals(
        ensemble.solve(members, THREE).standardDeviations(), result.standardDeviations());
  }
}
