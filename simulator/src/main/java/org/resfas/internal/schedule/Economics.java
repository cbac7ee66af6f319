package org.resfas.internal.schedule;

import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What may close and reopen a well during one report step.
 *
 * @param testing null if it is never tested
 * @param stops whether item 9 of WELSPECS asks to stop it, rather than to shut it
 * @param completions the completion of each perforation, open or not, by cell, from heel to toe
 * @param opened whether the deck opens the well at the start of this step, even if it was open
 * @param openedCells the same for perforations
 */
public record Economics(
    Limits limits,
    @Nullable Testing testing,
    boolean stops,
    Map<Integer, Integer> completions,
    boolean opened,
    Set<Integer> openedCells) {
  /** Returns the same, without the deck's opening of the well. */
  Economics unopened() {
    return new Economics(limits, testing, stops, completions, false, openedCells);
  }

  /** The limits of WECON, on surface rates. Zero is no limit. */
  public record Limits(
      double leastOil, double leastLiquid, double mostWaterCut, Workover workover) {}

  /** What is closed when the water cut is too high. */
  public enum Workover {
    NONE,
    /** The completion with the highest water cut. */
    CON,
    /** That completion and all beyond it: +CON. */
    CON_AND_BELOW,
    WELL
  }

  /**
   * The tests of WTEST.
   *
   * @param economic whether the reasons include E. If not, they include P
   * @param count the most tests that are made
   * @param since the time of the keyword, from which the tests are counted
   */
  public record Testing(double interval, boolean economic, int count, double since) {}
}
