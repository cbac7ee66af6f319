package org.resfas.internal.runner.output;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.resfas.internal.Decks;
import org.resfas.internal.input.InputException;

class AtomicFilesTest {
  @TempDir Path folder;

  private List<String> names() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(file -> file.getFileName().toString()).sorted().toList();
    }
  }

  @Test
  void failureLeavesTheOldFilesAndNothingElse() throws IOException {
    Path good = Files.writeString(folder.resolve("a.csv"), "good");
    try (AtomicFiles files = new AtomicFiles()) {
      files.writeText(good, out -> out.write("new"));
      InputException failure =
          assertThrows(
              InputException.class,
              () ->
                  files.write(
                      folder.resolve("b.csv"),
                      out -> {
                        out.write(new byte[1 << 20]);
                        throw new IOException("No space left on device");
                      }));
      Decks.assertMentions(failure.getMessage(), "b.csv", "No space left");
    }
    assertEquals("good", Files.readString(good));
    assertEquals(List.of("a.csv"), names());
  }

  @Test
  void commitReplaces() throws IOException {
    Path old = Files.writeString(folder.resolve("a.csv"), "old");
    try (AtomicFiles files = new AtomicFiles()) {
      files.writeText(old, out -> out.write("new"));
      files.commit();
    }
    assertEquals("new", Files.readString(old));
    assertEquals(List.of("a.csv"), names());
  }
}
