package org.resfas.internal.runner.output;

import java.util.Locale;

/** Formats numbers for people, the same under every locale. */
public final class Text {
  private Text() {}

  /** Returns a count with its thousands marked. */
  public static String count(long value) {
    return String.format(Locale.ROOT, "%,d", value);
  }

  /** Returns a count of things, such as "1 cut" or "2 cuts". */
  public static String count(long value, String noun) {
    return count(value) + " " + noun + (value == 1 ? "" : "s");
  }

  /** Returns a number with so many decimals. */
  public static String fixed(double value, int decimals) {
    return String.format(Locale.ROOT, "%." + decimals + "f", value);
  }

  /** Returns a small number as a power of ten, such as 3.2e-09. */
  public static String power(double value) {
    return String.format(Locale.ROOT, "%.1e", value);
  }

  /** Returns a number that is large in full, with its thousands marked, and any other rounded. */
  public static String amount(double value, int digits) {
    return Math.abs(value) >= 1e5 ? count(Math.round(value)) : rounded(value, digits);
  }

  /** Returns a number to at most so many significant digits. */
  public static String rounded(double value, int digits) {
    return String.format(Locale.ROOT, "%." + digits + "g", value)
        .replaceFirst("(\\.\\d*?[1-9])0+(e|$)|\\.0+(e|$)", "$1$2$3");
  }
}
