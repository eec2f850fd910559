package org.salpa.engine.queue;

/**
 * Priority queues of item numbers, lowest key first. Keys spread over buckets, and two levels of
 * bitmaps find the first bucket in use, so a push or a pop takes a few steps and, unlike a heap's,
 * hardly a branch. An item is in at most one queue at a time.
 */
public final class BucketQueues {
  /** One word of summary covers 64 words of 64 buckets. */
  public static final int MOST_BUCKET_BITS = 12;

  private final int bucketBits;
  private final long[] summary;
  private final long[] words;

  // Each bucket is a sorted list of links. An item's link is its number plus 1, and 0 ends a list.
  private final int[] head;
  private final int[] next;
  private final long[] keys;

  public BucketQueues(int queues, int items, int bucketBits) {
    this.bucketBits = bucketBits;
    summary = new long[queues];
    words = new long[queues << (bucketBits - 6)];
    head = new int[queues << bucketBits];
    next = new int[items + 1];
    keys = new long[items + 1];
    keys[0] = Long.MAX_VALUE;
  }

  public boolean isEmpty(int queue) {
    return summary[queue] == 0;
  }

  /** The lowest key in a queue, which must not be empty. */
  public long firstKey(int queue) {
    int wordIndex = (queue << (bucketBits - 6)) + Long.numberOfTrailingZeros(summary[queue]);
    return keys[head[(wordIndex << 6) + Long.numberOfTrailingZeros(words[wordIndex])]];
  }

  public void clear() {
    for (int queue = 0; queue < summary.length; queue++) {
      while (!isEmpty(queue)) {
        pop(queue);
      }
    }
  }

  /** A higher key must never be given a lower bucket. */
  public void push(int queue, int item, long key, int bucket) {
    int slot = (queue << bucketBits) + bucket;
    int link = item + 1;
    int first = head[slot];
    keys[link] = key;
    if (key <= keys[first]) {
      next[link] = first;
      head[slot] = link;
    } else {
      int before = first;
      while (keys[next[before]] < key) {
        before = next[before];
      }
      next[link] = next[before];
      next[before] = link;
    }
    words[slot >>> 6] |= 1L << (bucket & 63);
    summary[queue] |= 1L << (bucket >>> 6);
  }

  public int pop(int queue) {
    long used = summary[queue];
    int wordIndex = (queue << (bucketBits - 6)) + Long.numberOfTrailingZeros(used);
    long word = words[wordIndex];
    int slot = (wordIndex << 6) + Long.numberOfTrailingZeros(word);
    int link = head[slot];
    int rest = next[link];
    head[slot] = rest;
    // x & (x - 1) clears the lowest bit, and x & (x - 0) leaves it.
    word &= word - ((rest - 1) >>> 31);
    words[wordIndex] = word;
    summary[queue] = used & (used - (Long.numberOfTrailingZeros(word) >>> 6));
    return link - 1;
  }
}
