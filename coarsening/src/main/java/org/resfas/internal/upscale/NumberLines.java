package org.resfas.internal.upscale;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;

/** The lines of a text file as fields, without blank lines and comments. It may be gzipped. */
public final class NumberLines implements Closeable {
  private static final Pattern BLANKS = Pattern.compile("[\\s\\p{Z}\\p{Cf}\\x1a]+");
  private static final Pattern COMMENT = Pattern.compile("[%#].*");
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eEdD][-+]?\\d++)?");
  private static final int GZIP = 0x1f8b;
  private static final int SHOWN = 40;

  /** The first line that is not blank, even if it is a comment. */
  final String firstLine;

  private final Path file;
  private final BufferedReader reader;
  private boolean started;
  private int lineNumber;
  private String[] fields = {};

  public NumberLines(Path file) throws IOException {
    this.file = file;
    InputStream bytes = new BufferedInputStream(Files.newInputStream(file));
    try {
      InputStream plain =
          mark(bytes) == GZIP ? new BufferedInputStream(new GZIPInputStream(bytes)) : bytes;
      reader = new BufferedReader(new InputStreamReader(plain, charset(mark(plain))));
      firstLine = filledLine();
    } catch (IOException e) {
      bytes.close();
      throw e;
    }
  }

  /** Moves to the next line with fields, and returns whether there is one. */
  public boolean next() throws IOException {
    String line = started ? filledLine() : firstLine;
    started = true;
    for (; !line.isEmpty(); line = filledLine()) {
      boolean commented = line.indexOf('%') >= 0 || line.indexOf('#') >= 0;
      String data = commented ? COMMENT.matcher(line).replaceFirst("") : line;
      if (!data.isEmpty()) {
        fields = data.split(" ");
        return true;
      }
    }
    return false;
  }

  public void requireFields(int count, String expected) {
    if (fields.length != count) {
      throw error("expected " + expected + ", but found " + shown(String.join(" ", fields)));
    }
  }

  public double number(int field) {
    double value =
        NUMBER.matcher(fields[field]).matches()
            ? Double.parseDouble(fields[field].replace('d', 'e').replace('D', 'e'))
            : Double.NaN;
    if (!Double.isFinite(value)) {
      throw error(shown(fields[field]) + " is not a finite number with a decimal point");
    }
    return value;
  }

  int whole(int field, String name, int least, int most) {
    double value = number(field);
    if (value != Math.rint(value) || value < least || value > most) {
      throw error(
          name
              + " must be a whole number from "
              + least
              + " to "
              + most
              + ", not "
              + fields[field]);
    }
    return (int) value;
  }

  IllegalArgumentException error(String message) {
    return new IllegalArgumentException(file + ":" + Math.max(1, lineNumber) + ": " + message);
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }

  /** Returns the next line that is not blank, with single spaces; at the end it is empty. */
  private String filledLine() throws IOException {
    for (String line = reader.readLine(); line != null; line = reader.readLine()) {
      lineNumber++;
      String tidy = (isTidy(line) ? line : BLANKS.matcher(line).replaceAll(" ")).strip();
      if (!tidy.isEmpty()) {
        return tidy;
      }
    }
    return "";
  }

  /** Most lines need no pattern, which would take longer than all else. */
  private static boolean isTidy(String line) {
    for (int i = 0; i < line.length(); i++) {
      if (line.charAt(i) < ' ' || line.charAt(i) > '~') {
        return false;
      }
    }
    return !line.contains("  ");
  }

  private static String shown(String text) {
    String start = text.length() > SHOWN ? text.substring(0, SHOWN) + "..." : text;
    return "'" + start.replaceAll("\\p{Cc}", "?") + "'";
  }

  private static int mark(InputStream bytes) throws IOException {
    bytes.mark(2);
    int mark = bytes.read() << 8 | bytes.read();
    bytes.reset();
    return mark;
  }

  private static Charset charset(int mark) {
    if (mark == 0xfffe || (mark & 0xff) == 0) {
      return StandardCharsets.UTF_16LE;
    }
    return mark == 0xfeff || mark >> 8 == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_8;
  }
}
