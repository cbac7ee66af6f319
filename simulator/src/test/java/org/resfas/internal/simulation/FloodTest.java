package org.resfas.internal.simulation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.resfas.internal.Decks.assertClose;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.resfas.internal.Decks;
import org.resfas.simulator.ReservoirModel;
import org.resfas.simulator.Simulation;

/** Floods whose answers are known. */
class FloodTest {
  private static final double GRAVITY = 9.80665e-5;

  @TempDir Path folder;
  private final List<Cells> states = new ArrayList<>();

  private record Cells(double[] pressures, double[] saturations) {}

  /** Returns a table of quadratic relative permeabilities and a linear capillary pressure. */
  private static String table(double highestCapillary) {
    return IntStream.rangeClosed(0, 50)
        .mapToDouble(n -> n / 50.0)
        .mapToObj(s -> s + " " + s * s + " " + (1 - s) * (1 - s) + " " + highestCapillary * (1 - s))
        .collect(Collectors.joining(";", "SWOF;", " /;"));
  }

  /**
   * Cells are cubes of 1 m with 1000 mD and a porosity of 0.25. Oil is twice as viscous as water.
   */
  private Simulation run(String size, double compressibility, String rest) {
    String deck =
        "RUNSPEC;OIL;WATER;DIMENS;"
            + size
            + " /;GRID;EQUALS; DX 1 /; DY 1 /; DZ 1 /; PERMX 1000 /; PORO 0.25 /; TOPS 0 4* 1 1 /;/;PROPS;"
            + "DENSITY; 700 1000 /;PVTW; 100 1 "
            + compressibility
            + " 1 /;PVCDO; 100 1 "
            + compressibility
            + " 2 /;"
            + rest;
    Path file = Decks.write(folder, "CASE.DATA", deck.replace(';', '\n'));
    Simulation simulation = new Simulation(ReservoirModel.read(file));
    do {
      states.add(new Cells(simulation.pressures(), simulation.saturations()));
    } while (simulation.step());
    assertEquals(0, simulation.waterBalance().relativeError(), 1e-9);
    assertEquals(0, simulation.oilBalance().relativeError(), 1e-9);
    return simulation;
  }

  @Test
  void buckleyLeverettFrontAndRarefaction() {
    Simulation simulation =
        run(
            "800 1 1",
            0,
            table(0)
                + "SOLUTION;PRESSURE; 800*100 /;SWAT; 800*0  /;SCHEDULE;WELSPECS; I G 1 1 /; P G 800 1 /;/;"
                + "COMPDAT; * 2* 1 1 2* 100 /;/;WCONINJE; I WATER OPEN RATE 0.5 /;/;WCONPROD; P OPEN BHP 5* 100 /;/;TSTEP; 400*0.5 /");
    double[] found = simulation.saturations();
    // Half of the pores are injected. f = 2 s^2 / (2 s^2 + (1 - s)^2) has its shock here.
    double shock = 1 / Math.sqrt(3);
    double front = 400 * speed(shock);
    assertEquals(
        front, (double) Arrays.stream(found).filter(s -> s > shock / 2).count(), 0.02 * front);
    for (double s : new double[] {0.65, 0.75, 0.85}) {
      assertEquals(s, found[(int) (400 * speed(s))], 0.01);
    }
    assertClose(100, simulation.oilBalance().produced(), 1e-3);
  }

  private static double speed(double s) {
    return 4 * s * (1 - s) / Math.pow(2 * s * s + (1 - s) * (1 - s), 2);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-4})
  void waterAboveOilChangesPlacesWithIt(double compressibility) {
    Simulation simulation =
        run(
            "1 1 20",
            compressibility,
            table(0)
                + "SOLUTION;PRESSURE; 20*100 /;SWAT; 10*1 10*0 /;SCHEDULE;TSTEP; 10*10 10*100 20*1000 /");
    double[] found = simulation.saturations();
    assertEquals(0, Arrays.stream(found, 0, 10).max().orElseThrow(), 0.01);
    assertEquals(1, Arrays.stream(found, 10, 20).min().orElseThrow(), 0.01);
    double[] pressures = simulation.pressures();
    assertClose(700 * GRAVITY, pressures[3] - pressures[2], 0.01);
    assertClose(1000 * GRAVITY, pressures[17] - pressures[16], 0.01);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4})
  void capillarityComesToBalanceGravity(int width) {
    int cells = 40 * width * width;
    Simulation simulation =
        run(
            width + " " + width + " 40",
            1e-5,
            table(3)
                + "SOLUTION;PRESSURE; "
                + cells
                + "*100 /;SWAT; "
                + cells
                + "*0.5 /;SCHEDULE;TSTEP; 30*100 /");
    for (int cell = 0; cell < cells; cell++) {
      int layer = cell / (width * width);
      assertEquals(0.5 + (layer - 19.5) * 300 * GRAVITY / 3, simulation.saturations()[cell], 0.003);
    }
  }

  /**
   * The datum lies in the oil or in the water, and the contact is sharp or has a transition zone.
   */
  @ParameterizedTest
  @CsvSource({"0, 0", "0, 28", "0.4, 0", "0.4, 28"})
  void equilibriumStaysAtRest(double capillary, double datum) {
    run(
        "3 2 30",
        1e-4,
        table(capillary)
            + "ROCK; 100 5e-5 /;SOLUTION;EQUIL; "
            + datum
            + " 100 20 0 4* 0 /;SCHEDULE;TSTEP; 10*365 /");
    double[] start = states.get(0).saturations();
    assertEquals(capillary == 0 ? 0 : 1 - 4.5 * 300 * GRAVITY / capillary, start[15 * 6], 1e-3);
    assertEquals(1, start[20 * 6]);
    assertArrayEquals(start, states.get(10).saturations(), 1e-5);
    assertArrayEquals(states.get(0).pressures(), states.get(10).pressures(), 1e-4);
  }

  @Test
  void contactWithinACellGivesItTheMeanOfItsSlices() {
    run("1 1 3", 1e-4, table(0) + "SOLUTION;EQUIL; 0 100 1.3 /;SCHEDULE;TSTEP; 1 /");
    assertArrayEquals(new double[] {0, 0.7, 1}, states.get(0).saturations(), 1e-12);
  }
}
