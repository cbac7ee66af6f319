package org.resfas.internal.eclipse;

import org.resfas.internal.deck.Dimensions;

/**
 * One column of a summary.
 *
 * @param name that of its well or group, or empty
 * @param number that of its region, aquifer or cell, counted from 1; or 0
 */
public record SummaryVector(String keyword, String name, int number, String unit) {
  /** Returns what readers call it, such as FOPT, WBHP:P1, RPR:2 or BPR:1,1,3. */
  public String key(Dimensions grid) {
    if (keyword.startsWith("B")) {
      return keyword + ":" + grid.describe(number - 1).replaceAll("[( )]", "");
    }
    return keyword + (name.isEmpty() ? "" : ":" + name) + (number == 0 ? "" : ":" + number);
  }
}
