package org.resfas.api;

/**
 * Something that a solver did besides iterating.
 *
 * @param kind what it did
 * @param iteration how many iterations had been made by then
 * @param message why, in words
 */
public record Event(Kind kind, int iteration, String message) {
  /** What a solver may do. Later releases may add to these. */
  public enum Kind {
    /** It repeated its set-up, because the coefficients had drifted or cycles were slow. */
    REFRESH,
    /** It turned to a slower and safer method. */
    FALLBACK,
    /** A well changed its {@link WellControl.Mode mode}. */
    WELL_SWITCH
  }
}
