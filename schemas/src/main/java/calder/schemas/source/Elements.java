package calder.schemas.source;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** The elements of a variable. In an array of several dimensions the last index runs fastest. */
public sealed interface Elements {
  /** The elements that the file marks as missing. */
  BitSet nulls();

  /** Real numbers, or complex ones if there is an imaginary part. */
  record Numbers(double[] re, double @Nullable [] im, BitSet nulls) implements Elements {
    public Numbers(double[] re, double @Nullable [] im) {
      this(re, im, new BitSet());
    }
  }

  record Integers(long[] values, BitSet nulls) implements Elements {}

  record Texts(String[] values, BitSet nulls) implements Elements {}
}
