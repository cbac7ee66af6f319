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
import java.nio.file.Path;
import java.util.Base64;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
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
  private static final String VERSION = "2";
  private static final String FIRST_HEADER = FORMAT + "1\n";
  private static final int LONGEST_HEADER = 1 << 17;
  private static final String ANOTHER_PROBLEM =
      "it belongs to another problem: the model, the seed or an option differs";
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
   * Opens or starts a file, which must then be {@link #claim claimed}. Without a path, nothing is
   * kept.
   *
   * @throws IllegalArgumentException if the file is in use
   */
  public static Checkpoint open(@Nullable Path path) {
    if (path == null) {
      return new Checkpoint("", null);
    }
    try {
      return new Checkpoint(
          path.toString(),
          LockedFile.open(path)
              .orElseThrow(() -> refusal(path.toString(), "another run is using it")));
    } catch (IOException e) {
      throw failure(path.toString(), e);
    }
  }

  /** Returns whether the file has version 1, which it keeps. That records no numerics. */
  public boolean hasFirstVersion() {
    try {
      return file != null && read(file, new Extent(0, FIRST_HEADER.length())).equals(FIRST_HEADER);
    } catch (IOException e) {
      throw failure(name, e);
    }
  }

  /**
   * Reads the results, or writes the header of a new file.
   *
   * @param firstProblems the fingerprints by which a file of version 1 may know this problem
   * @throws IllegalArgumentException if it is no checkpoint of this problem and these numerics
   */
  public void claim(Provenance wanted, List<String> firstProblems) {
    if (file == null) {
      return;
    }
    try {
      String found = read(file, new Extent(0, LONGEST_HEADER));
      index(
          file,
          hasFirstVersion()
              ? firstHeader(file, found, firstProblems)
              : header(file, found, wanted));
    } catch (IOException e) {
      throw failure(name, e);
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

  /**
   * Appends a result, which replaces any of that key and is on the disk when this returns. The key
   * has no blanks.
   */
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

  /** Checks a header of version 1, completes it if a kill has cut it, and returns its length. */
  private int firstHeader(FileChannel file, String found, List<String> problems)
      throws IOException {
    for (String problem : problems) {
      String header = FIRST_HEADER + "problem " + problem + "\n";
      if (found.startsWith(header) || header.startsWith(found)) {
        append(file, header.substring(Math.min(found.length(), header.length())));
        return header.length();
      }
    }
    throw refusal(name, ANOTHER_PROBLEM);
  }

  /** Checks or writes the header, and returns its length. */
  private int header(FileChannel file, String found, Provenance wanted) throws IOException {
    String start = FORMAT + VERSION + "\nproblem " + wanted.problem() + "\nnumerics ";
    int end = found.startsWith(start) ? found.indexOf('\n', start.length()) : -1;
    if (end >= 0 && wanted.agreesWith(found.substring(start.length(), end))) {
      return end + 1;
    } else if (end >= 0) {
      throw refusal(
          name,
          "its results were made by other numerics, and must not be mixed with new ones. It has '"
              + found.substring(start.length(), end)
              + "', where this run has '"
              + wanted.numericsLine()
              + "'");
    } else if (start.startsWith(found)
        || FIRST_HEADER.startsWith(found)
        || (found.startsWith(start) && found.length() < LONGEST_HEADER)) {
      String header = start + wanted.numericsLine() + "\n";
      append(file.truncate(0), header);
      return header.length();
    } else if (!found.startsWith(FORMAT)) {
      throw refusal(name, "it is some other file, and was left as it is");
    }
    String version = found.substring(FORMAT.length()).split("\n", -1)[0];
    if (version.endsWith("\r")) {
      throw refusal(name, "its line ends were changed from LF to CRLF");
    }
    throw refusal(
        name,
        version.equals(VERSION)
            ? ANOTHER_PROBLEM
            : "it has format version "
                + version
                + ", and this release reads versions 1 and "
                + VERSION);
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
      results.put(line.substring(0, keyEnd), extent);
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

  private static IllegalArgumentException refusal(String name, String reason) {
    return new IllegalArgumentException("cannot use the checkpoint " + name + ": " + reason);
  }

  private static UncheckedIOException failure(String name, IOException cause) {
    return new UncheckedIOException("cannot use the checkpoint " + name, cause);
  }
}
