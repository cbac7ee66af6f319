package org.resfas.internal.deck;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Reads the text form of a binary file: each array is 'NAME' count 'TYPE', and then its values. */
final class FormattedArrays implements ArrayFile {
  private static final int MOST_ITEMS = 100;

  private final SourceFile file;
  private final Tokenizer tokens;
  private int unread;

  FormattedArrays(Sources sources, Path path) throws IOException {
    file = new SourceFile(sources, path);
    tokens = new Tokenizer(file);
  }

  @Override
  public Location location() {
    return tokens.location();
  }

  @Override
  public boolean next() {
    while (unread > 0) {
      nextElement();
    }
    Tokenizer.Kind first = tokens.next();
    if (first == Tokenizer.Kind.END) {
      return false;
    }
    String name = tokens.upperCase().strip();
    boolean counted = first == Tokenizer.Kind.QUOTED && tokens.next() == Tokenizer.Kind.NUMBER;
    double count = tokens.number();
    unread = (int) count;
    if (!counted || unread != count || unread < 0 || tokens.next() != Tokenizer.Kind.QUOTED) {
      throw location()
          .error(
              "expected the name, length and type of an array; a file of keywords needs INCLUDE");
    }
    tokens.enter(name, true);
    return true;
  }

  @Override
  public int array(int capacity, Sink sink) {
    int count = unread;
    if (count > capacity) {
      throw location().error("too many values: expected " + capacity + ", found " + count);
    }
    for (int position = 0; position < count; position++) {
      if (nextElement() != Tokenizer.Kind.NUMBER) {
        throw location().error(tokens.shown() + " is not a number");
      }
      sink.set(position, tokens.number());
    }
    return count;
  }

  @Override
  public Items items() {
    List<String> texts = new ArrayList<>();
    while (unread > 0 && texts.size() < MOST_ITEMS) {
      nextElement();
      texts.add(tokens.text().strip());
    }
    return new Items(location(), texts);
  }

  private Tokenizer.Kind nextElement() {
    Tokenizer.Kind kind = tokens.next();
    if (kind == Tokenizer.Kind.END || kind == Tokenizer.Kind.SLASH || tokens.repeat() > 1) {
      throw location().error("the array ends " + unread + " values early, or has a repeat count");
    }
    unread--;
    return kind;
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
