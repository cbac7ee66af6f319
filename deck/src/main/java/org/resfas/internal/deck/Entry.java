package org.resfas.internal.deck;

import java.util.List;

/** One use of a keyword in a deck, with its records. */
public record Entry(Location location, List<Items> records) {
  /** Returns the keyword, in capitals. */
  public String keyword() {
    return location.keyword();
  }
}
