package org.resfas.internal.deck;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.resfas.internal.input.InputException;

/** The lines of a text file, whatever its encoding and line ends. */
final class SourceFile implements AutoCloseable {
  private static final int SNIFFED_BYTES = 1024;
  private static final String BINARY =
      "this is a binary file, not a text deck; load arrays with IMPORT and a grid with GDFILE, and unpack it if it is compressed";

  private final String name;
  private final BufferedReader reader;
  private final boolean utf16;
  private int lineNumber;
  private @Nullable Margins margins;

  SourceFile(Sources sources, Path path) throws IOException {
    name = path.toString();
    InputStream bytes = new BufferedInputStream(sources.open(path));
    try {
      bytes.mark(SNIFFED_BYTES);
      Charset charset = sniff(bytes.readNBytes(SNIFFED_BYTES));
      bytes.reset();
      utf16 = !charset.equals(StandardCharsets.ISO_8859_1);
      reader = new BufferedReader(new InputStreamReader(bytes, charset), 1 << 16);
    } catch (IOException | InputException e) {
      bytes.close();
      throw e;
    }
  }

  /** Finds UTF-16 by its mark or its zero bytes. Other files are decoded line by line. */
  private Charset sniff(byte[] head) {
    int[] zeros = new int[2];
    for (int i = 0; i < head.length; i++) {
      zeros[i % 2] += head[i] == 0 ? 1 : 0;
    }
    int mark = head.length < 2 ? 0 : (head[0] & 0xff) << 8 | (head[1] & 0xff);
    if (mark == 0xfffe || (zeros[0] == 0 && zeros[1] > head.length / 4)) {
      return StandardCharsets.UTF_16LE;
    }
    if (mark == 0xfeff || (zeros[1] == 0 && zeros[0] > head.length / 4)) {
      return StandardCharsets.UTF_16BE;
    }
    if (zeros[0] + zeros[1] > 0) {
      throw new Location(name, 1, "").error(BINARY);
    }
    return StandardCharsets.ISO_8859_1;
  }

  /** Has each line checked from now on. */
  SourceFile within(Margins checked) {
    margins = checked;
    return this;
  }

  Location location(String keyword) {
    return new Location(name, lineNumber, keyword);
  }

  /** Returns the next line, or null at the end. */
  @Nullable String nextLine() {
    String line;
    try {
      line = reader.readLine();
    } catch (IOException e) {
      throw InputException.of("cannot read " + name, e);
    }
    if (line == null) {
      return null;
    }
    lineNumber++;
    String text = decoded(line);
    if (margins != null) {
      margins.check(text, this);
    }
    return text;
  }

  private String decoded(String line) {
    for (int i = 0; i < line.length(); i++) {
      char c = line.charAt(i);
      if (c > '~' || (c < ' ' && c != '\t')) {
        return cleaned(line);
      }
    }
    return line;
  }

  /** Decodes a line that is not plain ASCII, and turns what cannot be seen into spaces. */
  private String cleaned(String line) {
    if (line.chars().anyMatch(c -> c < 7)) {
      throw location("").error(BINARY);
    }
    return (utf16 ? line : asUtf8IfValid(line)).replaceAll("[\\p{Z}\\p{Cc}\\p{Cf}]", " ");
  }

  private static String asUtf8IfValid(String latin1) {
    // A byte-order mark may stand before a Latin-1 comment.
    String text = latin1.replace("\u00ef\u00bb\u00bf", "");
    try {
      return StandardCharsets.UTF_8
          .newDecoder()
          .decode(StandardCharsets.ISO_8859_1.encode(text))
          .toString();
    } catch (CharacterCodingException notUtf8) {
      return text;
    }
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}
