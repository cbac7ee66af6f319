package org.resfas.simulator;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The manual's program runs as it stands. */
class ManualTest {
  @Test
  void theBranchInjectsWhatItIsTold(@TempDir Path folder) throws Exception {
    String snippet =
        Files.readString(Path.of("../docs/library.md")).split("```java", -1)[1].split("```", -1)[0];
    Process program =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                Files.writeString(folder.resolve("Branches.java"), snippet).toString())
            .directory(Path.of("..").toFile())
            .redirectErrorStream(true)
            .start();
    String printed = new String(program.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(0, program.waitFor(), printed);
    double injected = Double.parseDouble(printed.replaceAll("(?s).*injected: (\\S+).*", "$1"));
    assertEquals(420 * 365 + 300 * (1800 - 365), injected, 1);
  }
}
