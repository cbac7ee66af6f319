package org.resfas.internal.runner.output;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.resfas.internal.runner.grid.Reservoir;
import org.resfas.internal.runner.simulate.State;
import org.resfas.internal.runner.solve.Levels;

/** A time series for ParaView: a .pvd file that lists one .vtu file beside it for each time. */
public final class VtkSeries {
  private final Path index;
  private final Reservoir reservoir;
  private final AtomicFiles files;
  private final List<String> entries = new ArrayList<>();

  /** Starts a series, whose files appear when the given ones are committed. */
  public VtkSeries(Path index, Reservoir reservoir, AtomicFiles files) {
    this.index = index;
    this.reservoir = reservoir;
    this.files = files;
  }

  /** Writes the file of one time. */
  public void add(State state, Levels levels) {
    String stem = String.valueOf(index.getFileName()).replaceFirst("\\.[^.]*$", "");
    String name = String.format(Locale.ROOT, "%s_%04d.vtu", stem, entries.size());
    files.write(
        index.resolveSibling(name),
        out -> Vtk.write(out, reservoir, state.pressures(), levels.aggregates()));
    entries.add(
        "<DataSet timestep=\"" + state.time() + "\" file=\"" + HtmlPage.escaped(name) + "\"/>\n");
  }

  /** Writes the list of all files. */
  public void finish() {
    files.writeText(
        index,
        out ->
            out.write(
                "<?xml version=\"1.0\"?>\n<VTKFile type=\"Collection\" version=\"0.1\">\n<Collection>\n"
                    + String.join("", entries)
                    + "</Collection>\n</VTKFile>\n"));
  }
}
