package org.resfas.internal.runner.optimize;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.resfas.api.Status;
import org.resfas.internal.jobs.Bytes;

/**
 * What became of a trial.
 *
 * @param value the net present value; NaN unless it converged
 * @param byUnknown the gradient, if that was asked for. Under the deck's own controls, the highest
 *     value that was reported of what each unknown limits
 * @param steps the ends of its time steps, under the deck's own controls
 * @param news why it failed, or else its warnings
 */
public record Valuation(
    String status, double value, double[] byUnknown, double[] steps, List<String> news) {
  static Valuation failed(String status, RuntimeException cause) {
    return new Valuation(
        status,
        Double.NaN,
        new double[0],
        new double[0],
        List.of(String.valueOf(cause.getMessage())));
  }

  static Valuation decode(byte[] result) {
    Bytes bytes = Bytes.decode(result);
    double[] numbers = bytes.numbers();
    int split = 2 + (int) numbers[1];
    String[] words = bytes.text().split(" ", 2);
    return new Valuation(
        words[0],
        numbers[0],
        Arrays.copyOfRange(numbers, 2, split),
        Arrays.copyOfRange(numbers, split, numbers.length),
        words[1].lines().toList());
  }

  byte[] encode() {
    double[] numbers =
        Stream.of(new double[] {value, byUnknown.length}, byUnknown, steps)
            .flatMapToDouble(DoubleStream::of)
            .toArray();
    return new Bytes(numbers, status + " " + String.join("\n", news)).encode();
  }

  /** Returns whether it has a value. */
  public boolean converged() {
    return status.equals(Status.CONVERGED.name());
  }

  /** Returns why it has none. */
  public String failure() {
    return status + ": " + String.join(" ", news);
  }
}
