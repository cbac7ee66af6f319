package org.resfas.internal.montecarlo;

import org.resfas.internal.jobs.Bytes;
import org.resfas.internal.sampling.Sampler;

/**
 * What some samples of one level came to.
 *
 * @param terms of the level's term in the telescoping sum: its value less the next coarser one
 * @param firstFailure the reason for the first sample that failed; empty if none did
 */
public record Tally(
    Moments terms, Moments values, long failures, double seconds, String firstFailure) {
  static final Tally NONE = new Tally(Moments.NONE, Moments.NONE, 0, 0, "");

  static Tally of(Sampler.Sample sample, double seconds) {
    Moments term = Moments.NONE.plus(sample.value() - sample.coarser());
    return new Tally(term, Moments.NONE.plus(sample.value()), 0, seconds, "");
  }

  static Tally failure(String reason, double seconds) {
    return new Tally(Moments.NONE, Moments.NONE, 1, seconds, reason);
  }

  static Tally decode(byte[] encoded) {
    Bytes bytes = Bytes.decode(encoded);
    double[] n = bytes.numbers();
    Moments terms = new Moments((long) n[0], n[1], n[2]);
    return new Tally(
        terms, new Moments(terms.count(), n[3], n[4]), (long) n[5], n[6], bytes.text());
  }

  byte[] encode() {
    double[] numbers = {
      (double) terms.count(),
      terms.mean(),
      terms.squares(),
      values.mean(),
      values.squares(),
      (double) failures,
      seconds
    };
    return new Bytes(numbers, firstFailure).encode();
  }

  public long attempts() {
    return terms.count() + failures;
  }

  Tally plus(Tally later) {
    return new Tally(
        terms.plus(later.terms),
        values.plus(later.values),
        failures + later.failures,
        seconds + later.seconds,
        failures > 0 ? firstFailure : later.firstFailure);
  }
}
