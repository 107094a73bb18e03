package calder.numerics.consistency;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Complex data that are linear in q. Their real numbers are numbered 2 · datum for a real part, and
 * 2 · datum + 1 for an imaginary part.
 *
 * @param sigma the size of the errors that each part of a datum is known to have; 0 if none is
 * @param imaginary whether a datum has an imaginary part that was measured
 * @param sensor that of each datum, if they have several that may be wrong as a whole; else empty
 * @param priors the kinds of potential that the data may be of, the most usual first
 * @param extras sets of further unknowns that the data may have. Each unknown is given by what a
 *     unit of it adds to a real number
 */
public record LinearData(
    double[] re,
    double[] im,
    double[] sigma,
    boolean[] imaginary,
    int[] sensor,
    List<Features> priors,
    List<List<IntToDoubleFunction>> extras) {

  /** How the data depend on q. */
  @FunctionalInterface
  public interface Features {
    /**
     * For each independent component of a random potential, its data at some real numbers. There
     * are none if they would be too many.
     */
    double[][] of(int[] numbers);
  }

  /** The real numbers of some data. */
  int[] numbers(List<Integer> data) {
    return data.stream()
        .flatMapToInt(i -> IntStream.rangeClosed(2 * i, 2 * i + (imaginary[i] ? 1 : 0)))
        .toArray();
  }

  /** What a small common phase adds to a real number, for each radian: the data times i. */
  public static IntToDoubleFunction turned(double[] re, double[] im) {
    return number -> number % 2 == 0 ? -im[number / 2] : re[number / 2];
  }

  /** A real number of the data. */
  double value(int number) {
    return (number % 2 == 0 ? re : im)[number / 2];
  }
}
