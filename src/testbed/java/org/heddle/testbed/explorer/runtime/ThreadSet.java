package org.heddle.testbed.explorer.runtime;

import java.util.Arrays;

/** A set of threads, by index. The first 64 cost no more than the bits of a long. */
public final class ThreadSet {
  private static final long[] NO_WORDS = {};

  private long first;
  private long[] rest = NO_WORDS;

  public boolean contains(int thread) {
    return (word(thread / Long.SIZE) & (1L << thread)) != 0;
  }

  public boolean isEmpty() {
    return first == 0 && (rest.length == 0 || next(0) < 0);
  }

  /** The lowest member that is not below the index, or -1. */
  public int next(int from) {
    long mask = -1L << from;
    for (int word = from / Long.SIZE; word <= rest.length; word++, mask = -1L) {
      long bits = word(word) & mask;
      if (bits != 0) {
        return word * Long.SIZE + Long.numberOfTrailingZeros(bits);
      }
    }
    return -1;
  }

  /** The members below 64, as bits. */
  public long lowBits() {
    return first;
  }

  void add(int thread) {
    int word = thread / Long.SIZE;
    if (word == 0) {
      first |= 1L << thread;
    } else {
      rest = rest.length < word ? Arrays.copyOf(rest, word) : rest;
      rest[word - 1] |= 1L << thread;
    }
  }

  void remove(int thread) {
    int word = thread / Long.SIZE;
    if (word == 0) {
      first &= ~(1L << thread);
    } else if (word <= rest.length) {
      rest[word - 1] &= ~(1L << thread);
    }
  }

  void clear() {
    first = 0;
    for (int i = 0; i < rest.length; i++) {
      rest[i] = 0;
    }
  }

  void setToDifference(ThreadSet all, ThreadSet without) {
    first = all.first & ~without.first;
    rest = rest.length == all.rest.length ? rest : new long[all.rest.length];
    for (int i = 0; i < rest.length; i++) {
      rest[i] = all.rest[i] & ~without.word(i + 1);
    }
  }

  private long word(int index) {
    return index == 0 ? first : index <= rest.length ? rest[index - 1] : 0;
  }
}
