package org.resfas.internal.deck;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.resfas.internal.input.InputException;

/**
 * Reads big-endian Fortran records. Each has its length before and after it. An array is a header
 * record, of name, count and type, and then records of values. No length is trusted, and values are
 * streamed, so a damaged file costs no more time or memory than a sound one.
 */
final class BinaryArrays implements ArrayFile {
  private static final int HEADER_BYTES = 16;
  private static final int MOST_ITEMS = 100;

  private final String file;
  private final long size;
  private final DataInputStream in;
  private final byte[] element = new byte[1000];
  private final ByteBuffer bytes = ByteBuffer.wrap(element);
  private long offset;

  private String name = "";
  private String type = "";
  private int width;
  private int unread;

  /** The length of the open record, and what is left of it. */
  private int recordLength;

  private int leftInRecord;

  BinaryArrays(Sources sources, Path path) throws IOException {
    file = path.toString();

    in = new DataInputStream(new BufferedInputStream(sources.open(path), 1 << 16));
    size = sources.size(path);
  }

  @Override
  public Location location() {
    return new Location(file, 0, name);
  }

  @Override
  public boolean next() {
    while (unread > 0) {
      nextElement();
    }
    if (offset == size && size > 0) {
      return false;
    }
    String before = name;
    name = "";
    int length = integer();
    if (length != HEADER_BYTES) {
      throw damaged(
          before.isEmpty()
              ? notBinary(length)
              : "the bytes after " + before + " start no array; is the file padded?");
    }
    String label = text(8);
    unread = integer();
    type = text(4);
    if (integer() != HEADER_BYTES || !label.matches("[!-~][ -~]*")) {
      throw damaged("the header of an array is not intact");
    }
    name = label.toUpperCase(Locale.ROOT);
    width = widthOf(type);
    if (unread < 0 || (long) unread * width > size - offset || (width == 0 && unread > 0)) {
      throw damaged(
          "the header declares "
              + Integer.toUnsignedString(unread)
              + " values, more than the file holds; is the file cut short?");
    }
    return true;
  }

  @Override
  public int array(int capacity, Sink sink) {
    int count = unread;
    if (count > capacity) {
      throw location().error("too many values: expected " + capacity + ", found " + count);
    }
    if (!isNumeric()) {
      throw location().error("expected numbers, but the array has type " + type);
    }
    for (int position = 0; position < count; position++) {
      nextElement();
      sink.set(position, number());
    }
    return count;
  }

  @Override
  public Items items() {
    List<String> texts = new ArrayList<>();
    while (unread > 0 && texts.size() < MOST_ITEMS) {
      nextElement();
      texts.add(
          isNumeric()
              ? Numbers.shown(number())
              : new String(element, 0, width, StandardCharsets.ISO_8859_1).strip());
    }
    return new Items(location(), texts);
  }

  private boolean isNumeric() {
    return type.equals("INTE") || type.equals("REAL") || type.equals("DOUB");
  }

  private double number() {
    return type.charAt(0) == 'R'
        ? bytes.getFloat(0)
        : type.charAt(0) == 'I' ? bytes.getInt(0) : bytes.getDouble(0);
  }

  private int widthOf(String code) {
    return switch (code) {
      case "INTE", "REAL", "LOGI" -> 4;
      case "DOUB", "CHAR" -> 8;
      case "MESS" -> 0;
      default -> {
        if (!code.matches("C\\d{3}")) {
          throw damaged("the array's type is unknown");
        }
        yield Integer.parseInt(code.substring(1));
      }
    };
  }

  private void nextElement() {
    if (leftInRecord == 0) {
      recordLength = integer();
      leftInRecord = recordLength;
      if (recordLength <= 0 || recordLength % width != 0 || recordLength / width > unread) {
        throw damaged(
            "a record of "
                + recordLength
                + " bytes does not fit the "
                + unread
                + " values that are left");
      }
    }
    read(element, width);
    unread--;
    leftInRecord -= width;
    if (leftInRecord == 0 && integer() != recordLength) {
      throw damaged("a record does not end with its length; is it cut or padded?");
    }
  }

  private int integer() {
    byte[] four = new byte[Integer.BYTES];
    read(four, four.length);
    return ByteBuffer.wrap(four).getInt();
  }

  private String text(int length) {
    read(element, length);
    return new String(element, 0, length, StandardCharsets.ISO_8859_1).stripTrailing();
  }

  private void read(byte[] into, int length) {
    try {
      in.readFully(into, 0, length);
      offset += length;
    } catch (EOFException e) {
      throw damaged(
          size == 0
              ? "the file is empty"
              : "the file ends inside a record; is it cut short or padded?");
    } catch (IOException e) {
      throw InputException.of("cannot read " + file, e);
    }
  }

  private static String notBinary(int length) {
    return length == Integer.reverseBytes(HEADER_BYTES)
        ? "the file is little-endian, and the format is big-endian"
        : "this is no binary Eclipse file; a text one needs INCLUDE, or FORMATTED as item 2";
  }

  private InputException damaged(String cause) {
    return location().error("at byte " + offset + ": " + cause);
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
