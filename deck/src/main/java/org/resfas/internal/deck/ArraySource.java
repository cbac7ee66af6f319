package org.resfas.internal.deck;

import org.resfas.internal.input.InputException;

/** The numbers of one array, in a text file or a binary one. */
interface ArraySource {
  /** Takes the values of an array. */
  interface Sink {
    void set(int position, double value);
  }

  /** Streams at most so many numbers, leaving out those defaulted, and returns how many it met. */
  int array(int capacity, Sink sink);

  /** Returns where the array starts before it is read, and then the place of the last value. */
  Location location();

  /** Returns the error for an array that has just ended too early. */
  default InputException tooFew(int expected, int found) {
    return location().error("too few values: expected " + expected + ", found " + found);
  }
}
