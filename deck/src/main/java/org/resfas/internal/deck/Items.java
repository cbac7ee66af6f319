package org.resfas.internal.deck;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.resfas.internal.input.InputException;

/** The items of one record. They are numbered from 1, as in the manuals. */
public final class Items {
  /** Keeps products and quotients of items within the range of a double. */
  private static final int LARGEST_EXPONENT = 100;

  private final Location location;
  private final List<String> texts;

  /** Takes an empty text for each defaulted item. */
  Items(Location location, List<String> texts) {
    this.location = location;
    this.texts = texts;
  }

  /** Returns where the record starts. */
  public Location location() {
    return location;
  }

  /** Returns an error about this record. */
  public InputException error(String cause) {
    return location.error(cause);
  }

  List<String> texts() {
    return texts;
  }

  /** Returns the number of items before the slash. */
  public int size() {
    return texts.size();
  }

  /** Returns this record, after checking that it is no longer than its keyword allows. */
  public Items atMost(int count) {
    if (size() > count) {
      throw error(
          "too many values: expected at most "
              + count
              + ", found "
              + size()
              + "; is a slash missing, or is there a decimal comma?");
    }
    return this;
  }

  /** Returns whether an item is present and not defaulted. */
  public boolean has(int item) {
    return item <= size() && !texts.get(item - 1).isEmpty() && !texts.get(item - 1).equals("*");
  }

  /** Returns whether any of a range of items is given, the last included. */
  public boolean hasAny(int first, int last) {
    return IntStream.rangeClosed(first, last).anyMatch(this::has);
  }

  /** Returns a name or pattern as it is written. */
  public String name(int item) {
    if (item > size() || texts.get(item - 1).isEmpty()) {
      throw error("too few values: item " + item + " is missing, and has no default");
    }
    return texts.get(item - 1);
  }

  /** Returns a word in capitals. */
  public String word(int item) {
    return name(item).toUpperCase(Locale.ROOT);
  }

  /** Returns the index of the cell whose i, j and k start at an item. */
  public int cellAt(Dimensions grid, int first) {
    return cell(grid, integer(first), integer(first + 1), integer(first + 2));
  }

  /** Returns a word in capitals, which must be one of the choices. The first is the default. */
  public String choice(int item, String... choices) {
    String word = has(item) ? word(item) : choices[0];
    if (!Arrays.asList(choices).contains(word)) {
      throw error(
          "item "
              + item
              + " must be one of "
              + String.join(", ", choices)
              + ", but is '"
              + name(item)
              + "'");
    }
    return word;
  }

  /** Returns a finite number. */
  public double number(int item) {
    String text = name(item);
    double value = Numbers.parse(text, 0, text.length());
    if (Double.isNaN(value)) {
      throw error("item " + item + " must be a number, but is '" + text + "'");
    }
    if (value != 0 && Math.abs(Math.log10(Math.abs(value))) > LARGEST_EXPONENT) {
      throw error("item " + item + " is out of range: " + text);
    }
    return value;
  }

  /** Returns a finite number, or the default. */
  public double number(int item, double fallback) {
    return has(item) ? number(item) : fallback;
  }

  /** Returns a number above zero. The quantity names it in an error. */
  public double positive(int item, String quantity) {
    if (number(item) <= 0) {
      throw error(quantity + " (item " + item + ") must be positive, but is " + name(item));
    }
    return number(item);
  }

  /** Returns a number that is not negative. The quantity names it in an error. */
  public double nonNegative(int item, String quantity) {
    if (number(item) < 0) {
      throw error(quantity + " (item " + item + ") must not be negative, but is " + name(item));
    }
    return number(item);
  }

  /** Returns a number that is not negative, or the default. */
  public double nonNegative(int item, String quantity, double fallback) {
    return has(item) ? nonNegative(item, quantity) : fallback;
  }

  /** Returns a whole number. */
  public int integer(int item) {
    double value = number(item);
    if (value != (int) value) {
      throw error("item " + item + " must be a whole number below 2^31, but is " + name(item));
    }
    return (int) value;
  }

  /** Returns a whole number, or the default. */
  public int integer(int item, int fallback) {
    return has(item) ? integer(item) : fallback;
  }

  /** Returns the index of the cell at an i, j and k that this record gives, counted from 1. */
  public int cell(Dimensions grid, int i, int j, int k) {
    if (i < 1 || j < 1 || k < 1 || i > grid.nx() || j > grid.ny() || k > grid.nz()) {
      throw error("cell (" + i + ", " + j + ", " + k + ") is outside the grid of " + grid);
    }
    return grid.index(i - 1, j - 1, k - 1);
  }
}
