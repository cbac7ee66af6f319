package org.resfas.internal.realizations;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.resfas.api.Result;
import org.resfas.internal.jobs.Bytes;

/**
 * What became of one realization.
 *
 * @param outflow the sum of the boundary fluxes that leave
 * @param pressures none, unless it converged
 */
public record Outcome(
    String status,
    String message,
    int iterations,
    double seconds,
    double outflow,
    double[] pressures) {
  private static final int FIGURES = 3;

  static Outcome of(Result result, double seconds) {
    boolean good = result.converged();
    return new Outcome(
        result.status().name(),
        result.message(),
        result.iterations(),
        seconds,
        good ? Arrays.stream(result.boundaryFluxes()).filter(flux -> flux > 0).sum() : Double.NaN,
        good ? result.pressures() : new double[0]);
  }

  public static Outcome refused(RuntimeException cause) {
    String message = Objects.requireNonNullElse(cause.getMessage(), cause.toString());
    return new Outcome("BAD_INPUT", message, 0, 0, Double.NaN, new double[0]);
  }

  public static Outcome decode(byte[] encoded) {
    Bytes bytes = Bytes.decode(encoded);
    double[] n = bytes.numbers();
    String[] words = bytes.text().split(" ", 2);
    return new Outcome(
        words[0], words[1], (int) n[0], n[1], n[2], Arrays.copyOfRange(n, FIGURES, n.length));
  }

  byte[] encode() {
    DoubleStream figures = DoubleStream.of(iterations, seconds, outflow);
    double[] numbers = DoubleStream.concat(figures, Arrays.stream(pressures)).toArray();
    return new Bytes(numbers, status + " " + message).encode();
  }
}
