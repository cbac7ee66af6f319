package org.resfas.internal.runner.output;

import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.resfas.internal.input.InputException;

/** Writes files beside their targets, and puts them in place only when all are whole. */
public final class AtomicFiles implements AutoCloseable {
  /** Writes a file's bytes. */
  public interface Bytes {
    /** Writes them, and leaves the stream open. */
    void writeTo(OutputStream out) throws IOException;
  }

  /** Writes a file's text, which is stored as UTF-8. */
  public interface Characters {
    /** Writes it, and leaves the writer open. */
    void writeTo(Writer out) throws IOException;
  }

  private final Map<Path, Path> targetsByDraft = new LinkedHashMap<>();
  private final Map<Path, Path> growing = new HashMap<>();

  /** Refuses a target that could not be written, so that no long run is wasted. */
  public static void checkWritable(Path target) {
    if (Files.isDirectory(target)) {
      throw new InputException("cannot write " + target + ": it is a folder");
    }
    if (!isStream(target)) {
      try (AtomicFiles trial = new AtomicFiles()) {
        trial.write(target, out -> {});
      }
    }
  }

  /** Writes a draft. */
  public void write(Path target, Bytes content) {
    growing.remove(target);
    append(target, content);
  }

  /** Adds to the end of a draft, or starts it. */
  public void append(Path target, Bytes content) {
    try (OutputStream out = new BufferedOutputStream(open(target), 1 << 16)) {
      content.writeTo(out);
    } catch (IOException e) {
      throw InputException.of("cannot write " + target, e);
    }
  }

  /** Writes a draft of text. */
  public void writeText(Path target, Characters content) {
    write(
        target,
        out -> {
          Writer text =
              new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8), 1 << 16);
          content.writeTo(text);
          text.flush();
        });
  }

  /** Puts all drafts in place, in the order of writing. */
  public void commit() {
    targetsByDraft.forEach(AtomicFiles::move);
    targetsByDraft.clear();
  }

  /**
   * Commits, after renaming the files that would be replaced, and some others, to NAME.~N~ with an
   * N that replaces nothing. Returns that suffix, if there were any such files.
   */
  public Optional<String> commitWithBackups(List<Path> others) {
    List<Path> old =
        Stream.concat(targetsByDraft.values().stream(), others.stream())
            .filter(Files::isRegularFile)
            .toList();
    String suffix =
        Stream.iterate(1, n -> n + 1)
            .map(n -> ".~" + n + "~")
            .filter(free -> old.stream().noneMatch(file -> Files.exists(Path.of(file + free))))
            .findFirst()
            .orElseThrow();
    old.forEach(file -> move(file, Path.of(file + suffix)));
    commit();
    return old.isEmpty() ? Optional.empty() : Optional.of(suffix);
  }

  /** Deletes the drafts that were not committed. */
  public void discard() {
    targetsByDraft.keySet().forEach(draft -> draft.toFile().delete());
    targetsByDraft.clear();
  }

  @Override
  public void close() {
    discard();
  }

  private static void move(Path from, Path to) {
    try {
      Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw InputException.of("cannot write " + to, e);
    }
  }

  private OutputStream open(Path target) throws IOException {
    Path started = growing.get(target);
    if (started != null) {
      return Files.newOutputStream(started, StandardOpenOption.APPEND);
    }
    Path draft = draftFor(target);
    growing.put(target, draft);
    return Files.newOutputStream(draft);
  }

  private Path draftFor(Path target) throws IOException {
    if (isStream(target)) {
      return target;
    }
    Path real = Files.exists(target) ? target.toRealPath() : target;
    Path draft =
        real.resolveSibling(".resfas-" + Long.toHexString(new Random().nextLong()) + ".part");
    draft.toFile().deleteOnExit(); // also on an interrupt
    targetsByDraft.put(draft, real);
    return draft;
  }

  /** A pipe or a device is written as it is, since replacing it would destroy it. */
  static boolean isStream(Path target) {
    return Files.exists(target)
        && (!Files.isRegularFile(target) || target.startsWith("/dev/stdout"));
  }
}
