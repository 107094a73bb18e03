package calder.numerics.consistency;

import calder.numerics.dense.Vectors;
import calder.numerics.parallel.Crew;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Predicts each of some data from the others. The prior on q is white noise, and wider than the
 * data ask for, so that it admits any potential: smooth or not, and of any sign.
 */
final class CrossCheck {
  /** The share of the data by which a fair model may be off, with and without a stated noise. */
  private static final double MODEL_ERROR = 1e-3;

  private static final double UNKNOWN_ERROR = 1e-2;

  /** The narrowest prior gives data so many times as large as the given ones. */
  private static final double LEAST_WIDTH = 10;

  /** The prior is widened by this factor, until that makes the data less likely. */
  private static final double WIDENING = 5;

  private static final int MOST_WIDENINGS = 4;

  /** The deviation of an outlier. Normal noise reaches it once in 500 million. */
  private static final double OUTLYING = 6;

  /** The suspects that are tried past the last outlier, since outliers mask each other. */
  private static final int LOOK_AHEAD = 12;

  /** The most data that may be outliers. */
  private static final double MOST_OUTLYING = 0.2;

  /** The numbers that count as the neighbours of one. */
  private static final int NEIGHBOURS = 12;

  private final LinearData data;
  private final int[] numbers;

  /** One over the error of each number. The data and the features are multiplied by it. */
  private final double[] weight;

  private final double[] y;
  private final double[][] features;
  private final LeaveOneOut plain;

  /** With every extra unknown. */
  private final LeaveOneOut widest;

  CrossCheck(LinearData data, List<Integer> part, Crew crew) {
    this.data = data;
    numbers =
        part.stream()
            .flatMapToInt(i -> IntStream.rangeClosed(2 * i, 2 * i + (data.imaginary()[i] ? 1 : 0)))
            .toArray();
    double[] values = Arrays.stream(numbers).mapToDouble(data::value).toArray();
    double norm = Vectors.norm(values);
    weight = weights(norm / Math.sqrt(values.length));
    y = Vectors.times(weight, values);
    features = norm > 0 ? data.features().of(numbers) : new double[0][];
    double size = Math.sqrt(Arrays.stream(features).mapToDouble(f -> Vectors.dot(f, f)).sum());
    if (size > 0) {
      double[] factors = Vectors.scaled(LEAST_WIDTH * norm / size, weight);
      Arrays.setAll(features, k -> Vectors.times(factors, features[k]));
      plain = generous(new Ridge(features, crew)).leaveOneOut(y);
    } else {
      plain = new LeaveOneOut(new double[0][], new double[y.length]);
    }
    LeaveOneOut all = plain;
    for (int set = 0; set < data.extras().size(); set++) {
      all = withSet(all, set);
    }
    widest = all;
  }

  private double[] weights(double typical) {
    double share = Vectors.maxAbs(data.sigma()) > 0 ? MODEL_ERROR : UNKNOWN_ERROR;
    double[] weights = new double[numbers.length];
    for (int i = 0; typical > 0 && i < weights.length; i++) {
      int datum = numbers[i] / 2;
      double size = Vectors.norm(new double[] {data.re()[datum], data.im()[datum], typical});
      weights[i] = 1 / StrictMath.hypot(data.sigma()[datum], share * size);
    }
    return weights;
  }

  /** The first prior that is wider than the most likely one. */
  private Ridge generous(Ridge narrowest) {
    Ridge ridge = narrowest;
    double least = Double.POSITIVE_INFINITY;
    for (int step = 0; step < MOST_WIDENINGS; step++) {
      double surprise = ridge.surprise(y);
      if (surprise > least) {
        break;
      }
      least = surprise;
      ridge = ridge.widened(WIDENING);
    }
    return ridge;
  }

  private LeaveOneOut withSet(LeaveOneOut model, int set) {
    LeaveOneOut wider = model;
    for (IntToDoubleFunction extra : data.extras().get(set)) {
      wider =
          wider.with(Vectors.times(weight, Arrays.stream(numbers).mapToDouble(extra).toArray()));
    }
    return wider;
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
    List<Integer> suspects = new ArrayList<>();
    double[] found = new double[y.length];
    double[] settled = found;
    int count = 0;
    LeaveOneOut model = widest;
    int most = (int) (MOST_OUTLYING * Arrays.stream(numbers).filter(n -> n % 2 == 0).count());
    while (suspects.size() < Math.min(most, count + LOOK_AHEAD)) {
      int worst = worst(model);
      if (model.deviation(worst) <= OUTLYING) {
        break;
      }
      suspects.add(worst);
      found[worst] = model.deviation(worst);
      for (int i = Math.max(0, worst - 1); i < Math.min(y.length, worst + 2); i++) {
        model = numbers[i] / 2 == numbers[worst] / 2 ? model.without(i) : model;
      }
      double[] all = deviations(model);
      boolean apart = found[worst] > OUTLYING * scatter(all);
      Arrays.setAll(all, i -> Math.max(all[i], found[i]));
      if (apart && isIsolated(worst, all)) {
        count = suspects.size();
        settled = all;
      }
    }
    for (int suspect : suspects.subList(0, count)) {
      if (isIsolated(suspect, settled)) {
        outliers[numbers[suspect] / 2] = found[suspect];
      }
    }
    return count > 0;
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
    return quantile(deviations, 0.9) / 1.645;
  }

  private static double quantile(double[] values, double share) {
    return Arrays.stream(values).sorted().toArray()[(int) (share * (values.length - 1))];
  }

  /** Whether a deviation stands out of those of the numbers that depend on q most like it. */
  private boolean isIsolated(int suspect, double[] deviations) {
    double[] products = new double[y.length];
    double[] squares = new double[y.length];
    for (double[] feature : features) {
      Vectors.add(products, feature[suspect], feature);
      Vectors.add(squares, 1, Vectors.times(feature, feature));
    }
    double[] around =
        IntStream.range(0, y.length)
            .filter(i -> i != suspect && squares[i] > 0)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -products[i] * products[i] / squares[i]))
            .limit(NEIGHBOURS)
            .mapToDouble(i -> deviations[i])
            .toArray();
    return around.length > 0 && deviations[suspect] > OUTLYING * quantile(around, 0.5) / 0.6745;
  }

  /**
   * Takes the sets of extra unknowns that lower χ² by more than chance would, the best first.
   *
   * @param shown is set for each of them
   * @return the squared residual that is then left, what noise would leave, and the squared data
   */
  double[] explain(boolean[] shown) {
    double noise = Math.max(1, squares(widest) / Math.max(1, freedom(widest)));
    List<Integer> open = new ArrayList<>(IntStream.range(0, shown.length).boxed().toList());
    LeaveOneOut model = plain;
    while (!open.isEmpty()) {
      LeaveOneOut best = model;
      int chosen = -1;
      double most = noise;
      for (int set : open) {
        LeaveOneOut wider = withSet(model, set);
        double gain = wider.gainOver(model, y) / Chance.mostSquares(data.extras().get(set).size());
        if (gain > most) {
          best = wider;
          chosen = set;
          most = gain;
        }
      }
      if (!open.remove(Integer.valueOf(chosen))) {
        break;
      }
      shown[chosen] = true;
      model = best;
    }
    return new double[] {squares(model), freedom(model), Vectors.dot(y, y)};
  }

  private double squares(LeaveOneOut model) {
    return IntStream.range(0, y.length).mapToDouble(model::residual).map(r -> r * r).sum();
  }

  private double freedom(LeaveOneOut model) {
    return IntStream.range(0, y.length).mapToDouble(model::freedom).sum();
  }
}
