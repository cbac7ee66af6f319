package packaging;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.reflect.Method;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.jar.JarFile;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.core.LoggerContext;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.resfas.api.LinearProvider;
import org.resfas.api.MultigridProvider;
import org.resfas.api.SolverProvider;
import org.resfas.internal.kernels.Kernels;

/** The built jars, in a JVM that has nothing else. The plugin must solve, and print nothing. */
@ParameterizedClass(name = "Java {0}")
@MethodSource("releases")
class PluginIT {
  private static final Path API = jar("fas-api", "");
  private static final Path PLUGIN = jar("fas-impl", "-plugin");
  private static final Path ALL = jar("fas-impl", "-all");
  private static final Path LOG4J_API = jarOf(LogManager.class);
  private static final Path LOG4J_CORE = jarOf(LoggerContext.class);
  private static final String PROBE = Probe.class.getName();
  private static final List<String> UNNAMED = List.of("solved in null");
  private static final List<String> NAMED = List.of("solved in host");

  @TempDir static Path host;
  @Parameter int release;

  static IntStream releases() {
    return IntStream.of(17, 25, Runtime.version().feature()).distinct();
  }

  @BeforeAll
  static void compileTheHostAgainstTheApiAlone() throws IOException {
    Path module =
        Files.writeString(
            host.resolve("module-info.java"), "module host { requires org.resfas.api; }");
    assertEquals(
        0,
        ToolProvider.findFirst("javac")
            .orElseThrow()
            .run(
                System.out,
                System.err,
                "--release",
                "17",
                "-p",
                path(API),
                "-d",
                path(host),
                path(module),
                "src/test/java/packaging/Probe.java"));
  }

  @Test
  void onTheClassPath() throws Exception {
    assertEquals(UNNAMED, java("ALL-UNNAMED", "-cp", path(host, API, PLUGIN), PROBE));
  }

  @Test
  void onTheModulePath() throws Exception {
    assertEquals(
        NAMED, java("org.resfas.plugin", "-p", path(host, API, PLUGIN), "-m", "host/" + PROBE));
  }

  @Test
  void inChildClassLoaders() throws Exception {
    assertEquals(UNNAMED, java("ALL-UNNAMED", "-cp", path(host, API), PROBE, path(PLUGIN)));
  }

  @Test
  void asOneJar() throws Exception {
    assertEquals(UNNAMED, java("ALL-UNNAMED", "-cp", path(host, ALL), PROBE));
    assertEquals(NAMED, java("org.resfas.api", "-p", path(host, ALL), "-m", "host/" + PROBE));
  }

  @Test
  void withNoNativeLibraryAndALog4jThatHasNoProvider() throws Exception {
    assertEquals(
        UNNAMED,
        java(
            "ALL-UNNAMED",
            "-Ddev.ludovic.netlib.lapack.nativeLib=libabsent.so",
            "-Dprobe.blas=java",
            "-cp",
            path(host, API, PLUGIN, LOG4J_API),
            PROBE));
  }

  @Test
  void withTheHostsOwnLog4j() throws Exception {
    List<String> lines =
        java(
            "org.resfas.plugin",
            "-Dlog4j2.level=info",
            "-p",
            path(host, API, PLUGIN, LOG4J_API, LOG4J_CORE),
            "--add-modules",
            "org.apache.logging.log4j",
            "-m",
            "host/" + PROBE);
    assertEquals(2, lines.size(), lines.toString());
    assertTrue(lines.get(0).contains("Dense linear algebra"), lines.get(0));
  }

  @Test
  void withAProviderThatTheHostsSettingsName(@TempDir Path settings) throws Exception {
    Files.write(
        settings.resolve("log4j2.component.properties"),
        List.of("log4j.provider = org.apache.logging.log4j.simple.internal.SimpleProvider"));
    Files.writeString(
        settings.resolve("log4j2.simplelog.properties"),
        "org.apache.logging.log4j.simplelog.level = INFO");
    List<String> lines = java("ALL-UNNAMED", "-cp", path(host, ALL, LOG4J_API, settings), PROBE);
    assertEquals(2, lines.size(), lines.toString());
    assertTrue(lines.get(0).contains("Dense linear algebra"), lines.get(0));
  }

  @Test
  void eachVectorKernelGivesTheBitsOfItsScalarTwin() throws Exception {
    List<String> lines =
        java(
            "ALL-UNNAMED",
            "-XX:TieredStopAtLevel=4",
            "--add-modules=jdk.incubator.vector",
            "-cp",
            path(jarOf(KernelTwins.class), ALL),
            KernelTwins.class.getName());
    assumeFalse(lines.contains("the processor has no 256-bit vectors"));
    assertEquals(
        Arrays.stream(Kernels.class.getMethods())
            .filter(method -> method.getParameterCount() > 0)
            .map(Method::getName)
            .collect(Collectors.toSet()),
        lines.stream().filter(line -> !line.contains("incubator")).collect(Collectors.toSet()));
  }

  /** JNI binds the two foreign packages by name, so they cannot be moved. */
  @Test
  void thePluginClaimsNoForeignNamesButThoseOfLapack() {
    ModuleDescriptor module =
        ModuleFinder.of(PLUGIN).find("org.resfas.plugin").orElseThrow().descriptor();
    assertEquals(
        List.of(),
        module.packages().stream()
            .filter(
                name ->
                    !name.matches(
                        "org\\.resfas\\.(internal|upscaling).*|dev\\.ludovic\\.netlib\\.lapack|org\\.netlib\\.util"))
            .toList());
    assertEquals(
        Set.of(
            SolverProvider.class.getName(),
            MultigridProvider.class.getName(),
            LinearProvider.class.getName()),
        module.provides().stream()
            .map(ModuleDescriptor.Provides::service)
            .collect(Collectors.toSet()));
  }

  /**
   * Each row is a package that a jar may bundle, and a line of the licence that must come with it.
   */
  @ParameterizedTest
  @CsvSource({
    "/matrix/DenseMatrix, GNU LESSER GENERAL PUBLIC LICENSE",
    "ojalgo/, Optimatika",
    "dev/ludovic/, Ludovic Henry",
    "netlib/lapack/Dgesv, University of Tennessee",
    "org/jline/, the original author(s)",
    "me/tongfei/, Tongfei Chen",
    "org/resfas/, TERMS AND CONDITIONS FOR USE"
  })
  void jarsCarryTheLicencesOfWhatTheyBundleAndNoOthers(String part, String line)
      throws IOException {
    for (Path file :
        List.of(PLUGIN, ALL, jar("fas-impl", "-lean"), Path.of("../egg-model/target/resfas.jar"))) {
      try (JarFile jar = new JarFile(file.toFile())) {
        StringBuilder texts = new StringBuilder();
        for (var entry :
            jar.stream()
                .filter(e -> e.getName().matches("META-INF/(LICENSE|licenses/.+)"))
                .toList()) {
          texts.append(
              new String(jar.getInputStream(entry).readAllBytes(), StandardCharsets.UTF_8));
        }
        boolean bundled = jar.stream().anyMatch(entry -> entry.getName().contains(part));
        assertEquals(bundled, texts.toString().contains(line), file.toString());
        assertFalse(bundled && file.toString().contains("lean") && !part.equals("org/resfas/"));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"fas-api, Grid", "coarsening, Coarsening", "fas-impl, FasProvider"})
  void sourcesAndJavadocAreBuilt(String module, String type) throws IOException {
    try (JarFile sources = new JarFile(jar(module, "-sources").toFile());
        JarFile javadoc = new JarFile(jar(module, "-javadoc").toFile())) {
      assertTrue(
          sources.stream().anyMatch(entry -> entry.getName().endsWith("/" + type + ".java")));
      assertTrue(
          javadoc.stream().anyMatch(entry -> entry.getName().endsWith("/" + type + ".html")));
    }
  }

  /** Returns all that a JVM printed, on either stream. */
  private List<String> java(String nativeModule, String... arguments) throws Exception {
    Optional<Path> java = Jdks.java(release);
    assumeTrue(java.isPresent(), "Java " + release + " was not found; name it in -Dresfas.jdks");
    List<String> command =
        new ArrayList<>(
            List.of(
                path(java.orElseThrow()),
                "-XX:TieredStopAtLevel=1",
                "--enable-native-access=" + nativeModule));
    command.addAll(List.of(arguments));
    Path output = host.resolve("output");
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(output.toFile());
    // The JVM would announce these.
    builder.environment().keySet().removeIf(name -> name.matches(".*JAVA.*_OPTIONS"));
    int status = builder.start().waitFor();
    assertEquals(0, status, Files.readString(output));
    return Files.readAllLines(output);
  }

  private static String path(Path... entries) {
    return Arrays.stream(entries)
        .map(Path::toString)
        .collect(Collectors.joining(File.pathSeparator));
  }

  private static Path jar(String module, String classifier) {
    return Path.of(
        "..",
        module,
        "target",
        module + "-" + System.getProperty("resfas.version") + classifier + ".jar");
  }

  private static Path jarOf(Class<?> type) {
    try {
      return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }
}
