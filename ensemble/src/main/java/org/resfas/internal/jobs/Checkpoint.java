package org.resfas.internal.jobs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Base64;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * The results of finished tasks, by key, in a file that only grows. A line that was torn by a kill,
 * or damaged later, fails its checksum, and its task runs again. docs/ensembles.md has the format.
 */
public final class Checkpoint implements AutoCloseable {
  private static final String FORMAT = "resfas-checkpoint ";
  private static final String VERSION = "1";
  private static final int CHECKSUM_DIGITS = 8;

  private record Extent(long start, int length) {}

  private final String name;
  private final @Nullable FileChannel file;
  private final Map<String, Extent> results = new HashMap<>();

  private Checkpoint(String name, @Nullable FileChannel file) {
    this.name = name;
    this.file = file;
  }

  /**
   * Opens or starts a file; without a path, nothing is kept.
   *
   * @throws IllegalArgumentException if the file is in use, or no checkpoint of this problem
   */
  public static Checkpoint open(@Nullable Path path, String problem) {
    if (path == null) {
      return new Checkpoint("", null);
    }
    try {
      FileChannel file =
          FileChannel.open(
              path, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
      try {
        Checkpoint checkpoint = new Checkpoint(path.toString(), file);
        checkpoint.lock(file);
        checkpoint.index(file, checkpoint.start(file, problem));
        return checkpoint;
      } catch (IOException | RuntimeException e) {
        file.close();
        throw e;
      }
    } catch (IOException e) {
      throw failure(path.toString(), e);
    }
  }

  /** Returns a result that the file holds. */
  public Optional<byte[]> find(String key) {
    Extent extent = results.get(key);
    if (file == null || extent == null) {
      return Optional.empty();
    }
    try {
      return Optional.of(Base64.getDecoder().decode(read(file, extent)));
    } catch (IOException e) {
      throw failure(name, e);
    }
  }

  /** Appends a result, which is on the disk when this returns. The key has no blanks. */
  public void add(String key, byte[] result) {
    if (file != null) {
      String text = Base64.getEncoder().encodeToString(result);
      String entry = key + " " + text;
      try {
        Extent extent = new Extent(file.size() + key.length() + 1, text.length());
        append(file, entry + " " + checksum(entry) + "\n");
        results.put(key, extent);
      } catch (IOException e) {
        throw failure(name, e);
      }
    }
  }

  @Override
  public void close() {
    try {
      if (file != null) {
        file.close();
      }
    } catch (IOException e) {
      throw failure(name, e);
    }
  }

  private void lock(FileChannel file) throws IOException {
    try {
      if (file.tryLock() == null) {
        throw refusal("another run is using it");
      }
    } catch (OverlappingFileLockException e) {
      throw refusal("another run in this process is using it");
    }
  }

  /** Checks or writes the header, and returns its length. */
  private int start(FileChannel file, String problem) throws IOException {
    String header = FORMAT + VERSION + "\nproblem " + problem + "\n";
    String found = read(file, new Extent(0, (int) Math.min(file.size(), header.length())));
    if (header.startsWith(found)) {
      append(file, header.substring(found.length()));
      return header.length();
    } else if (!found.startsWith(FORMAT)) {
      throw refusal("it is some other file, and was left as it is");
    }
    String version = found.substring(FORMAT.length()).split("\n", -1)[0];
    if (version.endsWith("\r")) {
      throw refusal("its line ends were changed from LF to CRLF");
    }
    throw refusal(
        version.equals(VERSION)
            ? "it belongs to another problem: the model, the seed or an option differs"
            : "it has format version " + version + ", and this release reads version " + VERSION);
  }

  private void index(FileChannel file, long start) throws IOException {
    InputStream bytes = new BufferedInputStream(Channels.newInputStream(file.position(start)));
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    long lineStart = start;
    for (int next = bytes.read(); next >= 0; next = bytes.read()) {
      if (next == '\n') {
        take(line.toString(ISO_8859_1), lineStart);
        lineStart += line.size() + 1;
        line.reset();
      } else {
        line.write(next);
      }
    }
    file.truncate(lineStart);
  }

  private void take(String line, long start) {
    int keyEnd = line.indexOf(' ');
    int end = line.length() - CHECKSUM_DIGITS - 1;
    if (keyEnd > 0 && keyEnd < end && line.endsWith(" " + checksum(line.substring(0, end)))) {
      Extent extent = new Extent(start + keyEnd + 1, end - keyEnd - 1);
      results.putIfAbsent(line.substring(0, keyEnd), extent);
    }
  }

  private static String read(FileChannel file, Extent extent) throws IOException {
    InputStream bytes = Channels.newInputStream(file.position(extent.start));
    return new String(bytes.readNBytes(extent.length), ISO_8859_1);
  }

  private static void append(FileChannel file, String text) throws IOException {
    ByteBuffer bytes = ByteBuffer.wrap(text.getBytes(ISO_8859_1));
    while (bytes.hasRemaining()) {
      file.write(bytes, file.size());
    }
    file.force(false);
  }

  private static String checksum(String text) {
    CRC32 crc = new CRC32();
    crc.update(text.getBytes(ISO_8859_1));
    return HexFormat.of().toHexDigits((int) crc.getValue());
  }

  private IllegalArgumentException refusal(String reason) {
    return new IllegalArgumentException("cannot use the checkpoint " + name + ": " + reason);
  }

  private static UncheckedIOException failure(String name, IOException cause) {
    return new UncheckedIOException("cannot use the checkpoint " + name, cause);
  }
}
