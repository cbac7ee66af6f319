package org.resfas.internal.jobs;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/** The form of every result: a count, that many doubles, and then text. All is big-endian. */
public record Bytes(double[] numbers, String text) {
  public static Bytes decode(byte[] bytes) {
    ByteBuffer buffer = ByteBuffer.wrap(bytes);
    double[] numbers = new double[buffer.getInt()];
    buffer.asDoubleBuffer().get(numbers);
    int end = Integer.BYTES + Double.BYTES * numbers.length;
    return new Bytes(numbers, new String(bytes, end, bytes.length - end, StandardCharsets.UTF_8));
  }

  public byte[] encode() {
    byte[] letters = text.getBytes(StandardCharsets.UTF_8);
    int end = Integer.BYTES + Double.BYTES * numbers.length;
    ByteBuffer buffer = ByteBuffer.allocate(end + letters.length).putInt(numbers.length);
    buffer.asDoubleBuffer().put(numbers);
    return buffer.put(end, letters).array();
  }
}
