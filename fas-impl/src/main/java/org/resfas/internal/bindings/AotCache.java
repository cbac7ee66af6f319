package org.resfas.internal.bindings;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/**
 * The command {@code java -jar JAR aot}. It writes {@code JAR.VERSION.aot}, a cache of loaded
 * classes and JIT profiles for this version of Java, which Python and C look for.
 */
public final class AotCache {
  private static final int FIRST_JAVA = 25;

  private AotCache() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    Path jar = Path.of(System.getProperty("java.class.path")).toRealPath();
    if (arguments.length != 1 || !arguments[0].equals("aot")) {
      throw failure("the only command is: java -jar " + jar + " aot");
    } else if (Runtime.version().feature() < FIRST_JAVA) {
      throw failure(
          "an AOT cache needs Java " + FIRST_JAVA + " or later, but this is " + Runtime.version());
    }
    Path cache = Path.of(jar + "." + System.getProperty("java.version") + ".aot");
    Path unfinished = Path.of(cache + "." + ProcessHandle.current().pid());
    Process training =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                // A cache serves only a JVM that agrees in these two, as the bindings' does.
                "-XX:MaxRAMPercentage=60",
                "--enable-native-access=ALL-UNNAMED",
                "-XX:AOTCacheOutput=" + unfinished,
                "-cp",
                jar.toString(),
                Training.class.getName())
            .inheritIO()
            .start();
    if (training.waitFor() != 0 || !Files.exists(unfinished)) {
      Files.deleteIfExists(unfinished);
      throw failure("Java could not write " + cache);
    }
    Files.move(unfinished, cache, StandardCopyOption.REPLACE_EXISTING);
  }

  /** The JVM prints it as one line, and exits with status 1. */
  private static IllegalStateException failure(String message) {
    IllegalStateException failure = new IllegalStateException(message);
    failure.setStackTrace(new StackTraceElement[0]);
    return failure;
  }
}
