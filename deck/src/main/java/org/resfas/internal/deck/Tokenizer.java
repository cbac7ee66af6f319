package org.resfas.internal.deck;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A cursor over the tokens of one file. It drops comments, and what follows a slash on its line.
 */
final class Tokenizer {
  enum Kind {
    NUMBER,
    WORD,
    QUOTED,
    DEFAULT,
    SLASH,
    END
  }

  private static final String NUMERIC = "[-+.\\d*][-+.\\d*eEdD]*+";
  private static final Pattern ONLY_NUMBERS = Pattern.compile("(?:" + NUMERIC + "[\\s,]*+)++");
  private static final Pattern DECIMAL_COMMA =
      Pattern.compile("(?<!\\S)(\\d++\\*)?[-+]?\\d++,\\d++([eEdD][-+]?\\d++)?(?![^\\s/])");
  private static final Pattern COMMA_IN_DIGITS = Pattern.compile("\\d,\\d");
  private static final Pattern CLOSING_SLASH = Pattern.compile("\\s/(\\s|$)|/$");
  private static final Pattern END_OF_PATH = Pattern.compile("/(\\s|$|--)|\\s(--|/)");

  private final SourceFile file;
  private String keyword = "";
  private String line = "";
  private int position;
  private boolean firstOnLine;
  private boolean pushedBack;
  private boolean commaOnLine;
  private boolean commaInDigits;
  private boolean checkCommas;

  private Kind kind = Kind.END;
  private int start;
  private int end;
  private int repeat;
  private double number;

  Tokenizer(SourceFile file) {
    this.file = file;
  }

  /** Names the keyword that errors are about, and says whether its numbers will be used. */
  void enter(String keyword, boolean used) {
    this.keyword = keyword;
    checkCommas = used;
    commaInDigits = false;
  }

  /** Moves to the next token. */
  Kind next() {
    if (pushedBack) {
      pushedBack = false;
    } else {
      kind = seekToken() ? scan() : Kind.END;
    }
    return kind;
  }

  /** Makes {@link #next} return the current token again. */
  void pushBack() {
    pushedBack = true;
  }

  /** Returns the token without its repeat count and quotes. */
  String text() {
    return line.substring(start, end);
  }

  String upperCase() {
    return text().toUpperCase(Locale.ROOT);
  }

  /** Returns the token in quotes, and short enough for a message. */
  String shown() {
    return "'" + (end - start > 40 ? line.substring(start, start + 40) + "..." : text()) + "'";
  }

  double number() {
    return number;
  }

  /** Returns how many items the token stands for. */
  int repeat() {
    return repeat;
  }

  Location location() {
    return file.location(keyword);
  }

  /** Returns whether the token is a word that starts its line, as a keyword would. */
  boolean isLeadingWord() {
    return kind == Kind.WORD && firstOnLine && Character.isLetter(line.charAt(start));
  }

  /** Returns what follows the token on its line, up to a comment. */
  String restOfLine() {
    int comment = line.indexOf("--", position);
    return line.substring(position, comment < 0 ? line.length() : comment).strip();
  }

  void skipLine() {
    position = line.length();
  }

  /** Skips what follows a keyword on its line, unless that is the start of its data. */
  void skipRemark(boolean onlyNumbers) {
    String rest = restOfLine();
    boolean startsLikeData = !rest.isEmpty() && "0123456789+-.*'\"/,".indexOf(rest.charAt(0)) >= 0;
    boolean isRecord =
        startsLikeData ? rest.contains("/") : !onlyNumbers && CLOSING_SLASH.matcher(rest).find();
    if (!isRecord && !ONLY_NUMBERS.matcher(rest).matches()) {
      skipLine();
    }
  }

  /** Moves to the first word of the next line that starts with one. False at the file's end. */
  boolean skipToLeadingWord() {
    do {
      skipLine();
    } while (seekToken() && !Character.isLetter(line.charAt(position)));
    return next() != Kind.END;
  }

  /** Moves to before the next line's first token, and returns that line. Empty at the end. */
  String nextLine() {
    position = pushedBack && firstOnLine ? 0 : line.length();
    pushedBack = false;
    return seekToken() ? restOfLine() : "";
  }

  /** Reads a line of free text: the next one, or what follows the keyword if none is to come. */
  String title() {
    String beside = restOfLine();
    int keywordLine = location().line();
    skipLine();
    if (!seekToken()) {
      return beside;
    }
    String below = restOfLine();
    boolean inPlace = beside.isEmpty() && location().line() == keywordLine + 1;
    if (!inPlace
        && Keyword.find(below.toUpperCase(Locale.ROOT).replaceFirst("\\s+[\\d'].*", ""))
            .isPresent()) {
      return beside;
    }
    skipLine();
    return below;
  }

  /** Reads a file name. One without quotes may hold slashes and spaces too. */
  String path() {
    if (!seekToken() || isQuote(line.charAt(position))) {
      return next() == Kind.END ? "" : text().strip();
    }
    Matcher terminator = END_OF_PATH.matcher(line);
    int from = position;
    position = terminator.find(from) ? terminator.start() : line.length();
    return line.substring(from, position).strip();
  }

  /** Returns a hint for a wrong number of values, if commas may be its cause. */
  String commaHint() {
    return commaInDigits ? "; if these are decimal commas, write decimal points instead" : "";
  }

  private boolean seekToken() {
    firstOnLine = false;
    while (true) {
      while (position < line.length() && isSeparator(line.charAt(position))) {
        position++;
      }
      if (position < line.length() && !isComment(position)) {
        return true;
      }
      String next = file.nextLine();
      if (next == null) {
        return false;
      }
      line = next;
      position = 0;
      firstOnLine = true;
      commaOnLine = line.indexOf(',') >= 0;
    }
  }

  private Kind scan() {
    start = position;
    end = position + 1;
    repeat = 1;
    if (line.charAt(position) == '/') {
      skipLine();
      return Kind.SLASH;
    }
    if (commaOnLine && checkCommas && !Character.isLetter(line.charAt(position))) {
      checkCommas();
    }
    scanRepeat();
    if (position < line.length() && isQuote(line.charAt(position))) {
      start = position + 1;
      end = line.indexOf(line.charAt(position), start);
      if (end < 0) {
        throw location().error("a quote is not closed");
      }
      position = end + 1;
      return Kind.QUOTED;
    }
    start = position;
    while (position < line.length() && !endsToken(position)) {
      position++;
    }
    end = position;
    number = Numbers.parse(line, start, end);
    return start == end ? Kind.DEFAULT : Double.isNaN(number) ? Kind.WORD : Kind.NUMBER;
  }

  private void scanRepeat() {
    int star = position;
    while (star < line.length() && Numbers.isDigit(line.charAt(star))) {
      star++;
    }
    if (star == position || star == line.length() || line.charAt(star) != '*') {
      return;
    }
    double count = Numbers.parse(line, position, star);
    if (count > 1e6) {
      location()
          .requireMemory(
              Double.BYTES * count, "a repeat count of " + line.substring(position, star));
    }
    if (count == 0) {
      throw location().error("a repeat count must be at least 1");
    }
    repeat = (int) count;
    position = star + 1;
  }

  /** Commas separate values. But 0,25 among values that spaces separate was meant as one. */
  private void checkCommas() {
    commaOnLine = false;
    String data = line.replaceAll("'[^']*+'", "Q").replaceFirst("(/|--).*", "").strip();
    commaInDigits |= COMMA_IN_DIGITS.matcher(data).find();
    Matcher pair = DECIMAL_COMMA.matcher(data);
    if (pair.find() && pair.group().length() < data.length() && !data.contains(", ")) {
      throw location()
          .error(
              "'"
                  + pair.group()
                  + "' has a decimal comma; write a decimal point, or a space if these are two values");
    }
  }

  private boolean endsToken(int at) {
    char c = line.charAt(at);
    return c <= '/' && (isSeparator(c) || c == '/' || isComment(at));
  }

  private boolean isComment(int at) {
    return line.charAt(at) == '-' && line.startsWith("--", at);
  }

  private static boolean isSeparator(char c) {
    return c <= ' ' || c == ',';
  }

  private static boolean isQuote(char c) {
    return c == '\'' || c == '"';
  }
}
