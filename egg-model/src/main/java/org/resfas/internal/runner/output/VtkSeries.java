package org.resfas.internal.runner.output;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.resfas.api.Hierarchy;
import org.resfas.internal.grid.Reservoir;
import org.resfas.simulator.Simulation;

/** A time series for ParaView: a .pvd file that lists one .vtu file beside it for each time. */
public final class VtkSeries {
  private final Path index;
  private final Reservoir reservoir;
  private final boolean hasOil;
  private final AtomicFiles files;
  private final List<String> entries = new ArrayList<>();

  /** Starts a series, whose files appear when the given ones are committed. */
  public VtkSeries(Path index, Reservoir reservoir, boolean hasOil, AtomicFiles files) {
    this.hasOil = hasOil;
    this.index = index;
    this.reservoir = reservoir;
    this.files = files;
  }

  /** Writes the file of one time. */
  public void add(Simulation simulation, Hierarchy hierarchy) {
    List<int[]> aggregates =
        IntStream.range(1, hierarchy.levels().size()).mapToObj(hierarchy::aggregates).toList();
    String stem = String.valueOf(index.getFileName()).replaceFirst("\\.[^.]*$", "");
    String name = String.format(Locale.ROOT, "%s_%04d.vtu", stem, entries.size());
    files.write(
        index.resolveSibling(name),
        out -> Vtk.write(out, reservoir, fields(simulation), aggregates));
    entries.add(
        "<DataSet timestep=\""
            + simulation.time()
            + "\" file=\""
            + HtmlPage.escaped(name)
            + "\"/>\n");
  }

  private Map<String, double[]> fields(Simulation simulation) {
    return new TreeMap<>(
        hasOil
            ? Map.of(
                "pressure", simulation.pressures(), "water_saturation", simulation.saturations())
            : Map.of("pressure", simulation.pressures()));
  }

  /** Writes the list of all files. */
  public void finish(boolean complete) {
    files.writeText(
        index,
        out ->
            out.write(
                "<?xml version=\"1.0\"?>\n<VTKFile type=\"Collection\" version=\"0.1\">\n<Collection>\n"
                    + (complete
                        ? ""
                        : "<!-- "
                            + IncompleteMark.WORD
                            + ": the run failed after these times. -->\n")
                    + String.join("", entries)
                    + "</Collection>\n</VTKFile>\n"));
  }
}
