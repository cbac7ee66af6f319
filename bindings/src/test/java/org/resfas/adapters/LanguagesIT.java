package org.resfas.adapters;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs each binding's own tests and example, on the built jars. One is skipped where its language
 * is missing, unless -Dresfas.languages=required.
 */
class LanguagesIT {
  private static final String RATE = "flow rate: 1.718";

  @TempDir Path folder;
  private final Map<String, String> environment =
      new HashMap<>(
          Map.of("JAVA_HOME", System.getProperty("java.home"), "PYTHONDONTWRITEBYTECODE", "1"));

  @Test
  void octave() throws Exception {
    require(works("octave", "--version"), "Octave");
    for (String test : List.of("test_resfas.m", "test_mrst.m", "test_host.m")) {
      assertPrints(
          "passed",
          "octave",
          "--norc",
          "--no-history",
          "--path",
          here("octave"),
          here("octave/test/" + test));
    }
    environment.put("RESFAS_JAR", jar("all"));
    assertPrints(
        "the producer gives 1.00000",
        "octave",
        "--norc",
        "--no-history",
        "--path",
        here("octave"),
        here("octave/example.m"));
  }

  @Test
  void pythonFromItsWheel() throws Exception {
    String python =
        Stream.of("python3", "/usr/bin/python3")
            .filter(
                name ->
                    works(
                        name,
                        "-c",
                        "import jpype, scipy, pandas, matplotlib, setuptools, wheel, pip"))
            .findFirst()
            .orElse("");
    require(
        !python.isEmpty(),
        "Python with JPype, SciPy, pandas, Matplotlib, pip, setuptools and wheel");
    // The build of a wheel writes beside its source, so that is a copy within a likeness of the
    // checkout.
    Files.createDirectories(folder.resolve("checkout/bindings"));
    for (String name :
        List.of("deck", "simulator", "egg-model", "distribution", "docs", "resfas", "README.md")) {
      Files.createSymbolicLink(folder.resolve("checkout/" + name), Path.of(here("../" + name)));
    }
    String source = "checkout/bindings/python";
    run("cp", "-r", here("python"), source);
    environment.put("RESFAS_JAR", jar("lean"));
    run(
        python,
        "-m",
        "pip",
        "wheel",
        "--no-deps",
        "--no-index",
        "--no-build-isolation",
        "./" + source);
    environment.remove("RESFAS_JAR");
    run(
        python,
        "-m",
        "pip",
        "install",
        "--no-deps",
        "--no-index",
        "--find-links=.",
        "--target=installed",
        "resfas");
    environment.put("PYTHONPATH", "installed");
    assertPrints("OK", python, "-m", "unittest", "discover", source + "/tests");
    // The jar's name has the version of the pom.
    String version = run(python, "-c", "import resfas; print(resfas.__version__)").strip();
    assertTrue(jar("lean").endsWith("fas-impl-" + version + "-lean.jar"), version);
    run("cp", source + "/example.py", ".");
    assertPrints(RATE, python, "example.py");
  }

  @Test
  void c() throws Exception {
    require(works("cc", "--version") && works("make", "--version"), "a C compiler and make");
    require(
        works("localedef", "-i", "de_DE", "-f", "UTF-8", "./de_DE.UTF-8"), "German locale data");
    make("example_c", "test", "guest", "faults", "processes", "limits");
    assertPrints(RATE, "./example_c");
    assertPrints("passed", "env", "LOCPATH=" + folder, "LC_ALL=de_DE.UTF-8", "./guest");
    assertPrints("passed", "./faults");
    assertPrints(
        "passed",
        "env",
        "LD_PRELOAD=" + environment.get("JAVA_HOME") + "/lib/libjsig.so",
        "./faults");
    assertPrints("passed", "./processes");
    assertPrints("passed", "./limits");
    String installed = install();
    run(
        "sh",
        "-c",
        "cc \"$0\" $(PKG_CONFIG_PATH=\"$1/lib/pkgconfig\" pkg-config --define-prefix --cflags --libs resfas)",
        here("c/examples/example.c"),
        installed);
    // A package for run time has only the file that the soname names.
    Files.delete(Path.of(installed, "lib/libresfas.so"));
    assertPrints(RATE, "env", "LD_LIBRARY_PATH=" + installed + "/lib", "./a.out");
    assertCmakeBuilds("C", installed);
    // The JVM's own checks print a warning for each misuse of JNI.
    environment.put("RESFAS_JAVA_OPTIONS", "-Xmx200m -Xcheck:jni");
    assertEquals("passed", run("./test").strip());
    assertFailsToStart("RESFAS_JAVA_OPTIONS", "-Xmx1k", "did not start");
    assertFailsToStart("RESFAS_JAVA_OPTIONS", "-nonsense", "did not start");
    environment.remove("RESFAS_JAVA_OPTIONS");
    assertFailsToStart("RESFAS_JAR", here("pom.xml"), "is no jar of resfas");
    assertFailsToStart("JAVA_HOME", folder.toString(), "set JAVA_HOME");
    assertFailsToStart("RESFAS_JAR", "absent.jar", "cannot read the jar");
  }

  @Test
  void fortran() throws Exception {
    require(works("gfortran", "--version") && works("make", "--version"), "gfortran and make");
    make("example_fortran");
    String printed = run("./example_fortran");
    assertTrue(printed.matches("(?s)largest x: 125250.0 .*converged: .*" + RATE + ".*"), printed);
    assertCmakeBuilds("Fortran", install());
  }

  @Test
  void opmFlow() throws Exception {
    require(
        works("make", "-C", here("opm"), "fit") && hasHostTools(),
        "OPM Flow with its headers, a C++ compiler, MPI, make and Python");
    run("make", "-C", here("opm"), "-j2", "BUILD=" + folder, "CXXFLAGS=-O2 -Wall -Wextra -Werror");
    assertPrints("OK", "env", "BUILD=" + folder, "python3", here("opm/test/test_flow.py"));
  }

  @Test
  void petsc() throws Exception {
    require(
        works("pkg-config", "PETSc") && hasHostTools(),
        "PETSc with its headers, a C++ compiler, MPI, make and Python");
    String flags = "CFLAGS=-O2 -Wall -Wextra -Werror";
    run("make", "-C", here("petsc"), "BUILD=" + folder, flags, "all", folder + "/host");
    assertPrints("OK", "env", "BUILD=" + folder, "python3", here("petsc/test/test_petsc.py"));
  }

  private boolean hasHostTools() {
    return Stream.of("c++", "mpirun", "make", "python3").allMatch(tool -> works(tool, "--version"));
  }

  /** Returns the installed tree, which lies elsewhere than its prefix says. */
  private String install() throws Exception {
    require(works("cmake", "--version") && works("pkg-config", "--version"), "CMake or pkg-config");
    run("make", "-C", here("c"), "BUILD=" + folder, "DESTDIR=" + folder, "PREFIX=/opt", "install");
    return folder + "/opt";
  }

  private void assertCmakeBuilds(String language, String installed) throws Exception {
    run(
        "cmake",
        "-S" + here("c/test"),
        "-Bcmake",
        "-DLANGUAGE=" + language,
        "-DCMAKE_PREFIX_PATH=" + installed);
    run("cmake", "--build", "cmake");
    assertPrints(RATE, "cmake/example");
  }

  private void assertFailsToStart(String variable, String value, String words) throws Exception {
    environment.put(variable, value);
    assertPrints("passed", "./test", words);
  }

  private void make(String... programs) throws Exception {
    List<String> command =
        new ArrayList<>(
            List.of(
                "make",
                "-C",
                here("c"),
                "BUILD=" + folder,
                "CFLAGS=-O2 -Wall -Wextra -Werror",
                "all"));
    Arrays.stream(programs).forEach(program -> command.add(folder + "/" + program));
    run(command.toArray(String[]::new));
  }

  private static void require(boolean present, String what) {
    assertTrue(
        present || !"required".equals(System.getProperty("resfas.languages")),
        what + " is missing");
    assumeTrue(present, what + " is missing");
  }

  private void assertPrints(String words, String... command) throws Exception {
    String printed = run(command);
    assertTrue(printed.contains(words), printed);
  }

  private boolean works(String... command) {
    try {
      return status(command) == 0;
    } catch (IOException | InterruptedException e) {
      return false;
    }
  }

  private String run(String... command) throws Exception {
    int status = status(command);
    String printed = Files.readString(folder.resolve("printed"));
    assertEquals(0, status, printed);
    return printed;
  }

  private int status(String... command) throws IOException, InterruptedException {
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("printed").toFile());
    builder.environment().keySet().removeIf(name -> name.matches("RESFAS_.*|.*JAVA.*_OPTIONS"));
    builder.environment().putAll(environment);
    Process process = builder.start();
    return process.waitFor(5, TimeUnit.MINUTES)
        ? process.exitValue()
        : process.destroyForcibly().waitFor();
  }

  private static String here(String path) {
    return Path.of(path).toAbsolutePath().toString();
  }

  private static String jar(String classifier) throws IOException {
    try (Stream<Path> files = Files.list(Path.of(here("../fas-impl/target")))) {
      return files
          .map(Path::toString)
          .filter(name -> name.endsWith("-" + classifier + ".jar"))
          .findAny()
          .orElseThrow();
    }
  }
}
