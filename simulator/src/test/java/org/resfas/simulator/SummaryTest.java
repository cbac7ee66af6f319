package org.resfas.simulator;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.resfas.internal.Decks.assertClose;
import static org.resfas.simulator.Cases.assertRefused;
import static org.resfas.simulator.Cases.assertSameBits;
import static org.resfas.simulator.Cases.finished;
import static org.resfas.simulator.Cases.read;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Times and vectors. */
class SummaryTest {
  private static final String DECK = Cases.FIELD + "TSTEP; 3*100 /";

  @TempDir Path folder;

  @Test
  void aTimeBetweenReportsIsAReportAsInADeck() throws IOException {
    Simulation run = new Simulation(read(folder, DECK));
    assertEquals(0, run.summary("FOPT").length);
    run.stepTo(0);
    run.stepTo(12.5);
    run.stepTo(200 - 1e-11);
    run.stepTo(200.001);
    assertTrue(run.step());
    assertFalse(run.step());
    assertArrayEquals(new double[] {12.5, 100, 200, 200.001, 300}, run.summary("TIME"));

    Simulation split = new Simulation(read(folder, DECK));
    split.stepTo(12.5);
    Simulation deck = new Simulation(read(folder, Cases.FIELD + "TSTEP; 12.5 87.5 2*100 /"));
    assertSameBits(finished(deck), finished(split));
    assertArrayEquals(files(deck), files(split));
    assertClose(deck.value("FOPT"), run.value("FOPT"), 0.002);
  }

  private static byte[] files(Simulation simulation) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    EclipseWriter writer = new EclipseWriter(simulation);
    writer.writeSummary(out);
    writer.writeRestartStep(out);
    return out.toByteArray();
  }

  @Test
  void aVectorThatIsReadLateIsTheOneThatWasListed() {
    List<String> keys =
        List.of("WWCT:P", "WOPT:Q", "GVPT:G", "ROPT:1", "FVIR", "FOIP", "BPR:3,1,2");
    ReservoirModel model = read(folder, DECK);
    Simulation listed = new Simulation(model, SimulationOptions.defaults().withVectors(keys));
    assertTrue(listed.keys().containsAll(keys));
    List<Double> cuts = new ArrayList<>();
    while (listed.step()) {
      keys.forEach(listed::summary);
      cuts.add(listed.value("WWPR:P") / (listed.value("WWPR:P") + listed.value("WOPR:P")));
    }
    Simulation plain = finished(new Simulation(model));
    keys.subList(0, 5)
        .forEach(key -> assertArrayEquals(listed.summary(key), plain.summary(key), key));
    assertEquals(cuts, Arrays.stream(plain.summary("WWCT:P")).boxed().toList());
    assertClose(plain.value("FOPT"), plain.value("WOPT:P") + plain.value("WOPT:Q"), 1e-12);
    assertEquals(listed.summary("FOIP")[2], plain.value("FOIP"));
    assertClose(plain.oilBalance().initial() - plain.value("FOPT"), plain.value("FOIP"), 1e-12);
    assertEquals(plain.pressures()[31], listed.summary("BPR:3,1,2")[2]);
    assertRefused(() -> plain.summary("FOIP"), "not recorded", "SUMMARY");
  }

  @Test
  void aBadKeyOrOptionNamesItsCause() {
    ReservoirModel model = read(folder, DECK);
    Simulation run = new Simulation(model);
    Map.of(
            "", "is not known",
            "FOO", "keyword FOO",
            "FOPT:P", "takes no name",
            "WOPR", "well of [I, P, Q]",
            "GOPR:H", "group of [G]",
            "RPR:2", "region of [1]",
            "AAQT:1", "aquifer of []",
            "BPR:1,1", "i,j,k",
            "BPR:7,1,1", "6 x 5 x 2",
            "BPR:2,1,1", "inactive")
        .forEach((key, cause) -> assertRefused(() -> run.value(key), cause));
    SimulationOptions options = SimulationOptions.defaults();
    assertRefused(() -> new Simulation(model, options.withVectors(List.of("FOO"))), "FOO");
    assertRefused(() -> new Simulation(model, options.withMethod("jacobi")), "jacobi", "newton");
    assertRefused(() -> options.withMaxStep(0), "positive");
  }

  @Test
  void arraysAreTheCallersOwn() {
    Simulation run = new Simulation(read(folder, DECK));
    Simulation alone = finished(run.copy());
    while (run.step()) {
      Stream.of(run.pressures(), run.saturations(), run.summary("WOPR:P"))
          .forEach(array -> Arrays.fill(array, 0));
    }
    assertSameBits(alone, run);
  }
}
