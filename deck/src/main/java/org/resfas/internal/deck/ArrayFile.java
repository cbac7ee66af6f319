package org.resfas.internal.deck;

import java.io.IOException;
import java.nio.file.Path;

/** A file in the format of Eclipse's own output: a row of arrays, each with a name and a type. */
interface ArrayFile extends ArraySource, AutoCloseable {
  /** Opens a binary file, or its text form. */
  static ArrayFile open(Sources sources, Path path, boolean formatted) throws IOException {
    return formatted ? new FormattedArrays(sources, path) : new BinaryArrays(sources, path);
  }

  /** Moves to the next array, whose name is then the location's keyword. False at the end. */
  boolean next();

  /** Returns the first few items of the array, of any type. */
  Items items();

  @Override
  void close() throws IOException;
}
