package org.resfas.internal.spark;

import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.Objects;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;

/** A task on its way to an executor. Messages have a size limit, so a large one is broadcast. */
record Parcel<T extends Serializable>(@Nullable T small, @Nullable Broadcast<T> large)
    implements Serializable {
  /** Half of the least limit that Spark can be given. */
  private static final int MOST_BYTES = 1 << 19;

  static <T extends Serializable> Parcel<T> of(JavaSparkContext context, T task) {
    Counter counter = new Counter();
    try (ObjectOutputStream out = new ObjectOutputStream(counter)) {
      out.writeObject(task);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return counter.bytes <= MOST_BYTES
        ? new Parcel<>(task, null)
        : new Parcel<>(null, context.broadcast(task));
  }

  T open() {
    return large == null ? Objects.requireNonNull(small) : large.value();
  }

  void discard() {
    if (large != null) {
      large.destroy();
    }
  }

  private static final class Counter extends OutputStream {
    long bytes;

    @Override
    public void write(int value) {
      bytes++;
    }

    @Override
    public void write(byte[] values, int from, int length) {
      bytes += length;
    }
  }
}
