package org.resfas.internal.montecarlo;

/** The mean of some numbers, and the sum of their squared deviations from it. */
public record Moments(long count, double mean, double squares) {
  static final Moments NONE = new Moments(0, 0, 0);

  Moments plus(double value) {
    return plus(new Moments(1, value, 0));
  }

  Moments plus(Moments other) {
    if (other.count == 0) {
      return this;
    }
    double share = (double) other.count / (count + other.count);
    double step = other.mean - mean;
    return new Moments(
        count + other.count,
        mean + share * step,
        squares + other.squares + count * share * step * step);
  }

  /** Returns the unbiased variance; NaN for fewer than two numbers. */
  public double variance() {
    return count < 2 ? Double.NaN : squares / (count - 1);
  }
}
