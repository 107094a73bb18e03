package calder.numerics;

import java.util.Arrays;

/** Sorts numbers by small keys, in linear time. */
public final class CountingSort {
  private CountingSort() {}

  /** The items by rising {@code keys[item]}, none of which is negative. Ties keep their order. */
  public static int[] of(int[] items, int[] keys) {
    int[] next = new int[Arrays.stream(keys).max().orElse(0) + 2];
    for (int item : items) {
      next[keys[item] + 1]++;
    }
    for (int key = 1; key < next.length; key++) {
      next[key] += next[key - 1];
    }
    int[] sorted = new int[items.length];
    for (int item : items) {
      sorted[next[keys[item]]++] = item;
    }
    return sorted;
  }
}
