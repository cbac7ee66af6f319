package org.resfas.internal.runner.eclipse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.resfas.internal.runner.InputException;
import org.resfas.internal.runner.deck.Units;
import org.resfas.internal.runner.grid.ActiveCells;
import org.resfas.internal.runner.output.AtomicFiles;
import org.resfas.internal.runner.simulate.History;
import org.resfas.internal.runner.simulate.Simulator;
import org.resfas.internal.runner.simulate.State;

/** The files of one run, named after its deck. They appear when the given ones are committed. */
public final class EclipseCase {
  private static final List<String> EXTENSIONS =
      List.of("EGRID", "INIT", "UNRST", "SMSPEC", "UNSMRY");

  /** The code of the kind of simulator. */
  static final int BLACK_OIL = 100;

  private final Path stem;
  private final Simulator simulator;
  private final AtomicFiles files;
  private int reports;

  /** Starts a case in a folder, and makes that if it is missing. */
  public EclipseCase(Path folder, Path deck, Simulator simulator, AtomicFiles files) {
    stem = stem(folder, deck);
    this.simulator = simulator;
    this.files = files;
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw InputException.of("cannot make the folder " + folder, e);
    }
  }

  /** Returns the files that a deck's case has in a folder. */
  public static List<Path> files(Path folder, Path deck) {
    return EXTENSIONS.stream()
        .map(extension -> Path.of(stem(folder, deck) + "." + extension))
        .toList();
  }

  /** Adds the initial state, or that after the next report step, to the restart file. */
  public void add(State state) {
    files.append(
        file("UNRST"),
        stream -> {
          ArrayWriter out = new ArrayWriter(stream);
          out.integers("SEQNUM", reports);
          writeHeaders(out, state.time(), reports);
          out.message("STARTSOL");
          out.reals("PRESSURE", state.pressures());
          out.reals("SWAT", state.saturations());
          out.message("ENDSOL");
        });
    reports++;
  }

  /** Writes the other files. */
  public void finish(History history) {
    GridFiles grid = new GridFiles(simulator.reservoir());
    files.write(file("EGRID"), out -> grid.writeGrid(new ArrayWriter(out)));
    files.write(
        file("INIT"),
        out -> {
          writeHeaders(new ArrayWriter(out), 0, 0);
          grid.writeRock(new ArrayWriter(out));
        });
    SummaryFiles summary = new SummaryFiles(simulator, history);
    files.write(file("SMSPEC"), out -> summary.writeSpecification(new ArrayWriter(out)));
    files.write(file("UNSMRY"), out -> summary.writeValues(new ArrayWriter(out)));
  }

  static int code(Units units) {
    return switch (units) {
      case METRIC -> 1;
      case FIELD -> 2;
      case LAB -> 3;
    };
  }

  private void writeHeaders(ArrayWriter out, double time, int report) throws IOException {
    Units units = simulator.reservoir().units();
    ActiveCells cells = simulator.reservoir().cells();
    LocalDateTime date = simulator.start().plusSeconds(Math.round(units.toSeconds(time)));
    int[] head = new int[411];
    head[2] = code(units);
    Stream.of(0, 1, 2).forEach(axis -> head[8 + axis] = cells.dimensions().along(axis));
    head[11] = cells.count();
    head[14] = simulator.hasOil() ? 3 : 2; // 1 for oil, and 2 for water
    head[64] = date.getDayOfMonth();
    head[65] = date.getMonthValue();
    head[66] = date.getYear();
    head[68] = report;
    head[94] = BLACK_OIL;
    head[206] = date.getHour();
    head[207] = date.getMinute();
    head[410] = 1_000_000 * date.getSecond();
    out.integers("INTEHEAD", head);
    out.flags("LOGIHEAD", 121);
    out.doubles("DOUBHEAD", Arrays.copyOf(new double[] {time}, 229));
  }

  private Path file(String extension) {
    return Path.of(stem + "." + extension);
  }

  private static Path stem(Path folder, Path deck) {
    return folder.resolve(String.valueOf(deck.getFileName()).replaceFirst("\\.[^.]*$", ""));
  }
}
