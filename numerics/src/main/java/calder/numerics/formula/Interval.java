package calder.numerics.formula;

import java.util.function.DoubleUnaryOperator;

/**
 * The real numbers from lo to hi. An end that is not a number is taken as unbounded. Ends are
 * rounded to the nearest, since {@link Enclosure} keeps its own account of rounding.
 */
public record Interval(double lo, double hi) {
  static final Interval ZERO = new Interval(0, 0);
  static final Interval ONE = new Interval(1, 1);
  static final Interval ALL = new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  public Interval {
    if (!(lo <= Double.MAX_VALUE)) {
      lo = lo > 0 ? Double.MAX_VALUE : Double.NEGATIVE_INFINITY;
    }
    if (!(hi >= -Double.MAX_VALUE)) {
      hi = hi < 0 ? -Double.MAX_VALUE : Double.POSITIVE_INFINITY;
    }
  }

  static Interval of(double value) {
    return new Interval(value, value);
  }

  static Interval between(double a, double b) {
    return a <= b ? new Interval(a, b) : new Interval(b, a);
  }

  /** A product in which 0 times an unbounded end is 0. */
  static double product(double a, double b) {
    return a == 0 || b == 0 ? 0 : a * b;
  }

  public boolean isPoint() {
    return lo == hi;
  }

  /** The largest absolute value. */
  public double most() {
    return hi > -lo ? hi : -lo;
  }

  /** The smallest absolute value. */
  double least() {
    return lo > 0 ? lo : hi < 0 ? -hi : 0;
  }

  double width() {
    return hi - lo;
  }

  double middle() {
    return lo / 2 + hi / 2;
  }

  boolean contains(double value) {
    return lo <= value && value <= hi;
  }

  double clamp(double value) {
    return value < lo ? lo : value > hi ? hi : value;
  }

  /** The part from min to max, or the nearer of the two if there is none. */
  Interval within(double min, double max) {
    return new Interval(Math.min(max, Math.max(min, lo)), Math.max(min, Math.min(max, hi)));
  }

  /** The farthest that a value lies outside another interval. */
  public double beyond(Interval other) {
    return Math.max(0, Math.max(other.lo - lo, hi - other.hi));
  }

  public Interval hull(Interval other) {
    return new Interval(Math.min(lo, other.lo), Math.max(hi, other.hi));
  }

  public Interval plus(Interval other) {
    return new Interval(lo + other.lo, hi + other.hi);
  }

  public Interval times(double factor) {
    return between(product(lo, factor), product(hi, factor));
  }

  Interval times(Interval other) {
    return isPoint() ? other.times(lo) : other.times(lo).hull(other.times(hi));
  }

  Interval abs() {
    return new Interval(least(), most());
  }

  Interval squared() {
    return new Interval(least() * least(), most() * most());
  }

  /** 1/x, where an end at 0 is approached from inside. */
  Interval reciprocal() {
    if (lo >= 0) {
      return new Interval(1 / hi, 1 / Math.abs(lo));
    }
    return hi <= 0 ? new Interval(-1 / Math.abs(hi), 1 / lo) : ALL;
  }

  /** The image under a function that only rises or only falls here. */
  Interval map(DoubleUnaryOperator monotone) {
    return between(monotone.applyAsDouble(lo), monotone.applyAsDouble(hi));
  }

  /** Whether it holds phase + k·period for a whole number k. */
  boolean meets(double phase, double period) {
    return Math.ceil((lo - phase) / period) <= (hi - phase) / period;
  }

  /** The image under a sine wave of period 2π that is 1 at the crest. */
  Interval wave(DoubleUnaryOperator wave, double crest) {
    Interval ends = map(wave);
    return new Interval(
        meets(crest + Math.PI, 2 * Math.PI) ? -1 : ends.lo,
        meets(crest, 2 * Math.PI) ? 1 : ends.hi);
  }
}
