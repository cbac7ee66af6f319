package org.resfas.ensemble;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** Tries a file's lock from another process. */
final class LockProbe {
  static final int FREE = 10;
  static final int HELD = 11;

  private LockProbe() {}

  static int run(Path file) {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    try {
      return new ProcessBuilder(
              java,
              "-cp",
              System.getProperty("java.class.path"),
              LockProbe.class.getName(),
              file.toString())
          .start()
          .waitFor();
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  public static void main(String[] args) throws IOException {
    try (FileChannel file = FileChannel.open(Path.of(args[0]), StandardOpenOption.WRITE)) {
      System.exit(file.tryLock() == null ? HELD : FREE);
    }
  }
}
