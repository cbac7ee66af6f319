package org.resfas.internal.dense;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.resfas.internal.Plain.assertClose;
import static org.resfas.internal.Plain.dense;
import static org.resfas.internal.Plain.identity;
import static org.resfas.internal.Plain.times;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.resfas.internal.Samples;
import org.resfas.internal.graph.Partition;
import org.resfas.internal.level.Assembly;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.spectral.Coarsening;
import org.resfas.internal.spectral.CoarseningOptions;

/** The back end is chosen once per JVM, so each case starts its own. */
class DenseBackendTest {
  private static final List<String> JAVA_ROUTINES = List.of("Dsyevr", "Dgesdd", "Dpotrf", "Dpotri");

  @TempDir Path folder;

  /** Uses every LAPACK routine and ojAlgo, and then saves what it knows of the back end. */
  static final class Workload {
    private Workload() {}

    public static void main(String[] arguments) throws IOException {
      Team team = Team.serial();
      Coarsening.hierarchy(
          team, Samples.cube(1, 8, 2), CoarseningOptions.paper(8, 3, 3), 3, level -> false);
      Coarsening.of(
          team, Samples.star(450), Partition.of(new int[451]), CoarseningOptions.paper(8, 2, 1));
      double[][] a = dense(Assembly.laplacian(team, Samples.cube(1, 6, 2)));
      double[][] inverse = dense(Assembly.laplacian(team, Samples.cube(1, 6, 2)));
      PositiveDefinite.invert(inverse);
      assertClose(identity(a.length), times(a, inverse), 1e-9);
      assertEquals(3, Eigenpairs.largest(new double[][] {{2, 1}, {1, 2}}, 1).values()[0], 1e-12);

      Path maps = Path.of("/proc/self/maps");
      Files.writeString(Path.of("maps"), Files.exists(maps) ? Files.readString(maps) : "");
      Files.writeString(Path.of("name"), DenseBackend.name());
    }
  }

  @Test
  void openBlasDoesTheWorkWhereItIsInstalled() throws Exception {
    assumeTrue(openBlasIsTheSystemsLapack(), "OpenBLAS is not the system's LAPACK");
    run();
    assertEquals("native", read("name"));
    assertTrue(read("maps").contains("libopenblas"));
    assertEquals(List.of(), javaRoutinesLoaded());
    assertEquals(
        List.of("Dense linear algebra: the system's native LAPACK"), read("log").lines().toList());
  }

  /** Either the library is missing, or there is no binding for the platform. */
  @ParameterizedTest
  @ValueSource(
      strings = {"-Ddev.ludovic.netlib.lapack.nativeLib=libabsent.so", "-Dos.arch=unknown"})
  void pureJavaTakesOverAndOneLineSaysWhy(String obstacle) throws Exception {
    run(obstacle);
    assertEquals("java", read("name"));
    assertEquals(JAVA_ROUTINES, javaRoutinesLoaded());
    assertEquals(1, read("log").lines().count());
    assertTrue(read("log").contains("no native LAPACK could be loaded"), read("log"));
  }

  private void run(String... flags) throws Exception {
    Files.write(
        folder.resolve("log4j2.properties"),
        List.of(
            "appender.file.type = File",
            "appender.file.name = file",
            "appender.file.fileName = log",
            "appender.file.layout.type = PatternLayout",
            "rootLogger.level = info",
            "rootLogger.appenderRef.file.ref = file"));
    List<String> command =
        new ArrayList<>(
            List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
    command.addAll(List.of(flags));
    command.addAll(
        List.of(
            "--enable-native-access=ALL-UNNAMED",
            "-XX:TieredStopAtLevel=1",
            // ojAlgo has been known to print a notice on machines that it has no profile for.
            "-XX:ActiveProcessorCount=7",
            "-Xlog:class+load:file=classes",
            "-Dlog4j2.configurationFile=log4j2.properties",
            "-cp",
            System.getProperty("java.class.path"),
            Workload.class.getName()));
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("output").toFile());
    // The JVM would announce these.
    builder.environment().keySet().removeIf(name -> name.matches(".*JAVA.*_OPTIONS"));
    int status = builder.start().waitFor();
    assertEquals("", read("output"));
    assertEquals(0, status);
  }

  private List<String> javaRoutinesLoaded() throws IOException {
    String classes = read("classes");
    return JAVA_ROUTINES.stream()
        .filter(name -> classes.contains("org.netlib.lapack." + name + " "))
        .toList();
  }

  private String read(String file) throws IOException {
    return Files.readString(folder.resolve(file));
  }

  private static boolean openBlasIsTheSystemsLapack() throws IOException {
    for (String folder : List.of("lib/x86_64-linux-gnu", "lib/aarch64-linux-gnu", "lib64", "lib")) {
      Path library = Path.of("/usr", folder, "liblapack.so.3");
      if (Files.exists(library)) {
        return library.toRealPath().toString().contains("openblas");
      }
    }
    return false;
  }
}
