package org.resfas.simulator;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.resfas.simulator.Cases.assertSameBits;
import static org.resfas.simulator.Cases.finished;
import static org.resfas.simulator.Cases.read;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.resfas.api.Monitor;
import org.resfas.api.Option;
import org.resfas.api.SolverOptions;
import org.resfas.internal.simulation.RandomFlood;

/** Pauses, copies and interrupts change no bit of a run. */
class CopyTest {
  private static final SimulationOptions TWO_THREADS =
      SimulationOptions.defaults().withSolver(SolverOptions.defaults().with(Option.THREADS, 2));

  @TempDir Path folder;

  /** Copies the copy at each report, and runs a branch of each to the end, side by side. */
  private static Simulation assertCopiesGoOn(ReservoirModel model, SimulationOptions options) {
    Simulation unbroken = finished(new Simulation(model, options));
    Simulation stepped = new Simulation(model, options);
    Simulation chain = stepped.copy();
    List<Simulation> branches = new ArrayList<>();
    int stride = 1 + model.reportTimes().length / 3;
    for (int report = 0; chain.step(); report++) {
      chain = chain.copy();
      stepped.step();
      if (report % stride == 0) {
        branches.add(stepped.copy());
      }
    }
    assertSameBits(unbroken, stepped);
    assertSameBits(unbroken, chain);
    assertEquals(unbroken.statistics().iterations(), chain.statistics().iterations());
    branches.parallelStream().forEach(branch -> assertSameBits(unbroken, finished(branch)));
    return unbroken;
  }

  /** Cancels every run after a few questions, and after more each time that it gets nowhere. */
  private static void assertInterruptsChangeNothing(
      Simulation unbroken, SimulationOptions options) {
    Simulation broken = new Simulation(unbroken.model(), options);
    int interrupts = 0;
    for (int patience = 1; !broken.isFinished(); ) {
      double before = broken.time();
      try {
        broken.stepTo(unbroken.time(), cancelling(patience));
      } catch (CancellationException expected) {
        interrupts++;
        patience = broken.time() > before ? 7 + interrupts % 20 : 2 * patience;
      }
    }
    assertTrue(interrupts > 2);
    assertSameBits(unbroken, broken);
  }

  private static Monitor cancelling(int patience) {
    AtomicInteger asked = new AtomicInteger();
    return new Monitor() {
      @Override
      public void onIteration(int iteration, double relativeResidual) {}

      @Override
      public boolean isCancelled() {
        return asked.incrementAndGet() > patience;
      }
    };
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "examples/FLOOD",
        "examples/FIVE_SPOT",
        "src/test/resources/flow/AQUIFER_WATER",
        "src/test/resources/flow/TWO_AQUIFERS",
        "src/test/resources/flow/WECON_CON",
        "src/test/resources/flow/WECON_REOPENED",
        "src/test/resources/flow/WTEST",
        "src/test/resources/VECTORS"
      })
  void ofEveryKindOfDeck(String name) {
    ReservoirModel model = ReservoirModel.read(Path.of("../egg-model", name + ".DATA"));
    assertInterruptsChangeNothing(assertCopiesGoOn(model, TWO_THREADS), TWO_THREADS);
  }

  @Test
  void ofRandomFloods() {
    for (int seed = 0; seed < 20; seed++) {
      assertCopiesGoOn(read(folder, RandomFlood.deck(seed)), TWO_THREADS);
    }
  }

  /** In rough rock, cycles grow slow once the wells open, and the solver splits its aggregates. */
  @Test
  void acrossARefreshOfTheHierarchy() {
    String permeabilities =
        new SplittableRandom(1)
            .doubles(6400, -3, 5)
            .mapToObj(power -> Math.pow(10, power) + ";")
            .collect(Collectors.joining());
    ReservoirModel model =
        read(
            folder,
            "RUNSPEC;WATER;DIMENS; 80 80 1 /;GRID;EQUALS; DX 1 /; DY 1 /; DZ 1 /; TOPS 0 /; PORO 0.2 /;/;PERMX;"
                + permeabilities
                + "/;PROPS;DENSITY; 800 1000 /;PVTW; 200 1 4e-7 0.5 /;SOLUTION;PRESSURE; 6400*200 /;"
                + "SCHEDULE;WELSPECS; I G 1 1 /; P G 80 80 /;/;COMPDAT; * 2* 1 1 2* 100 /;/;TSTEP; 1 1 /;"
                + "WCONINJE; I WATER OPEN BHP 2* 300 /;/;WCONPROD; P OPEN BHP 5* 100 /;/;TSTEP; 3*1000 /;"
                + "WELTARG; P BHP 150 /;/;TSTEP; 2*1000 /");
    SimulationOptions options = TWO_THREADS.withFixedSteps(true);
    Simulation early = new Simulation(model, options);
    early.step();
    Simulation unbroken = assertCopiesGoOn(model, options);
    assertFalse(Arrays.equals(early.hierarchy().aggregates(1), unbroken.hierarchy().aggregates(1)));
    assertInterruptsChangeNothing(unbroken, options);
  }

  @Test
  void aCopyGoesItsOwnWay() {
    ReservoirModel model = read(folder, Cases.FIELD + "TSTEP; 6*60 /");
    Simulation original = new Simulation(model);
    original.stepTo(120);
    original.summary("WOPT:P");
    Simulation copy = original.copy();
    copy.shut("P");
    copy.run();
    assertEquals(120, original.time());
    assertEquals(original.value("WOPT:P"), copy.value("WOPT:P"));
    original.close();
    assertSameBits(finished(new Simulation(model)), finished(original));
    assertTrue(original.value("WOPT:P") > 1.1 * copy.value("WOPT:P"));
  }

  @Test
  void anInterruptOfTheThreadEndsARunAndStays() {
    ReservoirModel model = read(folder, Cases.FIELD + "TSTEP; 2*200 /");
    Simulation simulation = new Simulation(model);
    Monitor interrupting =
        (iteration, residual) -> {
          if (simulation.time() > 50) {
            Thread.currentThread().interrupt();
          }
        };
    assertThrows(CancellationException.class, () -> simulation.stepTo(400, interrupting));
    assertTrue(Thread.interrupted());
    assertTrue(simulation.time() > 50 && simulation.time() < 200);
    assertEquals(0, simulation.summary("FOPT").length);
    assertSameBits(finished(new Simulation(model)), finished(simulation));
  }

  @Test
  void aFinishedOrClosedRunHasNoThreads() {
    ReservoirModel model = ReservoirModel.read(Path.of("../egg-model/examples/FLOOD.DATA"));
    List<Thread> before = workers();
    Simulation simulation = new Simulation(model, TWO_THREADS);
    simulation.step();
    assertFalse(before.containsAll(workers()));
    simulation.close();
    assertTrue(before.containsAll(workers()));
    simulation.run();
    assertTrue(before.containsAll(workers()));
  }

  private static List<Thread> workers() {
    return Thread.getAllStackTraces().keySet().stream()
        .filter(thread -> thread.getName().equals("resfas-worker"))
        .toList();
  }
}
