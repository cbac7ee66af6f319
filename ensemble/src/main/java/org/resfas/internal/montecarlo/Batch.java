package org.resfas.internal.montecarlo;

import java.io.Serializable;

/** Consecutive samples of one level. */
public record Batch(int level, long first, int count) implements Serializable {
  String key() {
    return level + ":" + first + ":" + count;
  }
}
