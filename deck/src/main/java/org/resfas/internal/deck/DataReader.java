package org.resfas.internal.deck;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.resfas.internal.input.InputException;

/** Reads the data that follows a keyword, in each of its shapes. */
final class DataReader implements ArraySource {
  private static final int MAX_ITEMS = 1_000_000;
  private static final Pattern NAME_AND_FORMAT =
      Pattern.compile("(?i)(.*\\S)\\s+'?(F|U|(?:UN)?FORMATTED)'?");

  private final Tokenizer tokens;
  private final Location start;
  private final Section section;

  DataReader(Tokenizer tokens, Section section) {
    this.section = section;
    this.tokens = tokens;
    start = tokens.location();
  }

  /** Reads data of any shape. Unless it is to be kept, the records are left empty. */
  List<Items> records(Keyword keyword, boolean keep) {
    List<Items> records = new ArrayList<>();
    switch (keyword.shape()) {
      case FLAG -> {}
      case LINE -> records.add(new Items(start, List.of(tokens.title())));
      case RECORD, ARRAY -> records.add(record(keyword, keep));
      case LIST -> {
        while (peek() != Tokenizer.Kind.SLASH) {
          records.add(record(keyword, keep));
        }
        tokens.next();
      }
      case TABLES -> {
        while (peek() != Tokenizer.Kind.END && !tokens.isLeadingWord()) {
          records.add(record(keyword, keep));
        }
      }
      case LOOSE -> {
        while (peek() != Tokenizer.Kind.END && !startsKeyword()) {
          records.add(record(keyword, keep));
        }
      }
      case BLOCK -> skipBlock(keyword.blockEnd());
    }
    return records;
  }

  @Override
  public Location location() {
    return tokens.location();
  }

  @Override
  public int array(int capacity, Sink sink) {
    long count = 0;
    Location firstSurplus = null;
    for (Tokenizer.Kind kind = tokens.next(); kind != Tokenizer.Kind.SLASH; kind = tokens.next()) {
      boolean isNumber = kind == Tokenizer.Kind.NUMBER;
      if (!isNumber && kind != Tokenizer.Kind.DEFAULT) {
        checkIsDefault(kind);
      }
      long end = count + tokens.repeat();
      if (end > capacity) {
        firstSurplus = firstSurplus == null ? tokens.location() : firstSurplus;
      } else if (isNumber) {
        for (int position = (int) count; position < end; position++) {
          sink.set(position, tokens.number());
        }
      }
      count = end;
    }
    if (firstSurplus != null) {
      throw firstSurplus.error(
          "too many values: expected "
              + capacity
              + ", found "
              + count
              + since()
              + tokens.commaHint());
    }
    return (int) count;
  }

  @Override
  public InputException tooFew(int expected, int found) {
    return tokens
        .location()
        .error("too few values: expected " + expected + ", found " + found + since());
  }

  /** Reads a file name, and the items after it. An INCLUDE may lack its slash. */
  Items fileName(Keyword keyword) {
    String name = tokens.path();
    if (name.isEmpty()) {
      throw start.error("the file name is missing");
    }
    List<String> texts = new ArrayList<>(List.of(name));
    Location named = tokens.location();
    if (!keyword.name().equals("INCLUDE")) {
      // A name without quotes may hold spaces, so it takes in the format too.
      Matcher format = NAME_AND_FORMAT.matcher(name);
      if (format.matches()) {
        texts = new ArrayList<>(List.of(format.group(1), format.group(2)));
      }
      texts.addAll(record(keyword, true).texts());
    } else if (peek() == Tokenizer.Kind.SLASH) {
      tokens.next();
    }
    return new Items(named, texts);
  }

  private void checkIsDefault(Tokenizer.Kind kind) {
    if (kind == Tokenizer.Kind.END
        || (tokens.isLeadingWord() && Keyword.find(tokens.upperCase()).isPresent())) {
      throw missingSlash(kind);
    }
    if (!tokens.text().equals("*")) {
      throw tokens
          .location()
          .error(
              tokens.shown()
                  + " is not a number"
                  + (tokens.isLeadingWord() ? "; is a slash missing before it?" : ""));
    }
  }

  private Items record(Keyword keyword, boolean keep) {
    peek();
    Location location = tokens.location();
    List<String> texts = new ArrayList<>();

    for (Tokenizer.Kind kind = tokens.next(); kind != Tokenizer.Kind.SLASH; kind = tokens.next()) {
      if (kind == Tokenizer.Kind.END || atNextKeyword(keyword, keep)) {
        throw missingSlash(kind);
      }
      if (keep) {
        if (tokens.repeat() > MAX_ITEMS - texts.size()) {
          throw tokens
              .location()
              .error("too many values: a record may have " + MAX_ITEMS + " at most");
        }
        texts.addAll(Collections.nCopies(tokens.repeat(), tokens.text().strip()));
      }
    }
    return new Items(location, texts);
  }

  /** Tells a keyword from the first item of a record, whose line has its slash. */
  private boolean startsKeyword() {
    return tokens.isLeadingWord()
        && (Keyword.find(tokens.upperCase()).isPresent() || tokens.restOfLine().isEmpty())
        && !(Keyword.isAlsoAnItem(tokens.upperCase(), section) && !tokens.restOfLine().isEmpty());
  }

  /** Tells a keyword from an item of the same name, so that a missing slash swallows nothing. */
  private boolean atNextKeyword(Keyword reading, boolean keep) {
    if (!tokens.isLeadingWord() || !Keyword.matters(tokens.upperCase(), section)) {
      return false;
    }
    Keyword met = Keyword.find(tokens.upperCase()).orElseThrow();
    boolean alone = tokens.restOfLine().isEmpty();
    if (met.name().equals("INCLUDE")) {
      return true;
    }
    if (reading.namesKeywords()) {
      // No numbers follow such a name on the next line.
      return alone
          && (met.role() == Keyword.Role.SECTION
              || met.role() == Keyword.Role.EDIT
              || peek() == Tokenizer.Kind.NUMBER);
    }
    if (reading.role() == Keyword.Role.EDIT) {
      return alone && met.shape() != Keyword.Shape.ARRAY;
    }
    return alone || (!keep && met.isRead());
  }

  private void skipBlock(String end) {
    while (tokens.skipToLeadingWord()) {
      if (tokens.upperCase().equals(end)) {
        tokens.skipLine();
        return;
      }
    }
    throw start.error("missing " + end + ": the file ends inside this block");
  }

  private Tokenizer.Kind peek() {
    Tokenizer.Kind kind = tokens.next();
    tokens.pushBack();
    return kind;
  }

  private InputException missingSlash(Tokenizer.Kind found) {
    String before = found == Tokenizer.Kind.END ? "the end of the file" : tokens.shown();
    return tokens.location().error("missing slash before " + before + since());
  }

  private String since() {
    return " (the keyword is on line " + start.line() + ")";
  }
}
