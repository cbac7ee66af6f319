package org.resfas.api;

/** Input checks whose messages name the offending item. */
final class Require {
  private Require() {}

  static void that(boolean condition, String message) {
    if (!condition) {
      throw new IllegalArgumentException(message);
    }
  }

  static double finite(double value, String quantity) {
    that(Double.isFinite(value), quantity + " must be finite, but is " + value);
    return value;
  }

  static double positive(double value, String quantity) {
    that(isSize(value) && value > 0, quantity + " must be positive and finite, but is " + value);
    return value;
  }

  static void nonNegative(double value, String quantity, String item, int index) {
    if (!isSize(value)) {
      throw refusal(item, index, quantity + " must be finite and not negative, but is " + value);
    }
  }

  static void inRange(int value, int count, String quantity, String item, int index) {
    if (value < 0 || value >= count) {
      throw refusal(item, index, quantity + " " + value + " is outside 0.." + (count - 1));
    }
  }

  static void length(int length, int count, String quantity, String item) {
    that(
        length == count,
        quantity + " needs one value per " + item + ": expected " + count + ", got " + length);
  }

  /** Returns a checked copy. */
  static double[] allFinite(double[] values, int count, String quantity, String item) {
    length(values.length, count, quantity, item);
    double[] copy = values.clone();
    for (int i = 0; i < count; i++) {
      if (!Double.isFinite(copy[i])) {
        throw refusal(item, i, quantity + " must be finite, but is " + copy[i]);
      }
    }
    return copy;
  }

  /** Returns a checked copy. */
  static double[] allNonNegative(double[] values, int count, String quantity, String item) {
    length(values.length, count, quantity, item);
    double[] copy = values.clone();
    for (int i = 0; i < count; i++) {
      nonNegative(copy[i], quantity, item, i);
    }
    return copy;
  }

  /** Returns a checked copy. */
  static <T> T[] allPresent(T[] values, int count, String quantity, String item) {
    length(values.length, count, quantity, item);
    T[] copy = values.clone();
    for (int i = 0; i < count; i++) {
      if (copy[i] == null) {
        throw refusal(item, i, quantity + " is null");
      }
    }
    return copy;
  }

  static IllegalArgumentException refusal(String item, int index, String cause) {
    return new IllegalArgumentException(item + " " + index + ": " + cause);
  }

  private static boolean isSize(double value) {
    return value >= 0 && value < Double.POSITIVE_INFINITY;
  }
}
