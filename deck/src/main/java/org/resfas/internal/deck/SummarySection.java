package org.resfas.internal.deck;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads the requests of the SUMMARY section, line by line. They change no result, so nothing here
 * is refused: there are thousands of such keywords, and the first letter tells the shape of each.
 */
final class SummarySection {
  private static final Pattern TOKEN = Pattern.compile("'[^']*'?|\"[^\"]*\"?|/|[^\\s,/'\"]+");
  private static final Pattern REPEAT = Pattern.compile("([1-9]\\d?)\\*(\\d*)");

  /** Tells a record beside its keyword from a remark, such as "Oil rate, sm3/day". */
  private static final Pattern RECORD = Pattern.compile("[\\d'\"/].*|[^/]*\\s/(\\s.*)?|[^/]*/");

  /** Keywords without data, whatever their first letter suggests. */
  private static final Set<String> FLAGS =
      Set.of("ALL", "GMWSET", "RPTONLY", "RPTONLYO", "RUNSUM", "SEPARATE", "STEPTYPE");

  /** Keywords that ask for no vector. */
  private static final Pattern LAYOUT =
      Pattern.compile(
          "(NO)?(ECHO|WARN)|COLUMNS|DEBUG|ENDSKIP|EXCEL|EXTRAPMS|LOTUS|MESSAGES|MONITOR|NARROW|NOMONITO"
              + "|OFM|RPTONLYO|RPTSMRY|RUNSUM|SEPARATE|SKIP300|SUMMARY|SUMTHIN");

  private final List<Items> requests = new ArrayList<>();
  private final List<String> items = new ArrayList<>();

  /** The keyword whose data is being read. */
  private @Nullable Location open;

  private boolean skipping;

  /** Takes a line that is not blank, without its comment. */
  void read(Location where, String line) {
    List<String> tokens = tokens(line);
    String word = tokens.get(0).toUpperCase(Locale.ROOT);
    boolean leads = Character.isLetter(line.charAt(0));
    if (skipping || word.equals("SKIP") || word.equals("SKIP100")) {
      skipping = !word.equals("ENDSKIP");
    } else if (open != null && (!leads || takesName(open.keyword(), tokens))) {
      take(open, tokens);
    } else if (leads) {
      start(
          new Location(where.file(), where.line(), word),
          line.substring(tokens.get(0).length()).strip());
    }
  }

  /** Returns a record for each request, whose location names the keyword. */
  List<Items> finish() {
    // A slash is missing, but what came before it is clear enough.
    if (open != null && (!items.isEmpty() || !hasManyRecords(open.keyword()))) {
      endRecord(open);
    }
    open = null;
    return requests;
  }

  private void start(Location keyword, String rest) {
    finish();
    String name = keyword.keyword();
    if (LAYOUT.matcher(name).matches()) {
      return;
    }
    if (FLAGS.contains(name) || "ABCGLRSW".indexOf(name.charAt(0)) < 0) {
      endRecord(keyword);
      return;
    }
    open = keyword;
    if (RECORD.matcher(rest).matches()) {
      take(keyword, tokens(rest));
    }
  }

  private void take(Location keyword, List<String> tokens) {
    for (String token : tokens) {
      Matcher repeat = REPEAT.matcher(token);
      if (token.equals("/")) {
        boolean many = hasManyRecords(keyword.keyword());
        open = many && !items.isEmpty() ? keyword : null;
        if (!many || !items.isEmpty()) {
          endRecord(keyword);
        }
        return;
      } else if (repeat.matches()) {
        items.addAll(Collections.nCopies(Integer.parseInt(repeat.group(1)), repeat.group(2)));
      } else {
        items.add(token.replaceAll("^['\"]|['\"]$", "").strip());
      }
    }
  }

  private void endRecord(Location keyword) {
    requests.add(new Items(keyword, List.copyOf(items)));
    items.clear();
  }

  /** Returns whether a line that starts with a word is data of a keyword, and not the next one. */
  private static boolean takesName(String keyword, List<String> tokens) {
    return switch (keyword.charAt(0)) {
      case 'G', 'W' -> true;
      case 'C', 'L', 'S' -> tokens.size() > 1;
      default -> false;
    };
  }

  /** Blocks, connections, local grids, segments and flows between regions have one each. */
  private static boolean hasManyRecords(String keyword) {
    return keyword.matches("[BCLS].*|R[OWG]F[RT].*|W[OWGLV][PI][RT]L");
  }

  private static List<String> tokens(String text) {
    return TOKEN.matcher(text).results().map(token -> token.group()).toList();
  }
}
