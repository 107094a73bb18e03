package calder.numerics.consistency;

import calder.numerics.dense.Quantiles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds the data, and the whole sensors, that the others contradict in a {@link CrossCheck}. */
final class OutlierSearch {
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

  private final CrossCheck check;
  private final int[] numbers;
  private final int[] sensor;
  private final LeaveOneOut widest;

  OutlierSearch(CrossCheck check) {
    this.check = check;
    numbers = check.numbers;
    sensor = check.data.sensor();
    widest = check.widest;
  }

  /** Whether q alone explains every datum. */
  boolean isQuiet() {
    return check.choice() == 0
        && widest.deviation(worst(widest)) <= OUTLYING * Math.max(1, scatter(deviations(widest)));
  }

  /**
   * Marks single data, or else whole sensors.
   *
   * @param outliers takes the deviation of each
   * @return whether there are any
   */
  boolean mark(double[] outliers) {
    return markOutliers(outliers) || markSensors(outliers);
  }

  /**
   * Rosner's generalized test: the worst datum is left out again and again, since it drags its
   * neighbours along, and the outliers end with the last that stands out of what is then left. An
   * error of the model is shared by neighbours, so an outlier must stand out of those too.
   */
  private boolean markOutliers(double[] outliers) {
    // Once several have been found, wrong neighbours are likelier than an error of the model.
    boolean common = Arrays.stream(outliers).filter(one -> one > 0).count() >= SEVERAL;
    List<Integer> suspects = new ArrayList<>();
    double[] found = new double[numbers.length];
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
    for (int i = 0; count >= SEVERAL && i < numbers.length; i++) {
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
  private boolean markSensors(double[] outliers) {
    if (sensor.length == 0) {
      return false;
    }
    List<List<Integer>> sensors =
        new ArrayList<>(
            IntStream.range(0, numbers.length)
                .boxed()
                .collect(
                    Collectors.groupingBy(
                        i -> sensor[numbers[i] / 2], TreeMap::new, Collectors.toList()))
                .values());
    List<Integer> suspects = new ArrayList<>();
    int count = 0;
    double deviation = 0;
    LeaveOneOut model = widest;
    for (int left = (int) (MOST_OUTLYING * sensors.size());
        left > 0 && model.squares() > Chance.mostSquares(model.freedom());
        left--) {
      LeaveOneOut before = model;
      sensors.sort(Comparator.comparingDouble(own -> -meanDeviation(before, own)));
      if (meanDeviation(before, sensors.get(0))
          < SUSPECT_SENSOR * Math.max(1, meanDeviation(before, sensors.get(sensors.size() / 2)))) {
        break;
      }
      List<LeaveOneOut> trials =
          sensors.stream().limit(SENSORS_TRIED).map(own -> without(before, own)).toList();
      model = Collections.min(trials, Comparator.comparingDouble(LeaveOneOut::squares));
      suspects.addAll(sensors.remove(trials.indexOf(model)));
      double own =
          (before.squares() - model.squares()) / Math.max(1, before.freedom() - model.freedom());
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
    return Math.max(1, model.squares() / Math.max(1, model.freedom()));
  }

  /** The model without both parts of a number's datum. */
  private LeaveOneOut without(LeaveOneOut model, int entry) {
    return without(
        model,
        IntStream.range(Math.max(0, entry - 1), Math.min(numbers.length, entry + 2))
            .filter(i -> numbers[i] / 2 == numbers[entry] / 2)
            .boxed()
            .toList());
  }

  /** Where few data check each other, another may as well be the wrong one, and so both must go. */
  private int[] withRivals(int worst, LeaveOneOut before, LeaveOneOut after) {
    double least = RIVAL * before.deviation(worst);
    return IntStream.range(0, numbers.length)
        .filter(i -> i == worst || (before.deviation(i) > least && after.deviation(i) < least / 2))
        .toArray();
  }

  private int worst(LeaveOneOut model) {
    int worst = 0;
    for (int i = 0; i < numbers.length; i++) {
      worst = model.deviation(i) > model.deviation(worst) ? i : worst;
    }
    return worst;
  }

  private double[] deviations(LeaveOneOut model) {
    return IntStream.range(0, numbers.length).mapToDouble(model::deviation).toArray();
  }

  /** The standard deviation of a normal law that has the same ninth decile. */
  private static double scatter(double[] deviations) {
    return Quantiles.below(deviations, 0.9) / 1.645;
  }

  private boolean isIsolated(int suspect, double[] deviations) {
    return deviations[suspect] > OUTLYING * check.around(suspect, deviations) / 0.6745;
  }
}
