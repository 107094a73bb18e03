import calder.cache.Json;
import calder.cache.JsonText;
import calder.numerics.formula.Formula;
import calder.numerics.inversion.Bounds;
import calder.numerics.inversion.Fit;
import calder.numerics.inversion.FourierData;
import calder.numerics.inversion.Inversion;
import calder.numerics.inversion.Penalty;
import calder.numerics.inversion.PixelGrid;
import calder.numerics.inversion.Prior;
import calder.numerics.inversion.Solution;
import calder.numerics.inversion.Stopping;
import calder.schemas.Parquet;
import calder.schemas.Table;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Compares rules for λ on the output of {@code calder run data.yaml --json}, read from standard
 * input. Each rule picks among half-decades of λ, and its L² error is divided by the least of them.
 */
final class LambdaRules {
  private static final PixelGrid.Axis AXIS = new PixelGrid.Axis(0, 2.0 / 32, 32);
  private static final PixelGrid GRID = PixelGrid.of(AXIS, AXIS, (x, y) -> x * x + y * y < 1);
  private static final Stopping ROUGHLY = new Stopping(1e-3, 100);
  private static final int FOLDS = 4;

  private record Point(Fit fit, double error, double heldOutMisfit) {}

  /** By method, rule and kind of data: the ratios of errors. */
  private static final Map<String, Map<String, Map<String, List<Double>>>> RATIOS = new TreeMap<>();

  public static void main(String[] arguments) throws IOException {
    Json runs = JsonText.parse(new String(System.in.readAllBytes(), StandardCharsets.UTF_8));
    for (Json run : runs.asObject().get("runs").asList()) {
      Json.Obj overrides = run.asObject().get("overrides").asObject();
      String formula = overrides.get("potential.real").asText();
      double level = overrides.get("measurements.level").asDouble();
      compare(level == 0 ? "No noise" : "Noise", formula, data(run, "fourier"));
      if (level == 0.01) {
        compare("Noise and bias", formula, data(run, "fourier_biased"));
        compare("Few frequencies", formula, data(run, "fourier_few"));
      }
    }
    RATIOS.forEach(LambdaRules::print);
  }

  private static FourierData data(Json run, String name) throws IOException {
    for (Json stage : run.asObject().get("stages").asList()) {
      if (stage.asObject().get("name").asText().equals(name)) {
        Table t = Parquet.read(Files.readAllBytes(Path.of(stage.asObject().get("path").asText())), name);
        return FourierData.of(t.doubles("xi_x"), t.doubles("xi_y"), t.doubles("re"), t.doubles("im"))
            .weightedByNoise(t.doubles("sigma"));
      }
    }
    throw new IllegalArgumentException("no stage is named " + name);
  }

  private static void compare(String kind, String formula, FourierData data) {
    Formula truth = Formula.parse(formula);
    if (formula.contains("step")) {
      Prior prior = new Prior(Penalty.ISOTROPIC_TV, Bounds.NON_NEGATIVE, false);
      compare("Total variation, q ≥ 0", kind, truth, data, prior);
    } else {
      compare("Tikhonov", kind, truth, data, new Prior(Penalty.H1, Bounds.NONE, false));
      compare("Tikhonov, q ≥ 0", kind, truth, data, new Prior(Penalty.H1, Bounds.NON_NEGATIVE, false));
    }
  }

  private static void compare(String method, String kind, Formula truth, FourierData data, Prior prior) {
    Inversion inversion = Inversion.of(GRID, data, prior);
    Solution auto = inversion.choose(true, ROUGHLY).solution();
    double[] lambdas =
        IntStream.rangeClosed(-6, 3).mapToDouble(i -> auto.fit().lambda() * Math.pow(10, i / 2.0)).toArray();
    double[] heldOut = crossValidate(data, prior, lambdas);
    List<Point> curve = new ArrayList<>();
    for (int i = 0; i < lambdas.length; i++) {
      Solution solution = inversion.solve(lambdas[i], ROUGHLY);
      curve.add(new Point(solution.fit(), error(solution, truth), heldOut[i]));
    }
    int count = 2 * data.size();
    double rest = inversion.leastMisfit();
    double variance = rest / (count - inversion.rank());
    double evidence = prior.penalty() == Penalty.H1 ? 1 : 2;
    Map<String, Point> picks = new LinkedHashMap<>();
    picks.put("`lambda: auto`", new Point(auto.fit(), error(auto, truth), 0));
    for (int times : new int[] {1, 4, 16}) {
      picks.put(
          times == 1 ? "Marginal likelihood" : "The same, κ × " + times,
          nearestZero(
              curve,
              f -> Math.log(f.lambda() * f.penalty() / (times * evidence * variance * f.degreesOfFreedom()))));
    }
    picks.put("GCV", least(curve, p -> p.fit.misfit() / Math.pow(count - p.fit.degreesOfFreedom(), 2)));
    picks.put("Discrepancy, reduced data", last(curve, f -> f.misfit() - rest <= variance * inversion.rank()));
    picks.put(FOLDS + "-fold cross-validation", least(curve, Point::heldOutMisfit));
    double best = least(curve, Point::error).error;
    picks.forEach(
        (rule, point) ->
            RATIOS
                .computeIfAbsent(method, key -> new LinkedHashMap<>())
                .computeIfAbsent(rule, key -> new TreeMap<>())
                .computeIfAbsent(kind, key -> new ArrayList<>())
                .add(point.error / best));
  }

  private static Point least(List<Point> curve, ToDoubleFunction<Point> measure) {
    return curve.stream().min(Comparator.comparingDouble(measure)).orElseThrow();
  }

  private static Point nearestZero(List<Point> curve, ToDoubleFunction<Fit> measure) {
    return least(curve, point -> Math.abs(measure.applyAsDouble(point.fit)));
  }

  /** The largest λ that passes a test, or else the smallest λ. */
  private static Point last(List<Point> curve, Predicate<Fit> test) {
    return curve.stream().filter(point -> test.test(point.fit)).reduce(curve.get(0), (a, b) -> b);
  }

  private static double[] crossValidate(FourierData data, Prior prior, double[] lambdas) {
    int[] folds = new Random(1).ints(data.size(), 0, FOLDS).toArray();
    double[] misfits = new double[lambdas.length];
    for (int fold = 0; fold < FOLDS; fold++) {
      int out = fold;
      double[] weights = new double[data.size()];
      Arrays.setAll(weights, k -> folds[k] == out ? 0 : data.weight()[k]);
      Inversion inversion = Inversion.of(GRID, data.weighted(weights), prior);
      double[][] images =
          Arrays.stream(lambdas)
              .mapToObj(lambda -> inversion.solve(lambda * (FOLDS - 1) / FOLDS, ROUGHLY).re())
              .toArray(double[][]::new);
      IntStream.range(0, data.size()).filter(k -> folds[k] == out).forEach(k -> addMisfits(data, k, images, misfits));
    }
    return misfits;
  }

  /** Adds each image's squared residual at one frequency. */
  private static void addMisfits(FourierData data, int k, double[][] images, double[] misfits) {
    double x = data.xiX()[k];
    double y = data.xiY()[k];
    double area = GRID.pixelArea() * sinc(x * AXIS.step() / 2) * sinc(y * AXIS.step() / 2);
    double[] re = new double[images.length];
    double[] im = new double[images.length];
    for (int pixel = 0; pixel < GRID.size(); pixel++) {
      double cos = Math.cos(x * GRID.x(pixel) + y * GRID.y(pixel));
      double sin = Math.sin(x * GRID.x(pixel) + y * GRID.y(pixel));
      for (int i = 0; i < images.length; i++) {
        re[i] += area * cos * images[i][pixel];
        im[i] -= area * sin * images[i][pixel];
      }
    }
    for (int i = 0; i < images.length; i++) {
      misfits[i] += Math.pow(data.weight()[k] * Math.hypot(re[i] - data.re()[k], im[i] - data.im()[k]), 2);
    }
  }

  private static double sinc(double t) {
    return t == 0 ? 1 : Math.sin(t) / t;
  }

  private static double error(Solution solution, Formula truth) {
    double[] image = solution.re();
    return Math.sqrt(
        IntStream.range(0, image.length)
            .mapToDouble(i -> Math.pow(image[i] - truth.at(GRID.x(i), GRID.y(i)), 2))
            .sum());
  }

  private static void print(String method, Map<String, Map<String, List<Double>>> rules) {
    var kinds = rules.values().iterator().next().keySet();
    System.out.printf("%n| %s | %s |%n", method, String.join(" | ", kinds));
    System.out.println("|---".repeat(kinds.size() + 1) + "|");
    rules.forEach(
        (rule, ratios) ->
            System.out.printf(
                "| %s | %s |%n", rule, String.join(" | ", ratios.values().stream().map(LambdaRules::cell).toList())));
  }

  /** The geometric mean, and the worst. */
  private static String cell(List<Double> ratios) {
    double mean = Math.exp(ratios.stream().mapToDouble(Math::log).average().orElseThrow());
    return String.format(Locale.ROOT, "%.2f (%.1f)", mean, ratios.stream().max(Double::compare).orElseThrow());
  }
}
