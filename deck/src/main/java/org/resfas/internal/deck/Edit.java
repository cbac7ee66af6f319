package org.resfas.internal.deck;

import org.jspecify.annotations.Nullable;

/**
 * One change of one cell array: a listing, or a record of EQUALS and its kin.
 *
 * @param source the other array that it reads, if any
 * @param cells their indices, in order
 */
public record Edit(
    Location where,
    Kind kind,
    Property target,
    @Nullable Property source,
    int[] cells,
    Formula formula) {
  /** What the new values depend on. */
  public enum Kind {
    LISTING,
    CONSTANT,
    /** Another array alone. */
    COPY,
    /** The old values. */
    CHANGE
  }

  /** Gives the new value of the nth of the cells. */
  public interface Formula {
    /** Returns it. */
    double apply(int n, double old);
  }

  /** Returns the same edit with other values. */
  public Edit with(Formula other) {
    return new Edit(where, kind, target, source, cells, other);
  }
}
