package org.resfas.internal.aquifer;

import org.resfas.internal.deck.Items;

/**
 * One of the six faces of a cell.
 *
 * @param direction 1 for the face towards higher indices, and -1 for the other
 */
record Face(int axis, int direction) {
  /** Reads an item such as I-, J+ or Z. */
  static Face of(Items items, int item) {
    String name = items.word(item);
    if (!name.matches("[IJKXYZ][+-]?")) {
      throw items.error(
          "the face (item "
              + item
              + ") must be one of I-, I+, J-, J+, K-, K+, but is '"
              + name
              + "'");
    }
    return new Face("IJKXYZ".indexOf(name.charAt(0)) % 3, name.endsWith("-") ? -1 : 1);
  }

  Face opposite() {
    return new Face(axis, -direction);
  }

  /**
   * Returns the cell's number for the nth of its corners. On an upright face 0 and 1 are on top.
   */
  int corner(int n) {
    int low = n & ((1 << axis) - 1);
    return low | (direction > 0 ? 1 << axis : 0) | ((n - low) << 1);
  }
}
