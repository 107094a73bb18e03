package calder.cli;

import static calder.cli.Images.run;
import static org.assertj.core.api.Assertions.assertThat;

import calder.cache.Json;
import calder.numerics.dense.Vectors;
import calder.schemas.Table;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UncertaintyTest {
  private static final String PIPELINE =
      """
      stages:
        mesh:         {type: disk-mesh, resolution: 12}
        potential:    {type: formula, real: "step(0.4 - hypot(x - 0.2, y))"}
        probes:       {type: polar-probes, radii: 10, angles: 12, max_radius: 6, half_plane: true}
        forward:      {type: forward, degree: 2, eps: {min: -1, max: 1, count: 10}}
        measurements: {type: noise, level: 0.01, seed: 1}
        derivatives:  {type: series-fit, terms: 2}
        fourier:      {type: fourier}
        grid:         {type: pixel-grid, cells: 24}
        inversion:    {type: tikhonov, lambda: 1e-6}
      """;
  private static final String UNCERTAINTY = "inversion.uncertainty=true";

  private static Calder calder;
  private static String file;

  @BeforeAll
  static void write(@TempDir Path folder) {
    calder = new Calder(folder);
    file = calder.write("p.yaml", PIPELINE);
  }

  private static Table image(String... sets) {
    return Images.table(calder.ok(run(file, sets)).stage("inversion"));
  }

  private static int[] support(Table image) {
    return IntStream.range(0, image.rows())
        .filter(i -> Math.hypot(image.doubles("x")[i] - 0.2, image.doubles("y")[i]) < 0.4)
        .toArray();
  }

  private static double median(int[] pixels, IntToDoubleFunction value) {
    return Arrays.stream(pixels).mapToDouble(value).sorted().toArray()[pixels.length / 2];
  }

  /** The first has no weights, and noise that differs tenfold between the frequencies. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "{type: tikhonov, lambda: 1e-6}",
        "{type: tikhonov, lambda: 0.05, weights: noise, min: 0}",
        "{type: total-variation, lambda: 2, weights: noise, isotropic: true}"
      })
  void theNoiseIsTheScatterOverSeeds(String method) {
    Table stated = image("inversion=" + method, UNCERTAINTY);
    List<double[]> repeats =
        calder
            .ok(
                run(
                    file,
                    "inversion=" + method,
                    "sweep.measurements.seed={min: 2, max: 25, count: 24}"))
            .json()
            .get("runs")
            .asList()
            .stream()
            .flatMap(point -> point.asObject().get("stages").asList().stream().map(Json::asObject))
            .filter(stage -> stage.get("name").asText().equals("inversion"))
            .map(stage -> Images.table(stage).doubles("re"))
            .toList();
    int[] support = support(stated);
    double scatter = median(support, pixel -> deviation(repeats, pixel));
    assertThat(median(support, pixel -> stated.doubles("noise")[pixel]) / scatter)
        .isBetween(0.75, 1.25);
  }

  private static double deviation(List<double[]> images, int pixel) {
    double mean = images.stream().mapToDouble(image -> image[pixel]).average().orElseThrow();
    double squares = images.stream().mapToDouble(image -> Math.pow(image[pixel] - mean, 2)).sum();
    return Math.sqrt(squares / (images.size() - 1));
  }

  @ParameterizedTest
  @CsvSource({"0.04, tikhonov", "0.79, tikhonov", "0.04, total-variation", "0.04, gauss-newton"})
  void theResolutionIsTheWidthOfASmallBump(double x, String type) {
    Table image =
        image(
            "potential.real=bump(x - %s, y - 0.04, 0.1)".formatted(x),
            "inversion={type: %s, lambda: auto}".formatted(type),
            UNCERTAINTY);
    double[] re = image.doubles("re");
    double peak = Arrays.stream(re).max().orElseThrow();
    double width =
        2 * Math.sqrt(Arrays.stream(re).filter(q -> q > peak / 2).count() / (double) re.length);
    int there =
        IntStream.range(0, re.length)
            .filter(i -> Math.hypot(image.doubles("x")[i] - x, image.doubles("y")[i] - 0.04) < 0.02)
            .findFirst()
            .orElseThrow();
    assertThat(image.doubles("resolution")[there] / width).isBetween(0.7, 1.3);
  }

  @ParameterizedTest
  @CsvSource({"inversion.weights=noise", "inversion.min=0"})
  void theBandHoldsMostOfTheSupportAndLeavesTheImageAlone(String set) {
    Table image = image(set, "inversion.lambda=auto", UNCERTAINTY);
    assertThat(image.doubles("re")).isEqualTo(image(set, "inversion.lambda=auto").doubles("re"));
    double[] low = image.doubles("low");
    double[] high = image.doubles("high");
    int[] support = support(image);
    assertThat(Arrays.stream(support).filter(i -> low[i] <= 1 && 1 <= high[i]).count())
        .isGreaterThanOrEqualTo(Math.round(0.8 * support.length));
    double squares =
        Arrays.stream(support).mapToDouble(i -> Math.pow(image.doubles("re")[i] - 1, 2)).sum();
    assertThat(median(support, i -> high[i] - low[i]))
        .isLessThan(6 * Math.sqrt(squares / support.length));
  }

  /** The share of the pixels where q is not small that the band holds, and its width in errors. */
  private static double[] heldAndWidth(Table image, DoubleBinaryOperator potential) {
    double[] q = new double[image.rows()];
    Arrays.setAll(q, i -> potential.applyAsDouble(image.doubles("x")[i], image.doubles("y")[i]));
    double least = Vectors.maxAbs(q) / 10;
    int[] support = IntStream.range(0, q.length).filter(i -> Math.abs(q[i]) > least).toArray();
    double[] low = image.doubles("low");
    double[] high = image.doubles("high");
    double held = Arrays.stream(support).filter(i -> low[i] <= q[i] && q[i] <= high[i]).count();
    double squares =
        Arrays.stream(support).mapToDouble(i -> Math.pow(image.doubles("re")[i] - q[i], 2)).sum();
    return new double[] {
      held / support.length,
      median(support, i -> high[i] - low[i]) / Math.sqrt(squares / support.length)
    };
  }

  private static double box(double x, double y, double width, double height) {
    return Math.abs(x) <= width && Math.abs(y) <= height ? 1 : 0;
  }

  /** Under so large a λ, the image of a point is far from the point, which is a poor start. */
  @Test
  void aTotalVariationOfVeryNoisyReadingsHasItsMaps() {
    String survey =
        calder.write(
            "noisy.yaml",
            """
            stages:
              mesh:       {type: disk-mesh, resolution: 28}
              potential:  {type: formula, real: "ring(x, y, 0.3, 0.5)"}
              survey:     {type: patch-survey, count: 10, width: 0.5}
              simulation: {type: simulate}
              readings:   {type: instrument-noise, floor: 1e-3, seed: 1}
              responses:  {type: response-fit}
              grid:       {type: pixel-grid, cells: 28}
              inversion:  {type: total-variation, isotropic: true, lambda: 2.8, min: 0, weights: noise}
            """);
    Table image = Images.table(calder.ok(run(survey, UNCERTAINTY)).stage("inversion"));
    // The image does not show the ring's hole, which is 0.6 wide.
    assertThat(image.doubles("resolution")[image.rows() / 2 + 14]).isGreaterThan(0.6);
  }

  /** The short form of benchmarks/trust.py, where the image is poor. */
  @Test
  void theBandHoldsOnAverageWithPatchesOnHalfTheRim() {
    String survey =
        calder.write(
            "half.yaml",
            """
            stages:
              mesh:       {type: disk-mesh, resolution: 24}
              potential:  {type: formula, real: "0"}
              survey:     {type: patch-survey, count: 8, width: 0.35, arc: [0, 180]}
              simulation: {type: simulate}
              readings:   {type: instrument-noise, floor: 1e-5}
              responses:  {type: response-fit}
              grid:       {type: pixel-grid, cells: 20}
              inversion:  {type: tikhonov, min: 0, weights: noise, uncertainty: true}
            """);
    Map<String, DoubleBinaryOperator> potentials =
        Map.of(
            "exp(-(x^2 + (y + 0.2)^2) / 0.1)",
            (x, y) -> Math.exp(-(x * x + (y + 0.2) * (y + 0.2)) / 0.1),
            "exp(-((hypot(x, y) - 0.5) / 0.2)^2)",
            (x, y) -> Math.exp(-Math.pow((Math.hypot(x, y) - 0.5) / 0.2, 2)),
            "step(0.4 - abs(x)) * step(0.2 - abs(y - 0.2))",
            (x, y) -> box(x, y - 0.2, 0.4, 0.2),
            "step(0.2 - abs(x + 0.3)) * step(0.5 - abs(y))",
            (x, y) -> box(x + 0.3, y, 0.2, 0.5),
            "step(0.3 - abs(x - 0.2)) * step(0.3 - abs(y + 0.3))",
            (x, y) -> box(x - 0.2, y + 0.3, 0.3, 0.3));
    List<double[]> results = new ArrayList<>();
    potentials.forEach(
        (formula, q) -> {
          Json.Obj stage = calder.ok(run(survey, "potential.real=" + formula)).stage("inversion");
          results.add(heldAndWidth(Images.table(stage), q));
        });

    assertThat(results.stream().mapToDouble(r -> r[0]).average().orElseThrow())
        .isBetween(0.8, 0.97);
    assertThat(results.stream().mapToDouble(r -> r[1]).sorted().toArray()[2]).isLessThan(6);
  }

  /** A box of a height, on a constant. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "-1; 0; 0; max: 0",
        "1; 0; 0; min: 0, max: 1.2",
        "1; 0.5; 0; min: 0.5",
        "-0.5; 1; 0; min: 0",
        "1; 0; bump(x + 0.3, y, 0.4); complex: true"
      })
  void theBandServesAnyBoundsAndAComplexPotential(
      double height, double constant, String imaginary, String options) {
    Table image =
        image(
            "forward.eps={min: -0.25, max: 0.25, count: 10}",
            "potential={real: '%s + %s * step(0.5 - abs(x)) * step(0.33 - abs(y))', imag: '%s'}"
                .formatted(constant, height, imaginary),
            "inversion={lambda: auto, weights: noise, %s}".formatted(options),
            UNCERTAINTY);

    double[] result = heldAndWidth(image, (x, y) -> constant + height * box(x, y, 0.5, 0.33));

    // One potential may fall short of the average.
    assertThat(result[0]).isGreaterThan(0.7);
    assertThat(result[1]).isLessThan(6);
  }

  @Test
  void dataWithoutNoiseGiveNoneButStillABand() {
    Table image = image("measurements.level=0", UNCERTAINTY);
    assertThat(image.doubles("noise")).containsOnly(0);
    assertThat(median(support(image), i -> image.doubles("high")[i] - image.doubles("low")[i]))
        .isGreaterThan(0.1);
  }

  @Test
  void tooFewDataWithoutASigmaAreRefused() {
    String few = calder.write("few.csv", "xi_x,xi_y,re,im\n0,0,1,0\n1,0,0.8,0.1\n0,1,0.8,0\n");
    assertThat(
            calder.refused(
                run(file, "fourier={type: fourier-file, path: %s}".formatted(few), UNCERTAINTY)))
        .contains("too few data", "sigma");
  }
}
