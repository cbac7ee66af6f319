package org.resfas.internal.runner.forecast;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.resfas.api.Status;
import org.resfas.internal.jobs.Bytes;
import org.resfas.internal.jobs.Ledger;
import org.resfas.internal.runner.solve.History;

/**
 * What became of one realization.
 *
 * @param values by curve and then by report step; none, unless it converged
 * @param warnings the first of each kind
 * @param resumed whether a checkpoint gave it
 * @param outdated whether earlier numerics made it
 */
public record Member(
    String status,
    String message,
    int iterations,
    double seconds,
    double[] values,
    List<String> warnings,
    boolean resumed,
    boolean outdated) {
  /** The status of a realization that could not be run. */
  public static final String BAD_INPUT = "BAD_INPUT";

  /** Ends the text of a result, since one checkpoint may hold those of several releases. */
  private static final String MARK = " [" + ForecastJob.NUMERICS + "]";

  /** Stands before each warning in that text. */
  private static final String WARNING = "\nwarning: ";

  /** Returns what a warning says of which well, without its time and its numbers. */
  public static String kindOf(String warning) {
    return warning.replaceFirst("( completion \\d.*)? at time .*", "");
  }

  /** Returns some warnings without those that repeat a kind. */
  public static List<String> firstOfEachKind(List<String> warnings) {
    Map<String, String> first = new LinkedHashMap<>();
    warnings.forEach(warning -> first.putIfAbsent(kindOf(warning), warning));
    return List.copyOf(first.values());
  }

  static Member of(History history, double seconds) {
    double[] values =
        history.curves().stream()
            .filter(curve -> history.converged())
            .flatMapToDouble(curve -> Arrays.stream(history.values(curve)))
            .toArray();
    return new Member(
        history.status().name(),
        history.message(),
        history.iterations(),
        seconds,
        values,
        firstOfEachKind(history.simulation().warnings()),
        false,
        false);
  }

  static Member refused(RuntimeException cause) {
    return new Member(
        BAD_INPUT,
        Objects.requireNonNullElse(cause.getMessage(), cause.toString()),
        0,
        0,
        new double[0],
        List.of(),
        false,
        false);
  }

  static Member decode(Ledger.Entry entry) {
    Bytes bytes = Bytes.decode(entry.result());
    double[] numbers = bytes.numbers();
    List<String> parts = List.of(bytes.text().replace(MARK, "").split(WARNING, -1));
    String[] words = parts.get(0).split(" ", 2);
    return new Member(
        words[0],
        words[1],
        (int) numbers[0],
        numbers[1],
        Arrays.copyOfRange(numbers, 2, numbers.length),
        parts.subList(1, parts.size()),
        entry.resumed(),
        !bytes.text().endsWith(MARK));
  }

  byte[] encode() {
    return new Bytes(
            DoubleStream.concat(DoubleStream.of(iterations, seconds), Arrays.stream(values))
                .toArray(),
            status
                + " "
                + message
                + warnings.stream().map(warning -> WARNING + warning).collect(Collectors.joining())
                + MARK)
        .encode();
  }

  /** Returns whether it reached the end of the schedule. */
  public boolean converged() {
    return status.equals(Status.CONVERGED.name());
  }
}
