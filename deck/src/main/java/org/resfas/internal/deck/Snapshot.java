package org.resfas.internal.deck;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;

/** A copy of the files that a deck reads, which can travel to another machine. */
public final class Snapshot implements Sources, Serializable {
  private static final long serialVersionUID = 1;

  private final LinkedHashMap<String, byte[]> files = new LinkedHashMap<>();

  /** Returns the file system, and copies each file that is opened through it. */
  public Sources recorder() {
    return new Sources() {
      @Override
      public boolean exists(Path file) {
        return Files.exists(file);
      }

      @Override
      public InputStream open(Path file) throws IOException {
        files.put(file.toString(), Files.readAllBytes(file));
        return Snapshot.this.open(file);
      }

      @Override
      public long size(Path file) throws IOException {
        return Snapshot.this.size(file);
      }
    };
  }

  /** Returns the files' contents, in the order in which they were first read. */
  public Collection<byte[]> contents() {
    return files.values();
  }

  @Override
  public boolean exists(Path file) {
    return files.containsKey(file.toString());
  }

  @Override
  public InputStream open(Path file) throws IOException {
    return new ByteArrayInputStream(bytes(file));
  }

  @Override
  public long size(Path file) throws IOException {
    return bytes(file).length;
  }

  private byte[] bytes(Path file) throws IOException {
    byte[] bytes = files.get(file.toString());
    if (bytes == null) {
      throw new NoSuchFileException(file.toString());
    }
    return bytes;
  }
}
