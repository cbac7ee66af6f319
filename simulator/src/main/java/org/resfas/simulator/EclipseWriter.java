package org.resfas.simulator;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.resfas.internal.eclipse.ArrayWriter;
import org.resfas.internal.eclipse.GridFiles;
import org.resfas.internal.eclipse.Header;
import org.resfas.internal.eclipse.RestartStep;
import org.resfas.internal.eclipse.ShortNames;
import org.resfas.internal.eclipse.SummaryFiles;
import org.resfas.internal.eclipse.SummaryVector;
import org.resfas.internal.grid.Reservoir;
import org.resfas.internal.schedule.Well;
import org.resfas.internal.simulation.Simulator;
import org.resfas.internal.simulation.State;
import org.resfas.internal.simulation.WellFlows;

/**
 * Writes the binary files of a simulation, as far as it has got, for ResInsight, ERT and their kin.
 * The streams are left open.
 */
public final class EclipseWriter {
  /** The vector that only the summary of an unfinished run has. */
  private static final SummaryVector INCOMPLETE = new SummaryVector("INCOMPLT", "", 0, "");

  private final Simulation simulation;
  private final Reservoir reservoir;
  private final Header header;
  private final List<SummaryVector> vectors;
  private final ShortNames wellNames;
  private final ShortNames groupNames;
  private @Nullable GridFiles grid;

  /** Makes one for a simulation. */
  public EclipseWriter(Simulation simulation) {
    this.simulation = simulation;
    Simulator simulator = simulation.model().simulator;
    reservoir = simulator.reservoir();
    header =
        new Header(reservoir.units(), reservoir.cells(), simulator.hasOil(), simulator.start());
    vectors = simulation.summary.catalogue().vectors();
    wellNames = ShortNames.of(simulator.wellNames());
    groupNames =
        ShortNames.of(
            vectors.stream().filter(EclipseWriter::isOfGroup).map(SummaryVector::name).toList());
  }

  /** Returns how the files will differ from OPM Flow's. */
  public List<String> warnings() {
    List<String> uncut =
        Stream.concat(wellNames.whole().stream(), groupNames.whole().stream()).toList();
    return uncut.isEmpty()
        ? List.of()
        : List.of(
            "Flow would cut these names to eight characters and mix them up, so they are written whole: "
                + String.join(", ", uncut));
  }

  /** Writes the EGRID file. */
  public void writeGrid(OutputStream out) throws IOException {
    grid().writeGrid(new ArrayWriter(out));
  }

  /** Writes the INIT file. */
  public void writeInit(OutputStream out) throws IOException {
    header.writeInitial(new ArrayWriter(out));
    grid().writeRock(new ArrayWriter(out));
  }

  /** Writes the present state as one step of an UNRST file: at the start, or after a report. */
  public void writeRestartStep(OutputStream out) throws IOException {
    synchronized (simulation) {
      State state = simulation.state();
      new RestartStep(
              simulation.summary.reportNumber(),
              state.time(),
              state.pressures(),
              state.saturations(),
              shown(simulation.summary.wells(), state.wells()))
          .write(new ArrayWriter(out), header);
    }
  }

  /** Writes the SMSPEC file of the listed vectors. An unfinished run has one more, INCOMPLT. */
  public void writeSpecification(OutputStream out) throws IOException {
    Stream<SummaryVector> mark = simulation.isFinished() ? Stream.empty() : Stream.of(INCOMPLETE);
    SummaryFiles.writeSpecification(
        new ArrayWriter(out),
        header,
        Stream.concat(vectors.stream().map(this::shortened), mark).toList());
  }

  /** Writes the UNSMRY file of those vectors, up to the last report. */
  public void writeSummary(OutputStream out) throws IOException {
    synchronized (simulation) {
      List<List<double[]>> reports = simulation.summary.records();
      SummaryFiles.writeValues(
          new ArrayWriter(out),
          simulation.isFinished()
              ? reports
              : reports.stream()
                  .map(records -> records.stream().map(EclipseWriter::marked).toList())
                  .toList());
    }
  }

  private GridFiles grid() {
    if (grid == null) {
      grid = new GridFiles(reservoir);
    }
    return grid;
  }

  private List<RestartStep.ShownWell> shown(List<Well> wells, WellFlows flows) {
    List<RestartStep.ShownWell> shown = new ArrayList<>();
    for (int n = 0; n < wells.size(); n++) {
      Well well = wells.get(n);
      shown.add(
          new RestartStep.ShownWell(
              wellNames.written(well.name()),
              well.headI(),
              well.headJ(),
              well.target() != null && well.target().injects(),
              well.liveTarget().isPresent() && well.state() == Well.State.OPEN,
              flows.oil()[n],
              flows.water()[n],
              flows.pressures()[n],
              well.wellIndices()));
    }
    return shown;
  }

  private SummaryVector shortened(SummaryVector vector) {
    String name = (isOfGroup(vector) ? groupNames : wellNames).written(vector.name());
    return new SummaryVector(vector.keyword(), name, vector.number(), vector.unit());
  }

  private static boolean isOfGroup(SummaryVector vector) {
    return vector.keyword().startsWith("G");
  }

  private static double[] marked(double[] values) {
    double[] marked = Arrays.copyOf(values, values.length + 1);
    marked[values.length] = 1;
    return marked;
  }
}
