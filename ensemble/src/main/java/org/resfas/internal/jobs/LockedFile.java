package org.resfas.internal.jobs;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** Opens a file for one run at a time. */
final class LockedFile {
  /**
   * Closing any channel to a file drops this process's lock on it. So one that finds the file held
   * by another run here stays open, and serves the next attempt.
   */
  private static final Map<Object, FileChannel> PARKED = new HashMap<>();

  private LockedFile() {}

  /** Returns a channel that holds the lock until it is closed, unless another run has that. */
  static synchronized Optional<FileChannel> open(Path path) throws IOException {
    FileChannel file = Files.exists(path) ? PARKED.remove(identity(path)) : null;
    if (file == null) {
      file =
          FileChannel.open(
              path, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
    }
    try {
      if (file.tryLock() != null) {
        return Optional.of(file);
      }
      file.close();
    } catch (OverlappingFileLockException heldHere) {
      PARKED.put(identity(path), file);
    } catch (IOException e) {
      file.close();
      throw e;
    }
    return Optional.empty();
  }

  private static Object identity(Path path) throws IOException {
    Object key = Files.readAttributes(path, BasicFileAttributes.class).fileKey();
    return key == null ? path.toRealPath() : key;
  }
}
