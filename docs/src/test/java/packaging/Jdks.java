package packaging;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Finds installed JDKs: the running one, those in the property resfas.jdks, and the usual places.
 */
final class Jdks {
  private Jdks() {}

  /** Returns the {@code java} of a feature release. */
  static Optional<Path> java(int release) {
    Stream<String> named =
        Stream.concat(
            Stream.of(
                System.getProperty("java.home"),
                System.getenv().getOrDefault("JAVA_HOME_" + release + "_X64", "")),
            Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getProperty("resfas.jdks", "")));
    String home = System.getProperty("user.home");
    Stream<Path> found =
        Stream.of(
                "/usr/lib/jvm",
                "/opt/java",
                "/Library/Java/JavaVirtualMachines",
                home + "/.sdkman/candidates/java",
                home + "/.jdks")
            .map(folder -> new File(folder).listFiles())
            .filter(Objects::nonNull)
            .flatMap(Arrays::stream)
            .flatMap(
                folder -> Stream.of(folder.toPath(), folder.toPath().resolve("Contents/Home")));
    return Stream.concat(named.map(Path::of), found)
        .filter(jdk -> isRelease(jdk, release))
        .map(jdk -> jdk.resolve("bin/java"))
        .findFirst();
  }

  private static boolean isRelease(Path jdk, int release) {
    Path file = jdk.resolve("release");
    try {
      return Files.isRegularFile(file)
          && Pattern.compile("JAVA_VERSION=\"" + release + "\\D")
              .matcher(Files.readString(file))
              .find();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
