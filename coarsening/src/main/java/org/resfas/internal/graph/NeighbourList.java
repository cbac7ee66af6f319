package org.resfas.internal.graph;

import java.util.Arrays;

/**
 * The neighbours of one cluster of vertices, each with a value. They are listed first and merged
 * afterwards, since the processor can then wait for many of the listing's loads at once.
 */
public final class NeighbourList {
  /** By place + 1. Key 0 is a sentinel, which ends a search at an empty bucket. */
  private int[] keys = new int[128];

  private double[] sums = new double[keys.length];
  private int[] bucketOf = new int[keys.length];
  private int[] mergedPlaces = new int[keys.length];

  /** A hash table: one more than the place of the key in each bucket, or 0. */
  private int[] buckets = new int[4 * keys.length];

  private int size;

  public void clear() {
    size = 0;
  }

  /** Makes room for so many further calls of {@link #add}. */
  public void reserve(int count) {
    if (size + count >= keys.length) {
      keys = Arrays.copyOf(keys, 4 * Integer.highestOneBit(size + count));
      sums = Arrays.copyOf(sums, keys.length);
      bucketOf = new int[keys.length];
      mergedPlaces = new int[keys.length];
      buckets = new int[4 * keys.length];
    }
  }

  public void add(int key, double value) {
    keys[++size] = key;
    sums[size] = value;
  }

  /** Sums the values of equal keys into the first of them, and closes the gaps. */
  public void merge() {
    int mask = buckets.length - 1;
    int distinct = 0;
    for (int i = 1; i <= size; i++) {
      int key = keys[i];
      int bucket = (int) ((key * 0x9E3779B97F4A7C15L) >>> 33) & mask;
      keys[0] = key;
      while (keys[buckets[bucket]] != key) {
        bucket = (bucket + 1) & mask;
      }
      // Whether a key is new is unpredictable, so arithmetic tells, and no branch does.
      int fresh = (buckets[bucket] - 1) >>> 31;
      distinct += fresh;
      int at = buckets[bucket] + fresh * distinct;
      double value = sums[i];
      sums[i] = 0;
      sums[at] += value;
      keys[at] = key;
      buckets[bucket] = at;
      bucketOf[at] = bucket;
      mergedPlaces[i - 1] = at - 1;
    }
    size = distinct;
    for (int at = 1; at <= size; at++) {
      buckets[bucketOf[at]] = 0;
    }
  }

  /** Returns where the last merge moved what was at a place. */
  public int mergedPlace(int place) {
    return mergedPlaces[place];
  }

  public int size() {
    return size;
  }

  public int key(int place) {
    return keys[place + 1];
  }

  public double sum(int place) {
    return sums[place + 1];
  }
}
