package org.resfas.simulator;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;

/** Where the files of a deck come from, if not from the file system: memory, or an archive. */
public interface DeckFiles {
  /** Returns whether there is such a file. */
  boolean exists(Path file);

  /** Opens a file, which the caller closes. */
  InputStream open(Path file) throws IOException;

  /** Returns the length in bytes of a file that has been opened. */
  long size(Path file) throws IOException;
}
