package org.resfas.internal.solver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.resfas.internal.solver.Models.largest;
import static org.resfas.internal.solver.Models.solve;
import static org.resfas.internal.solver.Models.values;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.resfas.api.Event;
import org.resfas.api.FaceAveraging;
import org.resfas.api.Monitor;
import org.resfas.api.Option;
import org.resfas.api.PermeabilityLaw;
import org.resfas.api.PressureSolver;
import org.resfas.api.Problem;
import org.resfas.api.Result;
import org.resfas.api.SolverOptions;
import org.resfas.api.SolverProvider;
import org.resfas.api.Status;

/** Reuse, limits, threads, and what a failure leaves behind. */
class LifeCycleTest {
  private static final Problem DRIVE = Models.drive(30, 30, 12, 100, 2);
  private static final SolverOptions THREE = SolverOptions.defaults().with(Option.THREADS, 3);

  private static PressureSolver solver(SolverOptions options) {
    return SolverProvider.named("fas").setUp(DRIVE, options);
  }

  @ParameterizedTest
  @CsvSource({"fas, 1", "fas, 2", "fas, 7", "newton, 3", "picard, 2"})
  void runsRepeatBitForBitWhateverCameBefore(String method, int threads) {
    SolverOptions options = SolverOptions.defaults().with(Option.THREADS, threads);
    Result first = solve(method, DRIVE, options).requireConverged();
    assertArrayEquals(solve(DRIVE).pressures(), first.pressures(), 1e-6);
    try (PressureSolver solver = SolverProvider.named(method).setUp(DRIVE, options)) {
      solver.solve(
          DRIVE.withLaw(PermeabilityLaw.exponential(-1)).withFaceAveraging(FaceAveraging.UPSTREAM));
      Result again = solver.solve(DRIVE);
      assertArrayEquals(first.pressures(), again.pressures());
      assertArrayEquals(first.residualHistory(), again.residualHistory());
    }
  }

  @Test
  void concurrentSolvesDoNotDisturbEachOther() throws Exception {
    List<Problem> problems =
        IntStream.range(0, 6)
            .mapToObj(a -> DRIVE.withLaw(PermeabilityLaw.exponential(a / 2.0)))
            .toList();
    ExecutorService hosts = Executors.newFixedThreadPool(4);
    try (PressureSolver shared = solver(THREE)) {
      List<Future<Result>> together =
          problems.stream().map(p -> hosts.submit(() -> shared.solve(p))).toList();
      for (int i = 0; i < problems.size(); i++) {
        assertArrayEquals(
            solve("fas", problems.get(i), THREE).pressures(),
            together.get(i).get().requireConverged().pressures());
      }
    } finally {
      hosts.shutdown();
    }
  }

  @Test
  void closingLeavesNoThread() {
    Set<Thread> before = Thread.getAllStackTraces().keySet();
    PressureSolver solver = solver(THREE);
    solver.solve(DRIVE);
    assertFalse(workersSince(before).isEmpty());
    solver.close();
    assertEquals(Set.of(), workersSince(before));
    assertThrows(IllegalStateException.class, () -> solver.solve(DRIVE));
  }

  @Test
  void hostsExecutorIsUsedAndLeftRunning() {
    Set<Thread> before = Thread.getAllStackTraces().keySet();
    ExecutorService pool = Executors.newSingleThreadExecutor();
    AtomicInteger tasks = new AtomicInteger();
    SolverOptions options =
        THREE.withExecutor(
            task -> {
              tasks.incrementAndGet();
              pool.execute(task);
            });
    double[] pressures;
    try (PressureSolver solver = solver(options)) {
      pressures = solver.solve(DRIVE).pressures();
      assertEquals(Set.of(), workersSince(before));
    }
    assertTrue(tasks.get() > 0);
    assertFalse(pool.isShutdown());
    pool.shutdown();
    assertArrayEquals(solve("fas", DRIVE, THREE).pressures(), pressures);
  }

  private static Set<Thread> workersSince(Set<Thread> before) {
    return Thread.getAllStackTraces().keySet().stream()
        .filter(thread -> !before.contains(thread) && thread.getName().startsWith("resfas"))
        .collect(Collectors.toSet());
  }

  @Test
  void limitsHaveNames() {
    Result few = solve("fas", DRIVE, THREE.with(Option.MAX_ITERATIONS, 2));
    assertEquals(Status.ITERATION_LIMIT, few.status());
    assertEquals(3, few.residualHistory().length);
    assertEquals(
        Status.TIME_LIMIT, solve("fas", DRIVE, THREE.with(Option.MAX_SECONDS, 0.0)).status());
    SolverOptions impossible =
        THREE.with(Option.TOLERANCE, 1e-30).with(Option.ABSOLUTE_TOLERANCE, 0.0);
    Result stalled = solve("fas", DRIVE, impossible);
    assertEquals(Status.STALLED, stalled.status());
    assertTrue(stalled.relativeResidual() < 1e-12, stalled.message());
  }

  @Test
  void cellToleranceHoldsInEveryCell() {
    Result result =
        solve("fas", DRIVE, THREE.with(Option.TOLERANCE, 1e-2).with(Option.CELL_TOLERANCE, 1e-9));
    assertEquals(0, largest(new Oracle(DRIVE).balances(result.requireConverged())), 1e-9);
  }

  @Test
  void cancelledOrFailedSolveLeavesTheSolverUsable() {
    try (PressureSolver solver = solver(THREE)) {
      double[] expected = solver.solve(DRIVE).pressures();
      List<Double> seen = new ArrayList<>();
      Monitor impatient =
          new Monitor() {
            @Override
            public void onIteration(int iteration, double relativeResidual) {
              seen.add(relativeResidual);
            }

            @Override
            public boolean isCancelled() {
              return seen.size() == 3;
            }
          };
      Result cancelled = solver.solve(DRIVE, impatient);
      assertEquals(Status.CANCELLED, cancelled.status());
      assertArrayEquals(values(3, seen::get), cancelled.residualHistory());

      Thread.currentThread().interrupt();
      assertEquals(Status.CANCELLED, solver.solve(DRIVE).status());
      assertTrue(Thread.interrupted());

      Problem throwing =
          DRIVE.withLaw(
              p -> {
                throw new ArithmeticException();
              });
      assertThrows(ArithmeticException.class, () -> solver.solve(throwing));
      assertThrows(IllegalArgumentException.class, () -> solver.solve(Models.drive(2, 2, 2, 1, 0)));
      solver.solve(DRIVE).pressures()[0] = Double.NaN;
      assertArrayEquals(expected, solver.solve(DRIVE).pressures());
    }
  }

  @Test
  void aCopyHasThePresentHierarchyAndKeepsItsRefreshesToItself() {
    Problem drifted = DRIVE.withMobilities(Models.field(DRIVE.grid().cellCount(), 1e5, 9));
    PressureSolver solver = solver(THREE);
    double[] plain = solver.solve(DRIVE).pressures();
    try (PressureSolver early = solver.copy()) {
      Result refreshing = solver.solve(drifted);
      assertEquals(Event.Kind.REFRESH, refreshing.events().get(0).kind());
      try (PressureSolver late = solver.copy()) {
        double[] refreshed = solver.solve(drifted).pressures();
        solver.close();
        assertThrows(IllegalStateException.class, solver::copy);
        assertArrayEquals(refreshed, late.solve(drifted).pressures());
      }
      assertArrayEquals(plain, early.solve(DRIVE).pressures());
      assertArrayEquals(refreshing.pressures(), early.solve(drifted).pressures());
    }
  }

  @Test
  void unevenDriftRefreshesTheHierarchyOnce() {
    int cells = DRIVE.grid().cellCount();
    try (PressureSolver solver = solver(THREE)) {
      Result even =
          solver.solve(DRIVE.withMobilities(values(cells, c -> 1e3 * Math.exp(c % 30 / 10.0))));
      assertEquals(List.of(), even.requireConverged().events());

      Problem drifted = DRIVE.withMobilities(Models.field(cells, 1e5, 9));
      Result first = solver.solve(drifted).requireConverged();
      assertEquals(List.of(Event.Kind.REFRESH), first.events().stream().map(Event::kind).toList());
      Result second = solver.solve(drifted).requireConverged();
      assertEquals(List.of(), second.events());
      assertArrayEquals(solve("fas", drifted, THREE).pressures(), second.pressures());
    }
  }
}
