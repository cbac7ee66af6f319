package org.resfas.internal.spark;

import java.io.Serializable;
import java.nio.ByteBuffer;
import org.apache.spark.SparkEnv;
import org.apache.spark.serializer.SerializerInstance;
import scala.reflect.ClassTag;

/**
 * Turns objects into bytes and back, by Java's serialization. Spark is given nothing else as data,
 * since a cluster may have chosen Kryo, which fails on records and on classes that it is not told
 * of.
 */
final class Packed {
  private Packed() {}

  static byte[] of(Serializable value) {
    ByteBuffer buffer = serializer().serialize(value, ClassTag.apply(Serializable.class));
    byte[] bytes = new byte[buffer.remaining()];
    buffer.get(bytes);
    return bytes;
  }

  /** The thread's class loader is the one that has the jars that the driver has sent. */
  @SuppressWarnings("TypeParameterUnusedInFormals") // The sender knows the type.
  static <T> T open(byte[] bytes) {
    ClassLoader loader = Thread.currentThread().getContextClassLoader();
    return serializer()
        .deserialize(ByteBuffer.wrap(bytes), loader, ClassTag.apply(Serializable.class));
  }

  /** Spark's serializer for closures is always Java's. */
  private static SerializerInstance serializer() {
    return SparkEnv.get().closureSerializer().newInstance();
  }
}
