package org.resfas.internal.dense;

import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** Looks for the system's LAPACK, since the binding's C code prints an error if it finds none. */
final class NativeLibrary {
  private static final String KEY = "dev.ludovic.netlib.lapack.nativeLib";

  private NativeLibrary() {}

  /** Throws if the library that the binding would open is absent. On macOS it is built in. */
  static void require() throws IOException {
    String system = System.getProperty("os.name", "");
    String usual = system.startsWith("Windows") ? "libopenblas.dll" : "liblapack.so.3";
    String name = System.getProperty(KEY + "Path", System.getProperty(KEY, usual));
    if (!system.startsWith("Mac") && !isOnLibraryPath(name) && !isInLinkerCache(name)) {
      throw new FileNotFoundException(name + " is not installed");
    }
  }

  private static boolean isOnLibraryPath(String name) {
    return Pattern.compile(File.pathSeparator)
        .splitAsStream(System.getProperty("java.library.path", ""))
        .anyMatch(folder -> Files.exists(Path.of(folder).resolve(name)));
  }

  private static boolean isInLinkerCache(String name) throws IOException {
    Path cache = Path.of("/etc/ld.so.cache");
    return Files.isReadable(cache)
        && Files.readString(cache, StandardCharsets.ISO_8859_1).contains(name + "\0");
  }
}
