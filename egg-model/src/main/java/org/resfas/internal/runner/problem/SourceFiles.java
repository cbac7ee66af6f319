package org.resfas.internal.runner.problem;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.resfas.internal.deck.Sources;
import org.resfas.simulator.DeckFiles;

/** Hands the simulator a deck's files from some sources, and notes which it opens. */
public final class SourceFiles implements DeckFiles {
  private final Sources sources;
  private final List<Path> opened = new ArrayList<>();

  public SourceFiles(Sources sources) {
    this.sources = sources;
  }

  /** Returns the files that have been opened. */
  public List<Path> opened() {
    return opened;
  }

  @Override
  public boolean exists(Path file) {
    return sources.exists(file);
  }

  @Override
  public InputStream open(Path file) throws IOException {
    opened.add(file);
    return sources.open(file);
  }

  @Override
  public long size(Path file) throws IOException {
    return sources.size(file);
  }
}
