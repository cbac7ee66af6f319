package org.resfas.internal.deck;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The columns that COLUMNS limits reading to. Lines are read whole, so none may have data outside.
 */
final class Margins {
  private static final Pattern QUOTED_OR_END = Pattern.compile("'[^']*+'|--|/(?=\\s|$)");

  private final Diagnostics diagnostics;
  private int first = 1;
  private int last = Integer.MAX_VALUE;
  private boolean refused;

  Margins(Diagnostics diagnostics) {
    this.diagnostics = diagnostics;
  }

  /** Takes a record of COLUMNS, which holds for all lines after it, in any file. */
  void set(Items columns) {
    first = columns.atMost(2).integer(1, 1);
    last = columns.integer(2, 132);
    if (first < 1 || last < first) {
      throw columns.error("the first column must be 1 or more, and not beyond the last");
    }
  }

  /** Refuses the first line whose meaning the margins would change. */
  void check(String line, SourceFile file) {
    boolean cutOnLeft =
        first > 1 && !line.substring(0, Math.min(first - 1, line.length())).isBlank();
    if (!refused && (cutOnLeft || (line.length() > last && endOfData(line) > last))) {
      refused = true;
      diagnostics.unsupported(
          file.location("COLUMNS"),
          "cutting this line to columns " + first + " to " + last + " is not supported");
    }
  }

  private static int endOfData(String line) {
    Matcher found = QUOTED_OR_END.matcher(line);
    while (found.find()) {
      if (!found.group().startsWith("'")) {
        int end = found.group().equals("/") ? found.end() : found.start();
        return line.substring(0, end).stripTrailing().length();
      }
    }
    return line.stripTrailing().length();
  }
}
