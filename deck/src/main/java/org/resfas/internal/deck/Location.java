package org.resfas.internal.deck;

import org.resfas.internal.input.Heap;
import org.resfas.internal.input.InputException;

/**
 * A place in a deck.
 *
 * @param line counted from 1; 0 for the file as a whole
 * @param keyword the keyword being read; empty between keywords
 */
public record Location(String file, int line, String keyword) {
  /** Returns a message with this place in front. */
  public String describe(String message) {
    return file
        + (line > 0 ? ":" + line : "")
        + ": "
        + (keyword.isEmpty() ? "" : keyword + ": ")
        + message;
  }

  /** Returns an error at this place. */
  public InputException error(String cause) {
    return new InputException(describe(cause));
  }

  /** Throws an error at this place if something does not fit into the heap. */
  public void requireMemory(double bytes, String what) {
    Heap.shortage(bytes, what)
        .ifPresent(
            reason -> {
              throw error(reason);
            });
  }
}
