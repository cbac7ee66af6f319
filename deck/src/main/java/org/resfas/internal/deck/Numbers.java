package org.resfas.internal.deck;

import java.util.stream.DoubleStream;

/** Parses numbers as Fortran writes them, in place. */
final class Numbers {
  private static final double[] POWERS_OF_TEN =
      DoubleStream.iterate(1, x -> 10 * x).limit(23).toArray();
  private static final long EXACT_LIMIT = 1L << 53;

  private Numbers() {}

  /** Returns the number in a part of a line, correctly rounded, or NaN if there is none. */
  static double parse(String text, int from, int to) {
    int at = afterSign(text, from, to);
    long mantissa = 0;
    int digits = 0;
    int beforePoint = -1;
    for (; at < to; at++) {
      char c = text.charAt(at);
      if (isDigit(c)) {
        mantissa = Math.min(10 * mantissa + (c - '0'), EXACT_LIMIT);
        digits++;
      } else if (c == '.' && beforePoint < 0) {
        beforePoint = digits;
      } else {
        break;
      }
    }
    double exponent =
        (at == to ? 0 : exponent(text, at, to)) - (beforePoint < 0 ? 0 : digits - beforePoint);
    if (digits == 0 || Double.isNaN(exponent)) {
      return Double.NaN;
    }
    if (mantissa == EXACT_LIMIT || Math.abs(exponent) >= POWERS_OF_TEN.length) {
      return Double.parseDouble(text.substring(from, to).replace('D', 'e').replace('d', 'e'));
    }
    // Both factors are exact, so one operation rounds correctly.
    double power = POWERS_OF_TEN[(int) Math.abs(exponent)];
    double size = exponent < 0 ? (double) mantissa / power : (double) mantissa * power;
    return text.charAt(from) == '-' ? -size : size;
  }

  private static double exponent(String text, int letter, int to) {
    int first = afterSign(text, letter + 1, to);
    if ("eEdD".indexOf(text.charAt(letter)) < 0 || first == to) {
      return Double.NaN;
    }
    double size = 0;
    for (int at = first; at < to; at++) {
      size = isDigit(text.charAt(at)) ? 10 * size + (text.charAt(at) - '0') : Double.NaN;
    }
    return text.charAt(letter + 1) == '-' ? -size : size;
  }

  private static int afterSign(String text, int at, int to) {
    return at < to && (text.charAt(at) == '-' || text.charAt(at) == '+') ? at + 1 : at;
  }

  static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  /** Returns a number as a deck would have it, for a message. */
  static String shown(double value) {
    return String.valueOf(value).replaceFirst("\\.0$", "");
  }
}
