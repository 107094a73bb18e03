package calder.numerics.consistency;

import calder.numerics.dense.Orthonormal;
import calder.numerics.dense.Quantiles;
import calder.numerics.dense.Vectors;
import calder.numerics.parallel.Crew;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Predicts each of some data from the others. The prior on q is wider than the data ask for, so
 * that it admits any potential: smooth or not, and of any sign.
 */
final class CrossCheck {
  /** The share of the data by which a fair model may be off, with and without a stated noise. */
  private static final double MODEL_ERROR = 1e-3;

  private static final double UNKNOWN_ERROR = 1e-2;

  /** The numbers that count as the neighbours of one. */
  private static final int NEIGHBOURS = 12;

  /** The loudest data are held to so many times the errors of their neighbours. */
  private static final int LOUDEST = 24;

  private static final double LOUDER = 3;

  /**
   * The evidence for each extra unknown at which they are beyond doubt. Blobs of q have given 3.
   */
  private static final double CERTAIN = 5;

  final LinearData data;
  final int[] numbers;

  /** One over the error of each number. */
  private final double[] weight;

  /** The weighted data. */
  private final double[] y;

  private final double[][] features;

  /** For each number, the sum of the squares of its features. */
  private final double[] squares;

  /** The columns of each set of extra unknowns. */
  private final List<double[][]> extras;

  private final @Nullable Evidence evidence;
  private final LeaveOneOut plain;

  /** With every extra unknown. */
  final LeaveOneOut widest;

  CrossCheck(LinearData data, int[] numbers, LinearData.Features prior, Crew crew) {
    this.data = data;
    this.numbers = numbers;
    double[] values = Arrays.stream(numbers).mapToDouble(data::value).toArray();
    double norm = Vectors.norm(values);
    features = norm > 0 ? prior.of(numbers) : new double[0][];
    squares = new double[numbers.length];
    Arrays.stream(features)
        .forEach(feature -> Vectors.add(squares, 1, Vectors.times(feature, feature)));
    weight = norm > 0 ? weights(norm / Math.sqrt(values.length)) : new double[numbers.length];
    y = Vectors.times(weight, values);
    double size = Math.sqrt(Vectors.sumAbs(squares));
    extras =
        data.extras().stream()
            .map(
                set ->
                    set.stream()
                        .map(this::column)
                        .filter(column -> Vectors.maxAbs(column) > 0)
                        .toArray(double[][]::new))
            .toList();
    if (size > 0) {
      // The first prior gives data as large as these.
      double[] factors = Vectors.scaled(norm / size, weight);
      double[][] weighted =
          Arrays.stream(features)
              .map(feature -> Vectors.times(factors, feature))
              .toArray(double[][]::new);
      evidence = new Evidence(new Ridge(weighted, crew), y, extras, crew);
      plain = evidence.generous().leaveOneOut(y);
    } else {
      evidence = null;
      plain = new LeaveOneOut(new double[0][], new double[y.length]);
    }
    widest = with((1 << extras.size()) - 1);
  }

  private double[] column(IntToDoubleFunction extra) {
    return Vectors.times(weight, Arrays.stream(numbers).mapToDouble(extra).toArray());
  }

  /** A probe whose gain is far too large has errors to match, which must not excuse it. */
  private double[] weights(double typical) {
    double share = Vectors.maxAbs(data.sigma()) > 0 ? MODEL_ERROR : UNKNOWN_ERROR;
    double[] errors = new double[numbers.length];
    for (int i = 0; i < errors.length; i++) {
      int datum = numbers[i] / 2;
      double size = Vectors.norm(new double[] {data.re()[datum], data.im()[datum], typical});
      errors[i] = StrictMath.hypot(data.sigma()[datum], share * size);
    }
    double[] weights = Arrays.stream(errors).map(error -> 1 / error).toArray();
    double usual = LOUDER * Quantiles.below(errors, 0.5);
    for (int loud : largest(errors, LOUDEST)) {
      if (errors[loud] > usual && data.sigma()[numbers[loud] / 2] > errors[loud] / 2) {
        weights[loud] = 1 / Math.min(errors[loud], LOUDER * around(loud, errors));
      }
    }
    return weights;
  }

  private static int[] largest(double[] values, int count) {
    double least = Quantiles.below(values, Math.max(0, 1 - (count - 1.0) / values.length));
    return IntStream.concat(
            IntStream.range(0, values.length).filter(i -> values[i] > least),
            IntStream.range(0, values.length).filter(i -> values[i] == least))
        .limit(count)
        .toArray();
  }

  /** The model with a choice of the sets of extra unknowns. */
  private LeaveOneOut with(int choice) {
    LeaveOneOut model = plain;
    for (int set = 0; set < extras.size(); set++) {
      for (int k = 0; Evidence.has(choice, set) && k < extras.get(set).length; k++) {
        model = model.with(extras.get(set)[k]);
      }
    }
    return model;
  }

  /** The median of some values over the numbers that depend on q most like one. */
  double around(int centre, double[] values) {
    double[] likeness = new double[numbers.length];
    for (double[] feature : features) {
      Vectors.add(likeness, feature[centre], feature);
    }
    Arrays.setAll(
        likeness,
        i -> i == centre || squares[i] == 0 ? -1 : likeness[i] * likeness[i] / squares[i]);
    return Quantiles.below(
        Arrays.stream(largest(likeness, NEIGHBOURS)).mapToDouble(i -> values[i]).toArray(), 0.5);
  }

  /** The sets of extra unknowns for which the data are evidence, as bits. */
  int choice() {
    return evidence == null ? 0 : evidence.best();
  }

  /** Minus twice the logarithm of the probability of the data under this prior. */
  double surprise() {
    return evidence == null ? 0 : evidence.surprise();
  }

  /**
   * Takes the sets of extra unknowns for which the data are evidence.
   *
   * @param shown is set for each of them
   * @return the squared residual that is then left, what noise would leave, the squared data, and
   *     their count
   */
  double[] explain(boolean[] shown) {
    for (int set = 0; set < shown.length; set++) {
      shown[set] |= Evidence.has(choice(), set);
    }
    LeaveOneOut model = with(choice());
    return new double[] {model.squares(), model.freedom(), Vectors.dot(y, y), y.length};
  }

  /** The share of what q adds to the data, in squares, that the chosen extras could not add. */
  double sparedBy(CrossCheck chosen) {
    Orthonormal free = new Orthonormal();
    IntStream.range(0, extras.size())
        .filter(set -> Evidence.has(chosen.choice(), set))
        .forEach(set -> Arrays.stream(extras.get(set)).forEach(one -> free.add(one.clone())));
    // A blob of q under one or two patches can pass for a few extras, but not for many.
    if (chosen.evidence == null
        || chosen.evidence.gain() <= CERTAIN * free.size()
        || free.size() == 0) {
      return 1;
    }
    double all = 0;
    double spared = 0;
    for (double[] feature : features) {
      double[] weighted = Vectors.times(weight, feature);
      all += Vectors.dot(weighted, weighted);
      free.remove(weighted);
      spared += Vectors.dot(weighted, weighted);
    }
    return spared / all;
  }

  /** A vector at twice the angle of the common phase without which the data are most likely. */
  double[] turn() {
    if (evidence == null || choice() == 0) {
      return new double[2];
    }
    double[] turned = column(LinearData.turned(data.re(), data.im()));
    Ridge prior = evidence.generous();
    double[] ofOwn = prior.explained(prior.products(y));
    double[] ofTurned = prior.explained(prior.products(turned));
    return new double[] {
      Vectors.dot(turned, turned)
          - Vectors.dot(ofTurned, ofTurned)
          - Vectors.dot(y, y)
          + Vectors.dot(ofOwn, ofOwn),
      2 * (Vectors.dot(y, turned) - Vectors.dot(ofOwn, ofTurned))
    };
  }
}
