package org.resfas.internal.jobs;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What a checkpoint's results depend on.
 *
 * @param problem a {@link Fingerprint} of the model and the options
 * @param numerics the name of the method, in one word. Any change that moves results needs a new
 *     one
 * @param probes numbers that the method gives, which show a change that was not named
 * @param earlier the names of former methods whose files may be continued
 */
public record Provenance(String problem, String numerics, double[] probes, List<String> earlier) {
  /** Other processors round differently, and a solve may then take one step more. */
  private static final double AGREEMENT = 1e-3;

  public Provenance(String problem, String numerics, double[] probes) {
    this(problem, numerics, probes, List.of());
  }

  public Provenance(String problem, String numerics) {
    this(problem, numerics, new double[0]);
  }

  /** Returns the numerics and the probes as words. */
  String numericsLine() {
    return Arrays.stream(probes)
        .mapToObj(probe -> " " + probe)
        .collect(Collectors.joining("", numerics, ""));
  }

  /** Returns whether a file's {@link #numericsLine} tells of these numerics or earlier ones. */
  boolean agreesWith(String line) {
    String[] words = line.split(" ", -1);
    try {
      return (words[0].equals(numerics) || earlier.contains(words[0]))
          && words.length == 1 + probes.length
          && IntStream.range(0, probes.length)
              .allMatch(
                  k ->
                      Math.abs(Double.parseDouble(words[k + 1]) - probes[k])
                          <= AGREEMENT * Math.abs(probes[k]));
    } catch (NumberFormatException damaged) {
      return false;
    }
  }
}
