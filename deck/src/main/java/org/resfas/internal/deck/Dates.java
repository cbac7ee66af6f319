package org.resfas.internal.deck;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.List;

/** Reads the dates of START and DATES. */
public final class Dates {
  private static final List<String> MONTHS =
      List.of("JAN", "FEB", "MAR", "APR", "MAY", "JUN", "JUL", "AUG", "SEP", "OCT", "NOV", "DEC");

  private Dates() {}

  /** Returns the date at which a deck's time is 0. */
  public static LocalDateTime start(Deck deck) {
    return deck.record("START").map(Dates::of).orElse(LocalDate.of(1983, 1, 1).atStartOfDay());
  }

  /** Returns the date of a record. */
  public static LocalDateTime of(Items items) {
    int month = MONTHS.indexOf(items.atMost(4).word(2).replace("JLY", "JUL")) + 1;
    if (month == 0) {
      throw items.error("'" + items.name(2) + "' is no month: use " + String.join(", ", MONTHS));
    }
    if (Math.abs(items.number(3)) > 1e6) {
      throw items.error("the year " + items.name(3) + " is out of range");
    }
    try {
      LocalTime time =
          items.has(4)
              ? LocalTime.parse(items.name(4).replaceFirst("^\\d:", "0$0"))
              : LocalTime.MIDNIGHT;
      return LocalDate.of(items.integer(3), month, items.integer(1)).atTime(time);
    } catch (DateTimeException e) {
      throw items.error("this is no date: " + e.getMessage());
    }
  }
}
