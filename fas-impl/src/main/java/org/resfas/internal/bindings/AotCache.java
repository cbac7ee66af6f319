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
      fail("the only command is: java -jar " + jar + " aot");
    } else if (Runtime.version().feature() < FIRST_JAVA) {
      fail("an AOT cache needs Java " + FIRST_JAVA + " or later, but this is " + Runtime.version());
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
            .redirectErrorStream(true)
            .start();
    byte[] printed = training.getInputStream().readAllBytes();
    if (training.waitFor() != 0 || !Files.exists(unfinished)) {
      System.err.writeBytes(printed);
      Files.deleteIfExists(unfinished);
      fail("Java could not write " + cache);
    }
    Files.move(unfinished, cache, StandardCopyOption.REPLACE_EXISTING);
    System.out.println("Wrote " + cache);
  }

  private static void fail(String message) {
    System.err.println("error: " + message);
    System.exit(2);
  }
}
