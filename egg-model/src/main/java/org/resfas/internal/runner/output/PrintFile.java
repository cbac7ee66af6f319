package org.resfas.internal.runner.output;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Locale;

/**
 * The PRT file. ERT takes a run for good only if its last counts of errors and bugs are 0.
 *
 * @param report empty if there was no run
 * @param errors refusals of the input, or why the run failed
 * @param bugs defects of resfas
 */
public record PrintFile(
    String heading, String report, List<String> warnings, List<String> errors, List<String> bugs) {
  /** Writes it. */
  public void writeTo(Writer out) throws IOException {
    out.write(heading + "\n\n");
    messages(out, "Warning", warnings);
    out.write(report.isEmpty() ? "" : report + "\n");
    messages(out, "Error", errors);
    messages(out, "Bug", bugs);
    out.write("Error summary:\n");
    count(out, "Warnings", warnings.size());
    count(out, "Errors", errors.size());
    count(out, "Bugs", bugs.size());
    count(out, "Problems", 0);
  }

  private static void messages(Writer out, String kind, List<String> messages) throws IOException {
    for (String message : messages) {
      out.write(kind + ": " + message + "\n\n");
    }
  }

  private static void count(Writer out, String kind, int count) throws IOException {
    out.write(String.format(Locale.ROOT, "%-18s%d\n", kind, count));
  }
}
