package org.resfas.internal.graph;

import java.util.Arrays;

/**
 * The distinct neighbours of one cluster of vertices, in the order in which they were met, with a
 * sum for each. It is a hash table that is small enough to stay in cache, and cheap to clear.
 */
final class NeighbourSet {
  /** By place + 1. Key 0 is a sentinel, which ends a search at an empty bucket. */
  private int[] keys = new int[32];

  private double[] sums = new double[keys.length];
  private int[] bucketOf = new int[keys.length];

  /** One more than the place of the key in each bucket; 0 in an empty one. */
  private int[] buckets = new int[16 * keys.length];

  private int size;

  void clear() {
    for (int at = 1; at <= size; at++) {
      buckets[bucketOf[at]] = 0;
      sums[at] = 0;
    }
    size = 0;
  }

  /** Adds to a neighbour's sum, and returns its place. */
  int add(int key, double value) {
    int bucket = find(key);
    // Whether a key is new is unpredictable, so arithmetic tells, and no branch does.
    int fresh = (buckets[bucket] - 1) >>> 31;
    size += fresh;
    int at = buckets[bucket] + fresh * size;
    buckets[bucket] = at;
    bucketOf[at] = bucket;
    keys[at] = key;
    sums[at] += value;
    if (size + 1 == keys.length) {
      grow();
    }
    return at - 1;
  }

  int size() {
    return size;
  }

  int key(int place) {
    return keys[place + 1];
  }

  double sum(int place) {
    return sums[place + 1];
  }

  private int find(int key) {
    int mask = buckets.length - 1;
    int bucket = (int) ((key * 0x9E3779B97F4A7C15L) >>> 33) & mask;
    keys[0] = key;
    while (keys[buckets[bucket]] != key) {
      bucket = (bucket + 1) & mask;
    }
    return bucket;
  }

  private void grow() {
    keys = Arrays.copyOf(keys, 2 * keys.length);
    sums = Arrays.copyOf(sums, keys.length);
    bucketOf = new int[keys.length];
    buckets = new int[16 * keys.length];
    for (int at = 1; at <= size; at++) {
      bucketOf[at] = find(keys[at]);
      buckets[bucketOf[at]] = at;
    }
  }
}
