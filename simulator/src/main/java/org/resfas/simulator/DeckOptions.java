package org.resfas.simulator;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.resfas.internal.deck.Sources;

/** How a deck is read. Immutable. */
public final class DeckOptions {
  private static final DeckOptions DEFAULTS =
      new DeckOptions(0, keyword -> false, warning -> {}, Sources.DISK);

  final double alpha;
  final Predicate<String> ignored;
  final Consumer<String> warnings;
  final Sources sources;

  private DeckOptions(
      double alpha, Predicate<String> ignored, Consumer<String> warnings, Sources sources) {
    this.alpha = alpha;
    this.ignored = Objects.requireNonNull(ignored);
    this.warnings = Objects.requireNonNull(warnings);
    this.sources = sources;
  }

  /** Returns options that read the file system, and refuse all that is not supported. */
  public static DeckOptions defaults() {
    return DEFAULTS;
  }

  /** Scales permeability by {@code exp(alpha (p - the pressure of ROCK))}. The default is 0. */
  public DeckOptions withAlpha(double alpha) {
    if (!Double.isFinite(alpha)) {
      throw new IllegalArgumentException("alpha must be finite, but is " + alpha);
    }
    return new DeckOptions(alpha, ignored, warnings, sources);
  }

  /** Goes on, with a warning, without those unsupported keywords that pass a test. */
  public DeckOptions withIgnored(Predicate<String> keywords) {
    return new DeckOptions(alpha, keywords, warnings, sources);
  }

  /** Tells a listener of each warning while the deck is read, even if it is then refused. */
  public DeckOptions withWarnings(Consumer<String> listener) {
    return new DeckOptions(alpha, ignored, listener, sources);
  }

  /** Takes the deck and all that it includes from somewhere else than the file system. */
  public DeckOptions withFiles(DeckFiles files) {
    return new DeckOptions(alpha, ignored, warnings, new Given(Objects.requireNonNull(files)));
  }

  private record Given(DeckFiles files) implements Sources {
    @Override
    public boolean exists(Path file) {
      return files.exists(file);
    }

    @Override
    public InputStream open(Path file) throws IOException {
      return files.open(file);
    }

    @Override
    public long size(Path file) throws IOException {
      return files.size(file);
    }
  }
}
