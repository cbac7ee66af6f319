package org.resfas.internal.kernels;

/**
 * The exponential function as 2^k exp(r), with |r| at most ln 2 / 2 and the [6/6] Pade fraction.
 * The library's scalar and vector versions differ in their last bits, so both kernels use this one.
 */
final class Exponential {
  static final double LOWEST = -708;
  static final double HIGHEST = 709;
  static final double LOG2_E = 1 / Math.log(2);

  /** ln 2 in two parts, of which the first has so few bits that k times it is exact. */
  static final double LN2_HIGH = 0x1.62e42feep-1;

  static final double LN2_LOW = 0x1.a39ef35793c76p-33;

  /** Adding this rounds to a whole number k, and leaves the exponent of 2^k in the low bits. */
  static final double ROUNDER = 0x1.8p52 + 1023;

  static final int MANTISSA_BITS = 52;

  /** The coefficients of the numerator, by power; those of the denominator alternate in sign. */
  static final double C1 = 1.0 / 2;

  static final double C2 = 5.0 / 44;
  static final double C3 = 1.0 / 66;
  static final double C4 = 1.0 / 792;
  static final double C5 = 1.0 / 15840;
  static final double C6 = 1.0 / 665280;

  private Exponential() {}

  static double of(double argument) {
    double x = argument < LOWEST ? LOWEST : argument > HIGHEST ? HIGHEST : argument;
    double rounded = x * LOG2_E + ROUNDER;
    double k = rounded - ROUNDER;
    double r = x - k * LN2_HIGH - k * LN2_LOW;
    double square = r * r;
    double even = ((square * C6 + C4) * square + C2) * square + 1;
    double odd = ((square * C5 + C3) * square + C1) * r;
    double power = Double.longBitsToDouble(Double.doubleToRawLongBits(rounded) << MANTISSA_BITS);
    return (even + odd) / (even - odd) * power;
  }
}
