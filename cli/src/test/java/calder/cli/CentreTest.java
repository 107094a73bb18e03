package calder.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import calder.cli.Calder.Reply;
import calder.numerics.dense.Vectors;
import calder.numerics.mesh.Box;
import calder.schemas.Decimal;
import calder.schemas.Table;
import calder.stages.probe.Centre;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Where the probes measure x from, in simulations and in files. */
class CentreTest {
  private static final String PIPELINE =
      """
      stages:
        mesh:
          type: polygon-mesh
          size: 0.13
          vertices: [[X0, Y0], [X1, Y0], [X1, Y1], [X0, Y1]]
        potential:    {type: formula, real: "3 * bump(x - XC - 0.1, y - YC + 0.05, 0.3)"}
        probes:       {type: polar-probes, radii: 6, angles: 6, max_radius: 7, half_plane: true}
        forward:      {type: forward, degree: 2, eps: {min: -1.5, max: 1.5, count: 10}}
        measurements: {type: noise, level: 0.01}
        derivatives:  {type: series-fit}
        fourier:      {type: fourier}
        grid:         {type: pixel-grid, cells: 14}
        draft:        {type: tikhonov, weights: noise, min: 0}
        corrected:    {type: nonlinear-correction}
        whole:        {type: gauss-newton, min: 0}
      """;

  private static Calder calder;

  @BeforeAll
  static void start(@TempDir Path folder) {
    calder = new Calder(folder);
  }

  /** The pipeline on a unit square with this middle. */
  private static String square(double x, double y) {
    return calder.write(
        x + " " + y + ".yaml",
        PIPELINE
            .replace("X0", "" + (x - 0.5))
            .replace("X1", "" + (x + 0.5))
            .replace("XC", "(" + x + ")")
            .replace("Y0", "" + (y - 0.5))
            .replace("Y1", "" + (y + 0.5))
            .replace("YC", "(" + y + ")"));
  }

  private static double[] column(Reply run, String stage, String name) {
    return Images.table(run.stage(stage)).doubles(name);
  }

  private static void assertSame(Reply run, Reply other, double share, String... stages) {
    for (String stage : stages) {
      double[] expected = column(other, stage, "re");
      double[] difference = column(run, stage, "re");
      assertThat(difference).hasSameSizeAs(expected);
      Vectors.add(difference, -1, expected);
      assertThat(Math.sqrt(Vectors.dot(difference, difference) / Vectors.dot(expected, expected)))
          .as(stage)
          .isLessThan(share);
    }
  }

  @ParameterizedTest
  @CsvSource({"0.5, 0.5", "1e6, -3e5"})
  void movingTheDomainMovesTheImages(double x, double y) {
    Reply moved = calder.run(square(x, y));

    assertSame(moved, calder.run(square(0, 0)), 0.01, "draft", "whole");
    assertThat(Images.table(moved.stage("forward")).metadata())
        .containsEntry("centre", Decimal.format(x) + " " + Decimal.format(y));
  }

  /** At the frequency ξ = (2, 0), f₊ is exp(−i(x − c_x)) cosh(y − c_y). */
  @ParameterizedTest
  @CsvSource({"null, 0.5", "'[0, 0]', 0"})
  void theProbesAreThoseOfTheirCentre(String centre, double coordinate) {
    Reply run =
        calder.run(
            square(0.5, 0.5),
            "--until",
            "u",
            "--set",
            "probes={type: listed-probes, frequencies: [[2, 0]], centre: " + centre + "}",
            "--set",
            "u={type: field}");

    Table u = Images.table(run.stage("u"));
    int row =
        IntStream.range(0, u.rows()).filter(r -> u.doubles("y0")[r] == 1).findFirst().orElseThrow();
    assertThat(u.doubles("re0")[row])
        .isCloseTo(
            Math.cos(u.doubles("x0")[row] - coordinate) * Math.cosh(1 - coordinate), within(1e-12));
  }

  private static String exported(String file, String ending, String centre) {
    String path = file + centre.length() + "." + ending;
    calder.ok("export", file, "measurements", "-o", path, "--set", "probes.centre=" + centre);
    return path;
  }

  private static String[] reading(String path, String more) {
    return new String[] {
      "--set", "measurements={type: measurements-file, path: '%s'%s}".formatted(path, more)
    };
  }

  @ParameterizedTest
  @CsvSource({"csv, null", "parquet, null", "csv, '[0, 0]'"})
  void anExportLeadsToTheSameImages(String ending, String centre) {
    String file = square(0.5, 0.5);
    Reply simulated = calder.run(file, "--set", "probes.centre=" + centre);

    Reply read = calder.run(file, reading(exported(file, ending, centre), ""));

    assertSame(read, simulated, 1e-9, "draft", "corrected", "whole");
  }

  @Test
  void aFileWithoutItsCentreTakesTheParameter() {
    String file = square(0.5, 0.5);
    Reply simulated = calder.run(file);
    String csv = calder.ok("export", file, "measurements").out();
    String bare =
        calder.write("bare.csv", csv.replace(",centre_x,centre_y", "").replace(",0.5,0.5\n", "\n"));

    assertSame(
        calder.run(file, reading(bare, ", centre: [0.5, 0.5]")),
        simulated,
        1e-9,
        "corrected",
        "whole");
    String[] other = reading(calder.write("whole.csv", csv), ", centre: [0, 0]");
    assertThat(calder.refused("run", file, other[0], other[1]))
        .contains("whole.csv was written for the centre [0.5, 0.5]");
    String[] mixed =
        reading(calder.write("mixed.csv", csv.replaceFirst("(?s)(.*),0.5\n", "$1,0.6\n")), "");
    assertThat(calder.refused("run", file, mixed[0], mixed[1]))
        .contains("mixed.csv", "361", "must have one centre");
  }

  @Test
  void aCentreThatCannotServeIsRefused() {
    assertThat(calder.refused("run", square(0, 0), "--set", "probes.centre=[0, 0, 0]"))
        .contains("centre", "[x, y]");
    assertThat(calder.refused("run", square(0, 0), "--set", "probes.centre=[9, 0]"))
        .contains("measure x from (9, 0)", "middle of the domain is (0, 0)");
  }

  @Test
  void aTableThatRecordsNoCentreKeepsItsMeaning() {
    assertThat(Centre.unrecorded(new Box(0, 0, 1, 1))).isEqualTo(Centre.ORIGIN);
    assertThat(Centre.unrecorded(new Box(4, 0, 5, 1))).isEqualTo(new Centre(4.5, 0.5, 0));
  }
}
