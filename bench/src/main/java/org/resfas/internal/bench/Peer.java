package org.resfas.internal.bench;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Times PETSc with hypre and this build, by the script in a folder of shared material. */
record Peer(Path shared) {
  /** The JSON that the script printed. */
  record Turn(String json) {
    double number(String key) {
      return find(key, "");
    }

    double setUpSeconds(String side) {
      return find(side, "\\[");
    }

    double solveSeconds(String side) {
      return find(side, "\\[[^,]+, *");
    }

    private double find(String key, String before) {
      Matcher match = Pattern.compile('"' + key + "\": *" + before + "([-+.\\deE]+)").matcher(json);
      if (!match.find()) {
        throw new IllegalStateException("the peer did not report " + key + ", but " + json);
      }
      return Double.parseDouble(match.group(1));
    }
  }

  /** Runs the peer, then resfas in a warm JVM, and then resfas in a new one. */
  Turn versus(String name, double alpha) throws IOException, InterruptedException {
    String script = shared.resolve("peer/versus").toString();
    List<String> command = List.of(script, System.getProperty("java.class.path"), name, "" + alpha);
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT);
    // The script takes Java from the path, which need not be that of JAVA_HOME.
    String java = Path.of(System.getProperty("java.home"), "bin").toString();
    builder.environment().merge("PATH", java, (path, first) -> first + File.pathSeparator + path);
    Process process = builder.start();
    String json = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.waitFor() != 0) {
      throw new IllegalStateException(script + " failed on " + name + " at alpha " + alpha);
    }
    return new Turn(json);
  }
}
