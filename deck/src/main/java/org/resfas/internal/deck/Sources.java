package org.resfas.internal.deck;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Where the files of a deck come from. */
public interface Sources {
  /** The file system. */
  Sources DISK =
      new Sources() {
        @Override
        public boolean exists(Path file) {
          return Files.exists(file);
        }

        @Override
        public InputStream open(Path file) throws IOException {
          return Files.newInputStream(file);
        }

        @Override
        public long size(Path file) throws IOException {
          return Files.size(file);
        }
      };

  /** Returns whether there is such a file. */
  boolean exists(Path file);

  /** Opens a file. */
  InputStream open(Path file) throws IOException;

  /** Returns a file's length in bytes. */
  long size(Path file) throws IOException;
}
