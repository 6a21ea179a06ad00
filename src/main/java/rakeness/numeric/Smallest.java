package rakeness.numeric;

import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * Keeps the entries of least score among many, in linear time. Of equal scores, the lower id wins.
 */
public final class Smallest {
  private final int wanted;

  /** Each score is packed with its id into a long that sorts by score. */
  private final long[] kept;

  private int size;
  private float bar = Float.POSITIVE_INFINITY;

  public Smallest(int wanted) {
    this.wanted = wanted;
    kept = new long[2 * wanted + 1];
  }

  /**
   * Offers the scores plus {@code shift}, which count as 0 if they are less. Ids are not negative.
   */
  public void offer(float[] scores, float shift, int[] ids, IntPredicate allowed) {
    float limit = bar - shift;
    for (int i = 0; i < ids.length; i++) {
      if (scores[i] < limit && allowed.test(ids[i])) {
        float score = scores[i] + shift;
        kept[size++] = (long) (score > 0 ? Float.floatToRawIntBits(score) : 0) << 32 | ids[i];
        if (size == kept.length) {
          trim();
          limit = bar - shift;
        }
      }
    }
  }

  /** Ends the offers, puts the entries in rising order, and says how many there are. */
  public int finish() {
    if (size > wanted) {
      trim();
    }
    Arrays.sort(kept, 0, size);
    return size;
  }

  public int id(int entry) {
    return (int) kept[entry];
  }

  public float score(int entry) {
    return Float.intBitsToFloat((int) (kept[entry] >>> 32));
  }

  /** Quickselect, with a partition that has no branch to mispredict. */
  private void trim() {
    int low = 0;
    int high = size - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      long pivot = kept[middle];
      kept[middle] = kept[high];
      int split = low;
      for (int i = low; i < high; i++) {
        long value = kept[i];
        kept[i] = kept[split];
        kept[split] = value;
        split += (int) ((value - pivot) >>> 63);
      }
      kept[high] = kept[split];
      kept[split] = pivot;
      low = split <= wanted - 1 ? split + 1 : low;
      high = split >= wanted - 1 ? split - 1 : high;
    }
    size = wanted;
    bar = score(wanted - 1);
  }
}
