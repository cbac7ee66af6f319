package org.resfas.internal.runner.output;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.resfas.internal.input.InputException;

/**
 * The file NAME.INCOMPLETE, which stands beside an output for as long as that is of a failed run.
 *
 * @param output a file, or the stem of a case
 */
public record IncompleteMark(Path output) {
  /** The word by which every output is marked. */
  public static final String WORD = "INCOMPLETE";

  /** Writes it, unless the output is a pipe or a device. */
  public void write(AtomicFiles files, String reason) {
    if (Files.isDirectory(output) || !AtomicFiles.isStream(output)) {
      files.writeText(file(), out -> out.write(reason + "\n"));
    }
  }

  /** Removes one that an earlier run left. */
  public void remove() {
    try {
      if (Files.isRegularFile(file())) {
        Files.delete(file());
      }
    } catch (IOException e) {
      throw InputException.of("cannot remove " + file(), e);
    }
  }

  private Path file() {
    return Path.of(output + "." + WORD);
  }
}
