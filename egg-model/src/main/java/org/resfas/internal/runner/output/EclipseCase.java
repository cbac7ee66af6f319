package org.resfas.internal.runner.output;

import java.nio.file.Path;
import java.util.List;
import org.resfas.simulator.EclipseWriter;

/**
 * The binary files of one run. They appear when the given ones are committed.
 *
 * @param stem each file is this with an extension
 */
public record EclipseCase(Path stem, EclipseWriter writer, AtomicFiles files) {
  /** The extensions of the files that hold results. */
  public static final List<String> RESULTS = List.of("UNRST", "SMSPEC", "UNSMRY");

  /** Returns one file of a case. */
  public static Path file(Path stem, String extension) {
    return Path.of(stem + "." + extension);
  }

  /** Writes INIT, and EGRID if that is wanted. */
  public void writeGridFiles(boolean withEgrid) {
    if (withEgrid) {
      files.write(file(stem, "EGRID"), writer::writeGrid);
    }
    files.write(file(stem, "INIT"), writer::writeInit);
  }

  /** Adds the present state: the initial one, or that after the next report step. */
  public void reached() {
    files.append(file(stem, "UNRST"), writer::writeRestartStep);
  }

  /** Writes the summary of the report steps that were finished. */
  public void finish() {
    files.write(file(stem, "SMSPEC"), writer::writeSpecification);
    files.write(file(stem, "UNSMRY"), writer::writeSummary);
  }
}
