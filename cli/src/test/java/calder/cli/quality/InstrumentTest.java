package calder.cli.quality;

import static calder.cli.Images.error;
import static calder.cli.Images.figure;
import static calder.cli.Images.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import calder.cli.Calder;
import calder.cli.Calder.Reply;
import calder.cli.quality.Laboratory.Profile;
import calder.cli.quality.Laboratory.Session;
import calder.numerics.mesh.DiskMesh;
import calder.numerics.mesh.Mesh;
import calder.numerics.mesh.Polygon;
import calder.numerics.survey.Patch;
import calder.numerics.survey.Patterns;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Simulated instruments whose flaws are known. */
class InstrumentTest {
  private static final String BUMP = "bump(x - 0.2, y - 0.4, 0.4)";
  private static final Set<Flaw> NONE = Set.of();
  private static final Set<Flaw> SMALL =
      EnumSet.of(Flaw.SENSOR_GAINS, Flaw.DRIVE_GAINS, Flaw.PLACES);

  private Calder calder;

  @BeforeEach
  void start(@TempDir Path folder) {
    calder = new Calder(folder);
  }

  /** Patches on a share of the rim of the unit disk. */
  private static Laboratory laboratory(int count, double share, Profile profile, String potential) {
    double spacing = 2 * Math.PI * share / count;
    Laboratory.Centres centres =
        (k, shift) ->
            new double[] {
              Math.cos(spacing * (k + 0.5) + shift), Math.sin(spacing * (k + 0.5) + shift)
            };
    double width = Math.round(85 * spacing) / 100.0;
    List<Patch> patches =
        IntStream.range(0, count)
            .mapToObj(k -> new Patch(centres.of(k, 0)[0], centres.of(k, 0)[1], 0, width))
            .toList();
    return new Laboratory(
        DiskMesh.of((int) (7 / width), 1),
        centres,
        width,
        profile,
        Patterns.smooth(patches, 3 * count, 1),
        2,
        potential,
        new double[] {-2, -1.5, -1, -0.5, 0.5, 1, 1.5, 2},
        3e-6);
  }

  private static Laboratory ring() {
    return laboratory(10, 1, Profile.COSINE, BUMP);
  }

  private String pipeline(Laboratory laboratory, Session session) {
    return calder.write(
        "p.yaml",
        """
        stages:
          mesh:      {type: disk-mesh, resolution: %s}
          grid:      {type: pixel-grid, cells: 20}
          inversion: {type: tikhonov, min: 0, weights: noise}
        """
                .formatted((int) (6 / laboratory.width()))
            + laboratory.describe(calder, session));
  }

  private Reply image(Laboratory laboratory, Session session, String... sets) {
    laboratory.write(calder, "readings.csv", session, false);
    return calder.call(run(pipeline(laboratory, session), sets));
  }

  private double errorWith(Laboratory laboratory, Set<Flaw> flaws, String... sets) {
    Reply run = image(laboratory, laboratory.measure(flaws, 1), sets);
    assertThat(run.status()).as(run.err()).isZero();
    return error(run, "metrics");
  }

  @Test
  void twelvePatchesOnHalfTheRimSurviveAllFlawsAtOnce() {
    Laboratory half = laboratory(12, 0.5, Profile.COSINE, BUMP);
    Set<Flaw> flaws = EnumSet.allOf(Flaw.class);
    assertThat(errorWith(half, flaws)).isLessThan(1.3 * errorWith(half, NONE));
  }

  private static Laboratory with(Laboratory like, double[][] drives, double noise) {
    return new Laboratory(
        like.mesh(),
        like.centre(),
        like.width(),
        like.profile(),
        drives,
        2,
        like.potential(),
        like.eps(),
        noise);
  }

  @Test
  void curvatureThatHidesThePotentialIsRefused() {
    Laboratory adjacent = with(ring(), Patterns.adjacent(10, false), 1e-6);
    Reply run =
        image(adjacent, adjacent.measure(EnumSet.of(Flaw.CURVED_SENSORS, Flaw.CURVED_DRIVES), 1));
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("their curvature hides q");
  }

  @ParameterizedTest
  @ValueSource(strings = {"1 + x * y", "exp(-8 * ((x - 0.9)^2 + y^2))"})
  void aPotentialAtTheRimIsNoCurvature(String potential) {
    Laboratory smooth = laboratory(10, 1, Profile.COSINE, potential);
    for (Laboratory one : List.of(smooth, with(smooth, Patterns.adjacent(10, false), 3e-6))) {
      Reply run = image(one, one.measure(NONE, 1));
      assertThat(run.status()).as(run.err()).isZero();
      assertThat(run.stage("inversion").get("summary").asObject().get("curved_amplifiers").asText())
          .isEqualTo("none");
      assertThat(figure(run, "inversion", "rejected")).isZero();
    }
  }

  @Test
  void noiseAsLargeAsTheFarCouplingsIsNoContradiction() {
    Laboratory noisy = with(ring(), ring().drives(), 2e-3);
    for (int seed = 0; seed < 3; seed++) {
      assertThat(image(noisy, noisy.measure(NONE, seed)).err()).doesNotContain("contradicts");
    }
  }

  /** Five patches on each long side of [−1, 1] × [−top, top], and two on each short one. */
  private static Laboratory rectangle(double top) {
    Laboratory.Centres centres =
        (k, shift) -> {
          double side = k < 7 ? 1 : -1;
          return k % 7 < 5
              ? new double[] {side * (3 * (k % 7 + 0.5) / 7 - 1), -side * top}
              : new double[] {side, side * top * (6 * (k % 7 + 0.5) / 7 - 5)};
        };
    Laboratory like = laboratory(14, 1, Profile.COSINE, "bump(x - 0.2, y, 0.4)");
    Mesh mesh = Polygon.of(new double[] {-1, -top, 1, -top, 1, top, -1, top}).mesh(0.06);
    return new Laboratory(
        mesh, centres, 0.3, Profile.COSINE, like.drives(), 2, like.potential(), like.eps(), 3e-6);
  }

  @Test
  void aDomainOfAnotherShapeDoesNotPassForShiftedPatches() {
    Laboratory real = rectangle(0.48);
    Session session = real.measure(NONE, 1);
    real.write(calder, "readings.csv", session, false);
    Reply run =
        calder.call(
            run(
                pipeline(rectangle(0.5), session),
                "mesh={type: polygon-mesh, vertices: [[-1, -0.5], [1, -0.5], [1, 0.5], [-1, 0.5]], size: 0.06}"));
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("A domain of another shape");
  }

  @Test
  void theChannelsHaveTheTrueGainsAndPlaces() {
    Laboratory ring = ring();
    Session session = ring.measure(SMALL, 1);
    assertThat(image(ring, session).status()).isZero();
    List<double[]> rows =
        calder
            .ok("export", pipeline(ring, session), "inversion.channels", "--format", "csv")
            .out()
            .lines()
            .filter(line -> line.endsWith(",ok"))
            .map(
                line ->
                    Arrays.stream(line.split(","))
                        .limit(6)
                        .mapToDouble(Double::parseDouble)
                        .toArray())
            .toList();
    assertThat(rows).hasSize(10);
    // L cannot show a conformal map, which moves neighbouring patches nearly alike.
    for (int k = 1; k < 10; k++) {
      double[] found = rows.get(k);
      double[] before = rows.get(k - 1);
      assertThat(found[1] / before[1])
          .isCloseTo(session.gains()[k] / session.gains()[k - 1], within(0.008));
      assertThat(found[3] / before[3])
          .isCloseTo(session.driveGains()[k] / session.driveGains()[k - 1], within(0.008));
      assertThat(found[5] - before[5])
          .isCloseTo(session.shifts()[k] - session.shifts()[k - 1], within(0.008));
    }
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "COSINE")
  void anotherShapeOfTheSameIntegralIsNoContradiction(Profile profile) {
    assertThat(errorWith(laboratory(10, 1, profile, BUMP), NONE))
        .isLessThan(1.3 * errorWith(ring(), NONE));
  }

  @Test
  void gaussNewtonSolvesForTheAmplifiersToo() {
    String newton = "inversion={type: gauss-newton, min: 0}";
    Set<Flaw> flaws =
        EnumSet.of(
            Flaw.PLACES,
            Flaw.SENSOR_GAINS,
            Flaw.CURVED_SENSORS,
            Flaw.CURVED_DRIVES,
            Flaw.DEAD_SENSOR,
            Flaw.BAD_SWEEPS);
    Laboratory small = laboratory(8, 1, Profile.COSINE, BUMP);
    Reply run = image(small, small.measure(flaws, 1), newton);
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(figure(run, "inversion", "reduced_misfit")).isLessThan(2);
    assertThat(error(run, "metrics")).isLessThan(1.3 * errorWith(small, NONE));
  }

  @Test
  void gaussNewtonRefusesAnotherLayout() {
    Laboratory ring = ring();
    Session session = ring.measure(NONE, 1);
    for (double[][] ofDrive : session.values()) {
      double[] third = ofDrive[3];
      ofDrive[3] = ofDrive[7];
      ofDrive[7] = third;
    }
    Reply run = image(ring, session, "inversion={type: gauss-newton}");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("sensor 3 reads like the survey's 7");
  }

  @Test
  void readingsWithoutTheirLinearTermAreNoContradiction() {
    Laboratory ring = ring();
    Session session = ring.measure(NONE, 1);
    double[][][] empty = laboratory(10, 1, Profile.COSINE, "0").measure(NONE, 2).values();
    for (int d = 0; d < empty.length; d++) {
      for (int s = 0; s < empty[d].length; s++) {
        double[] sweep = session.values()[d][s];
        double[] linear = empty[d][s];
        Arrays.setAll(sweep, e -> sweep[e] - linear[e]);
      }
    }
    Reply run = image(ring, session);
    assertThat(run.out()).contains("no linear term");
    double clean = errorWith(ring, NONE);
    assertThat(error(run, "metrics")).isLessThan(1.3 * clean);
    Arrays.stream(session.values())
        .forEach(ofDrive -> Arrays.setAll(ofDrive[6], e -> -ofDrive[6][e]));
    Reply reversed = image(ring, session);
    assertThat(reversed.err()).contains("sensor 6 is contradicted");
    assertThat(error(reversed, "metrics")).isLessThan(1.5 * clean);
  }

  @Test
  void aBaselineGivesTheChangeInAFlawedInstrument() {
    String background = "2 * bump(x + 0.3, y + 0.3, 0.6)";
    Set<Flaw> flaws =
        EnumSet.of(Flaw.SENSOR_GAINS, Flaw.PLACES, Flaw.CURVED_SENSORS, Flaw.REVERSED_SENSOR);
    Laboratory before = laboratory(10, 1, Profile.COSINE, background);
    String baseline =
        "readings.baseline="
            + before.write(calder, "before.csv", before.measure(flaws, 1, 7), false);
    Session later =
        laboratory(10, 1, Profile.COSINE, background + " + " + BUMP).measure(flaws, 1, 8);
    Arrays.stream(later.values()).forEach(ofDrive -> Arrays.fill(ofDrive[4], 0));
    Reply change = image(ring(), later, baseline);
    assertThat(change.err()).contains("is reversed", "drive 0 with sensor 4");
    assertThat(error(change, "metrics")).isLessThan(1.5 * errorWith(ring(), NONE));
    assertThat(
            calder.refused(
                run(pipeline(ring(), later), baseline, "inversion={type: gauss-newton}")))
        .contains("cannot model a difference");
  }
}
