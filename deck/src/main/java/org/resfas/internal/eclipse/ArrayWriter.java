package org.resfas.internal.eclipse;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.ObjIntConsumer;

/** Writes named arrays as big-endian Fortran records. */
public record ArrayWriter(OutputStream out) {
  private static final int NUMBERS_PER_RECORD = 1000;
  private static final int WORDS_PER_RECORD = 105;
  static final int WORD = 8;

  public void integers(String name, int... values) throws IOException {
    array(name, "INTE", values.length, Integer.BYTES, (bytes, n) -> bytes.putInt(values[n]));
  }

  public void reals(String name, double[] values) throws IOException {
    array(
        name, "REAL", values.length, Float.BYTES, (bytes, n) -> bytes.putFloat((float) values[n]));
  }

  public void doubles(String name, double[] values) throws IOException {
    array(name, "DOUB", values.length, Double.BYTES, (bytes, n) -> bytes.putDouble(values[n]));
  }

  /** Writes flags that are all off. */
  public void flags(String name, int count) throws IOException {
    array(name, "LOGI", count, Integer.BYTES, (bytes, n) -> bytes.putInt(0));
  }

  public void message(String name) throws IOException {
    array(name, "MESS", 0, 0, (bytes, n) -> {});
  }

  /** Writes words of eight bytes, or of as many as the longest needs. */
  public void words(String name, List<String> words) throws IOException {
    int width = width(words);
    String type = width == WORD ? "CHAR" : String.format(Locale.ROOT, "C%03d", width);
    array(name, type, words.size(), width, (bytes, n) -> bytes.put(padded(words.get(n), width)));
  }

  static int width(List<String> words) {
    return words.stream()
        .mapToInt(word -> word.getBytes(StandardCharsets.UTF_8).length)
        .reduce(WORD, Math::max);
  }

  private void array(
      String name, String type, int count, int width, ObjIntConsumer<ByteBuffer> element)
      throws IOException {
    record(
        ByteBuffer.allocate(16).put(padded(name, WORD)).putInt(count).put(padded(type, 4)).array());
    int most = type.startsWith("C") ? WORDS_PER_RECORD : NUMBERS_PER_RECORD;
    for (int first = 0; first < count; first += most) {
      ByteBuffer bytes = ByteBuffer.allocate(width * Math.min(most, count - first));
      for (int n = first; bytes.hasRemaining(); n++) {
        element.accept(bytes, n);
      }
      record(bytes.array());
    }
  }

  private void record(byte[] bytes) throws IOException {
    byte[] length = ByteBuffer.allocate(Integer.BYTES).putInt(bytes.length).array();
    out.write(length);
    out.write(bytes);
    out.write(length);
  }

  private static byte[] padded(String word, int width) {
    return Arrays.copyOf((word + " ".repeat(width)).getBytes(StandardCharsets.UTF_8), width);
  }
}
