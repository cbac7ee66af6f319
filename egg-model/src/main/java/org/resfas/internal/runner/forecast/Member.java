package org.resfas.internal.runner.forecast;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.resfas.api.Status;
import org.resfas.internal.jobs.Bytes;
import org.resfas.internal.jobs.Ledger;
import org.resfas.internal.runner.simulate.History;

/**
 * What became of one realization.
 *
 * @param values by curve and then by report step; none, unless it converged
 * @param resumed whether a checkpoint gave it
 */
public record Member(
    String status,
    String message,
    int iterations,
    double seconds,
    double[] values,
    boolean resumed) {
  /** The status of a realization that could not be run. */
  public static final String BAD_INPUT = "BAD_INPUT";

  static Member of(History history, double seconds) {
    double[] values =
        history.curves().stream()
            .filter(curve -> history.converged())
            .flatMapToDouble(curve -> history.reports().stream().mapToDouble(curve::at))
            .toArray();
    return new Member(
        history.status().name(), history.message(), history.iterations(), seconds, values, false);
  }

  static Member refused(RuntimeException cause) {
    return new Member(
        BAD_INPUT,
        Objects.requireNonNullElse(cause.getMessage(), cause.toString()),
        0,
        0,
        new double[0],
        false);
  }

  static Member decode(Ledger.Entry entry) {
    Bytes bytes = Bytes.decode(entry.result());
    double[] numbers = bytes.numbers();
    String[] words = bytes.text().split(" ", 2);
    return new Member(
        words[0],
        words[1],
        (int) numbers[0],
        numbers[1],
        Arrays.copyOfRange(numbers, 2, numbers.length),
        entry.resumed());
  }

  byte[] encode() {
    return new Bytes(
            DoubleStream.concat(DoubleStream.of(iterations, seconds), Arrays.stream(values))
                .toArray(),
            status + " " + message)
        .encode();
  }

  /** Returns whether it reached the end of the schedule. */
  public boolean converged() {
    return status.equals(Status.CONVERGED.name());
  }
}
