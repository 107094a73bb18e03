package calder.numerics.consistency;

import calder.numerics.dense.Orthonormal;
import calder.numerics.dense.Quantiles;
import calder.numerics.dense.Vectors;
import calder.numerics.parallel.Crew;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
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

  /** The deviation of an outlier. Normal noise reaches it once in 500 million. */
  private static final double OUTLYING = 6;

  /** The same for the root mean square over a sensor's data, and how many sensors are tried. */
  private static final double OUTLYING_SENSOR = 4;

  private static final int SENSORS_TRIED = 3;

  /** The mean deviation at which a sensor is worth trying, over that of the median sensor. */
  private static final double SUSPECT_SENSOR = 1.6;

  /** The suspects that are tried past the last outlier, since outliers mask each other. */
  private static final int LOOK_AHEAD = 12;

  /** The share of an outlier's deviation at which another datum may be the true cause of both. */
  private static final double RIVAL = 0.95;

  private static final int SEVERAL = 3;

  /** A datum is unchecked if it keeps less than this of its freedom, and less than its square. */
  private static final double UNCHECKED = 0.2;

  /** The most data that may be outliers. */
  private static final double MOST_OUTLYING = 0.2;

  /** The numbers that count as the neighbours of one. */
  private static final int NEIGHBOURS = 12;

  /** The loudest data are held to so many times the errors of their neighbours. */
  private static final int LOUDEST = 24;

  private static final double LOUDER = 3;

  /**
   * The evidence for each extra unknown at which they are beyond doubt. Blobs of q have given 3.
   */
  private static final double CERTAIN = 5;

  private final LinearData data;
  private final int[] numbers;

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
  private final LeaveOneOut widest;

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

  /**
   * Rosner's generalized test: the worst datum is left out again and again, since it drags its
   * neighbours along, and the outliers end with the last that stands out of what is then left. An
   * error of the model is shared by neighbours, so an outlier must stand out of those too.
   *
   * @param outliers takes the deviation of each
   * @return whether there are any
   */
  boolean markOutliers(double[] outliers) {
    // Once several have been found, wrong neighbours are likelier than an error of the model.
    boolean common = Arrays.stream(outliers).filter(one -> one > 0).count() >= SEVERAL;
    List<Integer> suspects = new ArrayList<>();
    double[] found = new double[y.length];
    double[] settled = found;
    LeaveOneOut rest = widest;
    int count = 0;
    LeaveOneOut model = widest;
    int most = (int) (MOST_OUTLYING * Arrays.stream(numbers).filter(n -> n % 2 == 0).count());
    while (suspects.size() < Math.min(most, count + LOOK_AHEAD)) {
      int worst = worst(model);
      if (model.deviation(worst) <= OUTLYING) {
        break;
      }
      LeaveOneOut before = model;
      model = without(model, worst);
      for (int suspect : withRivals(worst, before, model)) {
        suspects.add(suspect);
        found[suspect] = before.deviation(suspect);
        model = suspect == worst ? model : without(model, suspect);
      }
      double[] all = deviations(model);
      boolean apart = found[worst] > OUTLYING * scatter(all);
      Arrays.setAll(all, i -> Math.max(all[i], found[i]));
      if (apart && (common || isIsolated(worst, all))) {
        count = suspects.size();
        settled = all;
        rest = model;
      }
    }
    for (int suspect : suspects.subList(0, count)) {
      if (common || isIsolated(suspect, settled)) {
        outliers[numbers[suspect] / 2] = found[suspect];
      }
    }
    // Where several are wrong, a datum that only they could check may be wrong too.
    for (int i = 0; count >= SEVERAL && i < y.length; i++) {
      boolean unchecked = rest.freedom(i) < UNCHECKED * Math.min(UNCHECKED, widest.freedom(i));
      if (unchecked && rest.deviation(i) > 0 && outliers[numbers[i] / 2] == 0) {
        outliers[numbers[i] / 2] = widest.deviation(i);
      }
    }
    return count > 0;
  }

  /**
   * The same test of whole sensors, for one that no linear term has shown to be wrong. Its pairs
   * are each other's neighbours, so none of them stands out alone.
   */
  boolean markSensors(double[] outliers) {
    if (data.sensor().length == 0) {
      return false;
    }
    List<List<Integer>> sensors =
        new ArrayList<>(
            IntStream.range(0, y.length)
                .boxed()
                .collect(
                    Collectors.groupingBy(
                        i -> data.sensor()[numbers[i] / 2], TreeMap::new, Collectors.toList()))
                .values());
    List<Integer> suspects = new ArrayList<>();
    int count = 0;
    double deviation = 0;
    LeaveOneOut model = widest;
    for (int left = (int) (MOST_OUTLYING * sensors.size());
        left > 0 && squares(model) > Chance.mostSquares(freedom(model));
        left--) {
      LeaveOneOut before = model;
      sensors.sort(Comparator.comparingDouble(own -> -meanDeviation(before, own)));
      if (meanDeviation(before, sensors.get(0))
          < SUSPECT_SENSOR * Math.max(1, meanDeviation(before, sensors.get(sensors.size() / 2)))) {
        break;
      }
      List<LeaveOneOut> trials =
          sensors.stream().limit(SENSORS_TRIED).map(own -> without(before, own)).toList();
      model = Collections.min(trials, Comparator.comparingDouble(this::squares));
      suspects.addAll(sensors.remove(trials.indexOf(model)));
      double own =
          (squares(before) - squares(model)) / Math.max(1, freedom(before) - freedom(model));
      if (own > OUTLYING_SENSOR * OUTLYING_SENSOR * noise(model)) {
        count = suspects.size();
        deviation = Math.sqrt(own);
      }
    }
    for (int entry : suspects.subList(0, count)) {
      outliers[numbers[entry] / 2] = deviation;
    }
    return count > 0;
  }

  private static double meanDeviation(LeaveOneOut model, List<Integer> entries) {
    return entries.stream().mapToDouble(model::deviation).average().orElse(0);
  }

  private static LeaveOneOut without(LeaveOneOut model, List<Integer> entries) {
    LeaveOneOut rest = model;
    for (int entry : entries) {
      rest = rest.without(entry);
    }
    return rest;
  }

  /** The variance that a model leaves, but no less than the data state. */
  private double noise(LeaveOneOut model) {
    return Math.max(1, squares(model) / Math.max(1, freedom(model)));
  }

  /** The model without both parts of a number's datum. */
  private LeaveOneOut without(LeaveOneOut model, int entry) {
    return without(
        model,
        IntStream.range(Math.max(0, entry - 1), Math.min(y.length, entry + 2))
            .filter(i -> numbers[i] / 2 == numbers[entry] / 2)
            .boxed()
            .toList());
  }

  /** Where few data check each other, another may as well be the wrong one, and so both must go. */
  private int[] withRivals(int worst, LeaveOneOut before, LeaveOneOut after) {
    double least = RIVAL * before.deviation(worst);
    return IntStream.range(0, y.length)
        .filter(i -> i == worst || (before.deviation(i) > least && after.deviation(i) < least / 2))
        .toArray();
  }

  private int worst(LeaveOneOut model) {
    int worst = 0;
    for (int i = 0; i < y.length; i++) {
      worst = model.deviation(i) > model.deviation(worst) ? i : worst;
    }
    return worst;
  }

  private double[] deviations(LeaveOneOut model) {
    return IntStream.range(0, y.length).mapToDouble(model::deviation).toArray();
  }

  /** The standard deviation of a normal law that has the same ninth decile. */
  private static double scatter(double[] deviations) {
    return Quantiles.below(deviations, 0.9) / 1.645;
  }

  private boolean isIsolated(int suspect, double[] deviations) {
    return deviations[suspect] > OUTLYING * around(suspect, deviations) / 0.6745;
  }

  /** The median of some values over the numbers that depend on q most like one. */
  private double around(int centre, double[] values) {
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

  private int choice() {
    return evidence == null ? 0 : evidence.best();
  }

  /** Minus twice the logarithm of the probability of the data under this prior. */
  double surprise() {
    return evidence == null ? 0 : evidence.surprise();
  }

  /** Whether q alone explains every datum. */
  boolean isQuiet() {
    return choice() == 0
        && widest.deviation(worst(widest)) <= OUTLYING * Math.max(1, scatter(deviations(widest)));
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
    return new double[] {squares(model), freedom(model), Vectors.dot(y, y), y.length};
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

  private double squares(LeaveOneOut model) {
    return IntStream.range(0, y.length).mapToDouble(model::residual).map(r -> r * r).sum();
  }

  private double freedom(LeaveOneOut model) {
    return IntStream.range(0, y.length).mapToDouble(model::freedom).sum();
  }
}
