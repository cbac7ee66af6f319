package org.resfas.internal.parallel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.resfas.internal.Plain.random;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.resfas.internal.Plain;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class TeamTest {
  static Stream<Named<Executor>> executors() {
    return Stream.of(
        Named.of("threads", task -> new Thread(task).start()),
        Named.of("direct", Runnable::run),
        Named.of("saturated", task -> {}),
        Named.of(
            "rejecting",
            task -> {
              throw new RejectedExecutionException();
            }));
  }

  @ParameterizedTest
  @MethodSource("executors")
  void everyItemIsVisitedOnce(Executor executor) {
    Team team = new Team(4, executor);
    for (int count : new int[] {0, 1, 3, 100, 10_001}) {
      AtomicIntegerArray visits = new AtomicIntegerArray(count);
      team.forEach(count, visits::incrementAndGet);
      team.forEachBalanced(count, visits::incrementAndGet);
      team.forRanges(
          count, (from, to) -> IntStream.range(from, to).forEach(visits::incrementAndGet));
      IntStream.range(0, count).forEach(i -> assertEquals(3, visits.get(i)));
    }
  }

  @Test
  void oneItemThatFailsAnywhereFailsTheCheck() {
    Team team = new Team(4, Runnable::run);
    assertTrue(team.all(10_001, (from, to) -> true));
    for (int bad : new int[] {0, 5000, 10_000}) {
      assertFalse(team.all(10_001, (from, to) -> bad < from || bad >= to));
    }
  }

  @ParameterizedTest
  @MethodSource("executors")
  void reductionsDoNotDependOnWhoDoesTheWork(Executor executor) {
    double[] x = random(1, 50_001);
    double[] y = random(2, 50_001);
    double alone = VectorOps.dot(new Team(4, Runnable::run), x, y);
    assertEquals(Plain.dot(x, y), alone, 1e-10);
    Team team = new Team(4, executor);
    for (int round = 0; round < 50; round++) {
      assertEquals(alone, VectorOps.dot(team, x, y));
    }
    assertEquals(
        Arrays.stream(x).max().orElseThrow(),
        team.max(x.length, (from, to) -> Arrays.stream(x, from, to).max().orElseThrow()));
  }

  @ParameterizedTest
  @MethodSource("executors")
  void aFailureReachesTheCallerAndTheTeamGoesOn(Executor executor) {
    Team team = new Team(4, executor);
    assertThrows(AssertionError.class, () -> team.forEach(8, i -> assertNotEquals(5, i)));
    assertEquals(10_000, team.sum(10_000, (from, to) -> to - from));
  }

  @ParameterizedTest
  @MethodSource("executors")
  void aTaskMayCallTheTeamAgain(Executor executor) {
    Team team = new Team(3, executor);
    for (int round = 0; round < 200; round++) {
      assertEquals(
          new Team.Both<>(9000.0, 7000.0),
          team.both(
              () -> team.sum(9000, (from, to) -> to - from),
              () -> team.max(7000, (from, to) -> to)));
    }
  }

  @Test
  void aSaturatedExecutorIsNotFlooded() {
    List<Runnable> queue = new ArrayList<>();
    Team team = new Team(4, queue::add);
    for (int round = 0; round < 100; round++) {
      team.forEach(8, i -> {});
    }
    assertEquals(3, queue.size());
  }

  @Test
  void aRefusedThreadIsReportedEachTimeAndLeavesNoWorkBehind() {
    Team team =
        new Team(
            2,
            task -> {
              throw new OutOfMemoryError("unable to create native thread");
            });
    List<Integer> done = new ArrayList<>();
    for (int round = 0; round < 2; round++) {
      assertThrows(OutOfMemoryError.class, () -> team.forEach(8, done::add));
    }
    assertEquals(16, done.size());
  }

  @Test
  void helpersShareTheWorkAndEndWithTheirPool() {
    Set<Thread> workers = ConcurrentHashMap.newKeySet();
    try (ThreadPool pool = new ThreadPool()) {
      new Team(3, pool)
          .forEach(
              3,
              i -> {
                workers.add(Thread.currentThread());
                while (workers.size() < 3) {
                  Thread.onSpinWait();
                }
              });
    }
    assertEquals(
        List.of(Thread.currentThread()), workers.stream().filter(Thread::isAlive).toList());
  }
}
