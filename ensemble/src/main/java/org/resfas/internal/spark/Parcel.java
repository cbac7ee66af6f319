package org.resfas.internal.spark;

import java.io.Serializable;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;

/** A task on its way to an executor. Messages have a size limit, so a large one is broadcast. */
record Parcel(byte[] small, @Nullable Broadcast<byte[]> large) implements Serializable {
  /** Half of the least limit that Spark can be given. */
  private static final int MOST_BYTES = 1 << 19;

  static Parcel of(JavaSparkContext context, Serializable task) {
    byte[] bytes = Packed.of(task);
    return bytes.length <= MOST_BYTES
        ? new Parcel(bytes, null)
        : new Parcel(new byte[0], context.broadcast(bytes));
  }

  /** Returns the task, as it was {@link Packed}. */
  byte[] contents() {
    return large == null ? small : large.value();
  }

  void discard() {
    if (large != null) {
      large.destroy();
    }
  }
}
