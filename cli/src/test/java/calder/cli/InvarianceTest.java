package calder.cli;

import static calder.cli.Images.run;
import static org.assertj.core.api.Assertions.assertThat;

import calder.cli.Calder.Reply;
import calder.numerics.dense.Vectors;
import calder.schemas.Table;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * One experiment, described in other units, at another place and with its drives and sensors in
 * another order, gives the same image and the same uncertainty.
 */
class InvarianceTest {
  private static final List<String> INVERSIONS =
      List.of(
          "type: tikhonov",
          "type: total-variation, isotropic: true, min: 0, weights: noise",
          "type: gauss-newton, min: 0");

  private static final double[][] CORNERS = {{-1, -0.8}, {0.9, -0.9}, {1, 0.7}, {-0.7, 0.9}};
  private static final int DRIVES = 12;

  private static Calder calder;

  @BeforeAll
  static void start(@TempDir Path folder) {
    calder = new Calder(folder);
  }

  /**
   * A description of the experiment. With p = 2, q has the unit 1 / (amplitude · length²), and the
   * readings that of the amplitude, times a length in a solid.
   *
   * @param distance that of the domain from the origin, in lengths
   */
  private record Description(int dimension, double length, double amplitude, double distance) {
    double unitOfQ() {
      return 1 / (amplitude * length * length);
    }

    double coordinate(int axis, double plain) {
      return length * (plain + distance * (axis == 1 ? -0.6 : 0.8));
    }

    String points(List<double[]> plain) {
      return plain.stream()
          .map(point -> "[" + joined(dimension, axis -> coordinate(axis, point[axis])) + "]")
          .toList()
          .toString();
    }

    /** The stages that probes and surveys share. */
    String domain() {
      String mesh =
          dimension == 2
              ? "polygon-mesh, size: %s, vertices: %s"
                  .formatted(0.17 * length, points(List.of(CORNERS)))
              : "box-mesh, size: %s, box: [%s]"
                  .formatted(0.42 * length, joined(6, k -> coordinate(k / 2, k % 2 == 0 ? -1 : 1)));
      String place =
          joined(
              dimension,
              axis ->
                  "(%s - (%s)) / %s"
                      .formatted("xyz".charAt(axis), coordinate(axis, 0.2 - 0.15 * axis), length));
      return """
          stages:
            mesh: {type: %s}
            potential: {type: formula, real: "%s * bump(%s, 0.7)"}
            grid: {type: %s}
          """
          .formatted(
              mesh,
              unitOfQ(),
              place,
              dimension == 2 ? "pixel-grid, cells: 9" : "voxel-grid, cells: 5");
    }

    String eps() {
      return "degree: 2, eps: {min: %s, max: %s, count: 8}".formatted(-amplitude, amplitude);
    }
  }

  private static String joined(int count, IntFunction<Object> item) {
    return IntStream.range(0, count)
        .mapToObj(item)
        .map(String::valueOf)
        .collect(Collectors.joining(", "));
  }

  private static String withProbes(Description described) {
    String probes =
        described.dimension == 2 ? "polar-probes, angles: 10" : "spherical-probes, directions: 30";
    return described.domain()
        + """
          probes: {type: %s, radii: 6, max_radius: %s}
          forward: {type: forward, %s}
          measurements: {type: noise, level: 0.01}
          derivatives: {type: series-fit}
          fourier: {type: fourier}
        """
            .formatted(probes, 3 / described.length, described.eps());
  }

  /** The noisy readings go through a file, so that they can be renumbered with their noise. */
  private static String withSurvey(Description described, boolean shuffled) {
    List<double[]> centres = centres(described.dimension);
    String simulation =
        described.domain()
            + survey(described, centres, order(DRIVES, false), order(centres.size(), false))
            + """
              simulation: {type: simulate, %s}
              readings: {type: instrument-noise, floor: 1e-5}
            """
                .formatted(described.eps());
    Table readings =
        Images.table(calder.ok(run(calder.write("simulation.yaml", simulation))).stage("readings"));
    List<Integer> drives = order(DRIVES, shuffled);
    List<Integer> sensors = order(centres.size(), shuffled);
    StringBuilder file = new StringBuilder("drive,sensor,eps,re\n");
    for (int row = 0; row < readings.rows(); row++) {
      file.append(
          "%s,%s,%s,%s\n"
              .formatted(
                  drives.indexOf((int) readings.longs("drive")[row]),
                  sensors.indexOf((int) readings.longs("sensor")[row]),
                  readings.doubles("eps")[row],
                  readings.doubles("re")[row]));
    }
    calder.write("readings.csv", file.toString());
    return described.domain()
        + survey(described, centres, drives, sensors)
        + """
          readings: {type: readings-file, path: readings.csv}
          responses: {type: response-fit}
        """;
  }

  /** Two patches on each side of the polygon, or one on each face of the cube. */
  private static List<double[]> centres(int dimension) {
    List<double[]> centres = new ArrayList<>();
    for (int k = 0; k < (dimension == 2 ? 8 : 6); k++) {
      double[] centre = new double[dimension];
      if (dimension == 2) {
        double along = k % 2 == 0 ? 0.27 : 0.71;
        double[] from = CORNERS[k / 2];
        double[] to = CORNERS[(k / 2 + 1) % 4];
        Arrays.setAll(centre, a -> from[a] + along * (to[a] - from[a]));
      } else {
        centre[k / 2] = k % 2 == 0 ? -1 : 1;
      }
      centres.add(centre);
    }
    return centres;
  }

  private static String survey(
      Description described, List<double[]> centres, List<Integer> drives, List<Integer> sensors) {
    double[] weights = new Random(1).doubles((long) DRIVES * centres.size(), -1, 1).toArray();
    calder.write(
        "drives.csv",
        drives.stream()
            .map(
                drive ->
                    joined(centres.size(), k -> weights[drive * centres.size() + sensors.get(k)])
                        + "\n")
            .collect(Collectors.joining()));
    return "  survey: {type: patch-survey, drives: drives.csv, width: %s, centres: %s}\n"
        .formatted(
            (described.dimension == 2 ? 0.6 : 1.7) * described.length,
            described.points(sensors.stream().map(centres::get).toList()));
  }

  private static List<Integer> order(int count, boolean shuffled) {
    List<Integer> order = IntStream.range(0, count).boxed().collect(Collectors.toList());
    if (shuffled) {
      Collections.shuffle(order, new Random(count));
    }
    return order;
  }

  private static Table image(
      Description described, boolean survey, boolean shuffled, String inversion) {
    String pipeline =
        (survey ? withSurvey(described, shuffled) : withProbes(described))
            + "  inversion: {%s, uncertainty: true}\n  metrics: {type: metrics}\n"
                .formatted(inversion);
    Reply reply = calder.ok(run(calder.write("pipeline.yaml", pipeline)));
    assertThat(Images.error(reply, "metrics")).as("an image that shows q").isLessThan(0.8);
    return Images.table(reply.stage("inversion"));
  }

  static Stream<Arguments> cases() {
    Random random = new Random(21);
    List<Arguments> cases = new ArrayList<>();
    for (int kind = 0; kind < 4; kind++) {
      for (String inversion : INVERSIONS) {
        double length = random.nextBoolean() ? 1e3 : 1e-3;
        double amplitude = random.nextBoolean() ? 1e6 : 1e-6;
        double distance = random.nextBoolean() ? 2e6 : Math.pow(10, 6 * random.nextDouble());
        cases.add(
            Arguments.of(
                new Description(2 + kind / 2, length, amplitude, distance),
                kind % 2 == 1,
                inversion));
      }
    }
    return cases.stream();
  }

  @ParameterizedTest
  @MethodSource("cases")
  void unitsPlaceAndOrderChangeNoColumnByOnePercent(
      Description other, boolean survey, String inversion) {
    Table plain = image(new Description(other.dimension, 1, 1, 0), survey, false, inversion);
    Table changed = image(other, survey, true, inversion);
    assertThat(changed.rows()).isEqualTo(plain.rows());
    for (String column : List.of("re", "noise", "resolution", "low", "high")) {
      double unit = column.equals("resolution") ? other.length : other.unitOfQ();
      double[] difference = Vectors.scaled(1 / unit, changed.doubles(column));
      Vectors.add(difference, -1, plain.doubles(column));

      assertThat(Vectors.norm(difference))
          .as(column)
          .isLessThanOrEqualTo(0.01 * Vectors.norm(plain.doubles(column)));
    }
  }
}
