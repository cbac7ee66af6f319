package org.resfas.internal.deck;

/** The sections of a deck. A bare grid file has none. */
enum Section {
  NONE,
  RUNSPEC,
  GRID,
  EDIT,
  PROPS,
  REGIONS,
  SOLUTION,
  SUMMARY,
  SCHEDULE,
  END;

  /** Returns whether the keywords here may change cells or connections. */
  boolean describesGrid() {
    return compareTo(EDIT) <= 0;
  }
}
