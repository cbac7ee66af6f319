package org.resfas.internal.runner.deck;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.resfas.internal.runner.InputException;

/** Reads the data that follows a keyword, in each of its shapes. */
final class DataReader {
  private static final int MAX_ITEMS = 1_000_000;

  /** Takes the values of an array. */
  interface Sink {
    void set(int position, double value);
  }

  private final Tokenizer tokens;
  private final Location start;

  DataReader(Tokenizer tokens) {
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
      case BLOCK -> skipBlock(keyword.blockEnd());
    }
    return records;
  }

  /** Streams at most so many numbers, leaving out those defaulted, and returns how many it met. */
  int array(int capacity, Sink sink) {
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

  /** Returns the error for an array that has just ended too early. */
  InputException tooFew(int expected, int found) {
    return tokens
        .location()
        .error("too few values: expected " + expected + ", found " + found + since());
  }

  /** Reads the record of an INCLUDE. */
  String fileName() {
    String name = tokens.path();
    if (name.isEmpty()) {
      throw start.error("the file name is missing");
    }
    if (tokens.next() != Tokenizer.Kind.SLASH) {
      throw start.error("missing slash after the file name '" + name + "'");
    }
    return name;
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
      if (kind == Tokenizer.Kind.END || atNextKeyword(keyword)) {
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

  /** Tells a keyword from an item of the same name, so that a missing slash swallows nothing. */
  private boolean atNextKeyword(Keyword reading) {
    if (!tokens.isLeadingWord() || !Keyword.matters(tokens.upperCase())) {
      return false;
    }
    Keyword met = Keyword.find(tokens.upperCase()).orElseThrow();
    if (met.name().equals("INCLUDE") || !tokens.restOfLine().isEmpty()) {
      return met.name().equals("INCLUDE");
    }
    if (reading.name().startsWith("RPT")) {
      // Report requests are named after keywords, but no numbers follow them.
      return met.role() == Keyword.Role.SECTION
          || met.editsArrays()
          || peek() == Tokenizer.Kind.NUMBER;
    }
    return !(reading.editsArrays() && met.shape() == Keyword.Shape.ARRAY);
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
