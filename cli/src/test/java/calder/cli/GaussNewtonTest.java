package calder.cli;

import static calder.cli.Images.error;
import static calder.cli.Images.figure;
import static calder.cli.Images.run;
import static org.assertj.core.api.Assertions.assertThat;

import calder.cli.Calder.Reply;
import calder.schemas.Parquet;
import calder.schemas.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GaussNewtonTest {
  private static final String PIPELINE =
      """
      stages:
        mesh:         {type: disk-mesh, resolution: 14}
        potential:    {type: formula, real: "1.5 * bump(x - 0.2, y - 0.1, 0.5)"}
        probes:       {type: polar-probes, radii: 5, angles: 8, max_radius: 5}
        forward:      {type: forward, eps: {min: -2, max: 2, count: 12}}
        measurements: {type: noise, level: 0.002, seed: 3}
        derivatives:  {type: series-fit}
        fourier:      {type: fourier}
        grid:         {type: pixel-grid, cells: 24}
        linear:       {type: tikhonov, min: 0, weights: noise}
        of_linear:    {type: metrics, inputs: {inversion: linear}}
        model:        {type: disk-mesh, resolution: 12}
        inversion:    {type: gauss-newton, min: 0, inputs: {mesh: model}}
        metrics:      {type: metrics}
      """;

  private static final String SURVEY =
      """
      stages:
        mesh:       {type: disk-mesh, resolution: 12}
        potential:  {type: formula, real: "1.5 * bump(x - 0.2, y - 0.3, 0.5)"}
        survey:     {type: patch-survey, count: 6, width: 0.9, mixtures: 10}
        simulation: {type: simulate}
        readings:   {type: instrument-noise, floor: 1e-4, seed: 1}
        grid:       {type: pixel-grid, cells: 16}
        inversion:  {type: gauss-newton}
        metrics:    {type: metrics}
      """;

  private static Calder calder;
  private static String survey;
  private static String file;

  @BeforeAll
  static void write(@TempDir Path folder) {
    calder = new Calder(folder);
    file = calder.write("p.yaml", PIPELINE);
    survey = calder.write("s.yaml", SURVEY);
  }

  @ParameterizedTest
  @CsvSource({"probes.power=2", "probes.power=3"})
  void beatsTheLinearInversionAndExplainsTheData(String power) {
    Reply run = calder.ok(run(file, power, "forward.eps={min: -1.3, max: 1.3, count: 12}"));
    assertThat(error(run, "metrics")).isLessThan(error(run, "of_linear"));
    assertThat(figure(run, "inversion", "reduced_misfit")).isLessThan(2);
    assertThat(figure(run, "inversion", "model_error")).isLessThan(1);
    assertThat(run.stage("inversion").get("warnings").asList()).isEmpty();
  }

  /** The first images fit so badly that the rule alone would hold λ where it is. */
  @Test
  void aStrongCubicResponseIsReached() {
    Reply run =
        calder.ok(
            run(
                file,
                "probes.power=3",
                "potential.real=bump(x - 0.2, y - 0.4, 0.4) + 0.5 * bump(x + 0.4, y + 0.4, 0.4)",
                "forward.eps={min: -1.5, max: 1.5, count: 12}"));
    assertThat(figure(run, "inversion", "reduced_misfit")).isLessThan(5);
    assertThat(error(run, "metrics")).isLessThan(error(run, "of_linear"));
  }

  /** Whole steps overshoot here, back and forth between two images. */
  @ParameterizedTest
  @CsvSource({"auto", "0.1"})
  void theObjectiveFallsUnlessTheLevelChanges(String lambda) throws IOException {
    String corner =
        "{type: polygon-mesh, vertices: [[-1, -1], [1, -1], [1, 0], [0, 0], [0, 1], [-1, 1]], size: %s}";
    Reply run =
        calder.ok(
            run(
                file,
                "mesh=" + corner.formatted(0.15),
                "model=" + corner.formatted(0.25),
                "potential.real=bump(x + 0.5, y - 0.4, 0.4) + 0.5 * bump(x - 0.4, y + 0.5, 0.4)",
                "probes={type: polar-probes, radii: 12, angles: 10, max_radius: 5, half_plane: true}",
                "forward.eps={min: -1.5, max: 1.5, count: 16}",
                "measurements.level=0.01",
                "inversion.min=null",
                "inversion.lambda=" + lambda));
    assertThat(error(run, "metrics")).isLessThan(0.25);
    Path path =
        Path.of(run.stage("inversion").get("path").asText()).resolveSibling("side-steps.parquet");
    Table steps = Parquet.read(Files.readAllBytes(path), "steps");
    double[] objective = steps.doubles("objective");
    double[] most = steps.doubles("eps_max");
    double[] weight = steps.doubles("lambda");
    int compared = 0;
    for (int step = 1; step < steps.rows(); step++) {
      if (most[step] == most[step - 1] && weight[step] <= weight[step - 1]) {
        assertThat(objective[step]).isLessThanOrEqualTo(objective[step - 1]);
        compared++;
      }
    }
    assertThat(compared).isPositive();
  }

  @Test
  void aStrongPotentialIsFittedOverTheWholeRange() {
    Reply run =
        calder.ok(
            run(
                file,
                "potential.real=20 * (bump(x - 0.2, y - 0.4, 0.4) + 0.5 * bump(x + 0.4, y + 0.4, 0.4))",
                "probes.max_radius=4",
                "forward.eps={min: 0.05, max: 1, count: 12}",
                "measurements.level=0.01",
                "model.resolution=8",
                "inversion.min=null"));
    assertThat(error(run, "metrics")).isLessThan(error(run, "of_linear"));
    assertThat(run.stage("inversion").get("warnings").asList()).isEmpty();
  }

  @Test
  void aWrongDomainIsNamedAsACause() {
    Reply run =
        calder.call(
            run(
                file,
                "model.radius=0.45",
                "inversion.keep_unconverged=true",
                "inversion.max_steps=4"));
    assertThat(run.err()).contains("does not explain the data", "the domain");
  }

  @ParameterizedTest
  @CsvSource({"null, smooth", "null, edges", "0, smooth"})
  void aDomainThatIsATenthTooSmallGivesTheLinearImage(String min, String prior) {
    Reply run =
        calder.ok(
            run(file, "model.radius=0.9", "inversion.min=" + min, "inversion.prior=" + prior));
    assertThat(run.err()).contains("does not explain the data", "the domain", "εᵖ alone");
    // A fit of the whole response on this domain errs by more than 1.
    assertThat(error(run, "metrics")).isLessThan(0.3);
  }

  /** These images grow late, as those of too small a domain do. */
  @ParameterizedTest
  @CsvSource({"0, smooth, 0.2", "null, edges, 0.3"})
  void fineDetailThatIsRecoveredIsNotDoubted(String min, String prior, double most) {
    Reply run =
        calder.ok(
            run(
                file,
                "potential.real=2 * (bump(x - 0.2, y, 0.2) + bump(x + 0.3, y - 0.3, 0.2)"
                    + " + bump(x + 0.1, y + 0.5, 0.2))",
                "inversion.min=" + min,
                "inversion.prior=" + prior));
    assertThat(error(run, "metrics")).isLessThan(most).isLessThan(error(run, "of_linear"));
    assertThat(run.stage("inversion").get("warnings").asList()).isEmpty();
  }

  /** The smooth prior leaves a little misfit here, which once raised λ a hundredfold. */
  @Test
  void lambdaDoesNotRunAwayFromDataThatItCanExplain() {
    Reply run = calder.ok(run(file, "potential.real=star(x, y, 0.5, 0.2, 5)"));
    assertThat(figure(run, "inversion", "reduced_misfit")).isLessThan(2);
    assertThat(error(run, "metrics")).isLessThan(0.35);
    assertThat(run.stage("inversion").get("warnings").asList()).isEmpty();
  }

  @Test
  void aWeakSurveyIsNotSmoothedToNothing() {
    Reply run =
        calder.ok(
            run(
                survey,
                "survey={type: patch-survey, count: 8, width: 0.7, mixtures: 12, power: 3}",
                "mesh.resolution=16",
                "simulation.eps=[-1, -0.7, -0.4, -0.2, 0.2, 0.4, 0.7, 1]",
                "readings.floor=1e-5"));
    assertThat(error(run, "metrics")).isLessThan(0.7);
    assertThat(run.stage("inversion").get("warnings").asList()).isEmpty();
  }

  @Test
  void frequenciesOnOneLineAreDoubted() {
    Reply run = calder.ok(run(file, "probes={type: listed-probes, frequencies: [[1, 0], [3, 0]]}"));
    assertThat(run.stage("inversion").get("warnings").toString()).contains("leave 180°");
  }

  @Test
  void aComplexImageOfRealReadingsIsDoubted() {
    assertThat(calder.ok(run(survey, "inversion.complex=true")).err())
        .contains("no reading has an imaginary part");
  }

  @Test
  void anOffsetIsNotTakenForNoise() {
    Table readings = Images.table(calder.run(survey).stage("readings"));
    Reply plain = withoutSigma(readings, 0);
    Reply shifted = withoutSigma(readings, 0.05);
    assertThat(figure(shifted, "inversion", "misfit") / figure(plain, "inversion", "misfit"))
        .isBetween(0.99, 1.01);
    assertThat(error(shifted, "metrics") / error(plain, "metrics")).isBetween(0.99, 1.01);
  }

  private static Reply withoutSigma(Table readings, double offset) {
    StringBuilder csv = new StringBuilder("drive,sensor,eps,re\n");
    for (int row = 0; row < readings.rows(); row++) {
      csv.append(
          "%s,%s,%s,%s\n"
              .formatted(
                  readings.longs("drive")[row],
                  readings.longs("sensor")[row],
                  readings.doubles("eps")[row],
                  readings.doubles("re")[row] + offset));
    }
    String path = calder.write("readings" + offset + ".csv", csv.toString());
    return calder.ok(
        run(
            survey,
            "inversion.offset=true",
            "readings={type: readings-file, path: %s}".formatted(path)));
  }

  @Test
  void runningOutOfStepsIsAFailure() {
    Reply run = calder.call(run(file, "inversion.max_steps=2", "inversion.min=null"));
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("did not converge in 2 steps", "max_steps");
  }

  @Test
  void theThreadsChangeNoBit(@TempDir Path other) {
    assertThat(new Calder(other).run(file, "--threads", "1").stage("inversion").get("digest"))
        .isEqualTo(calder.run(file, "--threads", "3").stage("inversion").get("digest"));
  }
}
