package calder.cli.quality;

import calder.cli.Calder;
import calder.cli.quality.Laboratory.Profile;
import calder.numerics.fem.FourierTransform;
import calder.numerics.formula.Formula;
import calder.numerics.formula.Potential;
import calder.numerics.mesh.BallMesh;
import calder.numerics.mesh.DiskMesh;
import calder.numerics.mesh.Mesh;
import calder.numerics.probe.Frequency;
import calder.numerics.survey.Patch;
import calder.numerics.survey.Patterns;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A small seeded experiment with regions. Ten seeds in a row have each potential with each rig. */
final class RegionProblem {
  enum Kind {
    SMOOTH,
    JUMPS,
    POINTS,
    RIM,
    FOLD
  }

  final Kind kind;
  final boolean probes;
  final Map<String, String> regions = new LinkedHashMap<>();

  private final long seed;
  private final Random random;
  private final boolean solid;
  private final StringBuilder summary = new StringBuilder();
  private final String potential;
  private final double min;
  private final double max;

  /** That of the simulation, which a survey's model does not share. */
  private final Mesh mesh;

  private final int resolution;

  RegionProblem(long seed) {
    this.seed = seed;
    random = new Random(new SplittableRandom(seed).nextLong());
    kind = Kind.values()[(int) (seed % 5)];
    probes = seed % 2 == 0;
    solid = kind == Kind.SMOOTH && random.nextInt(5) == 0;
    resolution = solid ? 8 : probes ? 14 : 18;
    mesh = solid ? BallMesh.of(resolution, 1) : DiskMesh.of(resolution, 1);
    String first = place(kind == Kind.RIM ? 0.9 : 0.1, kind == Kind.RIM ? 1 : 0.55);
    String second = place(0.2, 0.7);
    double height = random.nextDouble(0.5, 2) * (kind == Kind.POINTS ? 20 : 1);
    boolean signed = kind != Kind.FOLD && kind != Kind.POINTS && random.nextInt(4) == 0;
    double other = height * random.nextDouble(0.1, 1) * (signed ? -1 : 1);
    potential = format("%.3f * %s + %.3f * %s", height, shape(first), other, shape(second));
    min = Math.min(0, other) - (signed ? 1e-3 : 0);
    max = (height + Math.max(0, other) + 1e-3) * oneOf(List.of(1, 1, 3));
    String ball = solid ? "shell" : "ring";
    regions.put("all", "1");
    regions.put("first", format("%s(%s, 0, %.2f)", ball, first, random.nextDouble(0.15, 0.6)));
    regions.put(
        "other",
        oneOf(
            List.of(
                format("%s(%s, 0, 0.35)", ball, place(0, 0.9)),
                format("%s(%s, 0, 0.4) - %s(%s, 0, 0.4)", ball, first, ball, second),
                format("x + %.2f * y > 0.1", random.nextGaussian()),
                format("sin(%.2f * x + y)", random.nextDouble(0, 4)))));
  }

  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }

  private <T> T oneOf(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private String place(double nearest, double farthest) {
    double radius = random.nextDouble(nearest, farthest);
    double turn = random.nextDouble(0, 2 * Math.PI);
    return format(
        "x + %.3f, y + %.3f%s",
        radius * Math.cos(turn), radius * Math.sin(turn), solid ? ", z" : "");
  }

  private String shape(String at) {
    String bump = format("bump(%s, %.2f)", at, random.nextDouble(0.25, 0.5) + (solid ? 0.2 : 0));
    String disk = format("ring(%s, 0, %.2f)", at, random.nextDouble(0.12, 0.35));
    return switch (kind) {
      case SMOOTH -> bump;
      case JUMPS -> oneOf(List.of(disk, format("star(%s, 0.3, 0.12, 5)", at)));
      case POINTS -> format("ring(%s, 0, %.3f)", at, random.nextDouble(0.01, 0.04));
      case RIM, FOLD -> oneOf(List.of(bump, disk));
    };
  }

  /** ∫ w q dx by quadrature, which shares no code with the bounds. */
  double truth(String region) {
    Formula product = Formula.parse("(%s) * (%s)".formatted(regions.get(region), potential));
    return FourierTransform.of(mesh, Potential.of(product), List.of(new Frequency(0, 0, 0)))
        .get(0)
        .re();
  }

  /** Writes the pipeline, and returns its path. */
  String write(Calder calder) {
    boolean flawed = !probes && !solid && kind != Kind.FOLD && random.nextBoolean();
    String stages = probes ? probes(calder) : flawed ? laboratory(calder) : survey(calder);
    String grid = solid ? "{type: voxel-grid, cells: 12}" : "{type: pixel-grid, cells: 30}";
    return calder.write(
        "problem.yaml",
        format(
            "stages:\n%s  grid: %s\n  bounds: {type: region-bounds, min: %s, max: %s, regions: {%s}}\n",
            stages,
            grid,
            min,
            probes && random.nextBoolean() ? "null" : max,
            regions.entrySet().stream()
                .map(region -> region.getKey() + ": \"" + region.getValue() + "\"")
                .collect(Collectors.joining(", "))));
  }

  private String meshStage(String name, int ofResolution) {
    return format(
        "  %s: {type: %s-mesh, resolution: %d}\n", name, solid ? "ball" : "disk", ofResolution);
  }

  /** The stages with a largest |ε| in place of AMPLITUDE: near a fold, within 12 % of it. */
  private String withAmplitude(Calder calder, String stages, double usual) {
    double works = usual;
    if (kind == Kind.FOLD) {
      works = 0.25;
      for (double factor = 32; factor > 1.1; factor = Math.sqrt(factor)) {
        String trial = stages.replace("AMPLITUDE", format("%.4f", works * factor));
        String file = calder.write("fold.yaml", "stages:\n" + trial);
        works *= calder.call("run", file, "--threads", "1").status() == 0 ? factor : 1;
      }
    }
    summary.append(format("ε to %.3g, ", works));
    return stages.replace("AMPLITUDE", format("%.4f", works));
  }

  private String probes(Calder calder) {
    boolean waves = !solid && kind != Kind.FOLD && random.nextInt(5) == 0;
    String layout =
        solid
            ? "spherical-probes, radii: 5, directions: 20, max_radius: 3, half_space: true"
            : format(
                "polar-probes, radii: %d, angles: %d, max_radius: %.2f, half_plane: true",
                8 + random.nextInt(5), 8 + random.nextInt(5), random.nextDouble(3, waves ? 8 : 5));
    String simulation =
        meshStage("mesh", resolution)
            + (waves ? "  equation: {type: equation, wavenumber: 3, boundary: absorbing}\n" : "")
            + format(
                """
                  potential: {type: formula, real: "%s"}
                  probes: {type: %s}
                  forward: {type: forward, degree: %d, eps: {min: -AMPLITUDE, max: AMPLITUDE, count: %d}}
                """,
                potential, layout, solid ? 2 : 3, oneOf(List.of(10, 16, 32)));
    double level = oneOf(List.of(0.001, 0.003, 0.01, 0.03));
    String fit =
        oneOf(
            List.of(
                "series-fit",
                "series-fit",
                "series-fit",
                "spline",
                "savitzky-golay, window: 9, degree: 4"));
    summary.append(format("%s%s, noise %s, %s, ", layout, waves ? ", waves" : "", level, fit));
    return withAmplitude(calder, simulation, kind == Kind.RIM ? 0.2 : 0.6)
        + format(
            """
              measurements: {type: noise, level: %s, seed: %d}
              derivatives: {type: %s}
              fourier: {type: fourier}
            """,
            level, seed, fit);
  }

  private String survey(Calder calder) {
    String equation =
        solid || kind == Kind.FOLD
            ? ""
            : oneOf(
                List.of(
                    "",
                    "conductivity: \"1 + y / 3\", absorption: 0.5, boundary: robin, impedance: 1",
                    "wavenumber: 2, boundary: absorbing, nonlinearity: kerr",
                    "wavenumber: 1.6, nonlinearity: second-harmonic"));
    String layout =
        solid
            ? "width: 1.1, centres: [[1, 0, 0], [-1, 0, 0], [0, 1, 0], [0, -1, 0], [0, 0, 1], [0, 0, -1]]"
            : oneOf(
                List.of(
                    "count: 8, width: 0.7",
                    "count: 10, width: 0.55, patterns: binary",
                    "count: 6, width: 0.5, arc: [0, 180]"));
    String simulation =
        meshStage("body", resolution)
            + (equation.isEmpty() ? "" : "  equation: {type: equation, " + equation + "}\n")
            + meshStage("mesh", solid ? 7 : 14)
            + format(
                """
                  potential: {type: formula, real: "%s"}
                  survey: {type: patch-survey, mixtures: 16, %s}
                  simulation:
                    type: simulate
                    inputs: {mesh: body}
                    eps: {min: -AMPLITUDE, max: AMPLITUDE, count: %d}
                """,
                potential, layout, oneOf(List.of(8, 12)));
    double floor = oneOf(List.of(1e-6, 1e-5, 1e-4));
    summary.append(format("%s, %s, noise %s, ", layout, equation, floor));
    return withAmplitude(calder, simulation, 1.5)
        + format("  readings: {type: instrument-noise, floor: %s, seed: %d}\n", floor, seed)
        + "  responses: {type: response-fit}\n";
  }

  private String laboratory(Calder calder) {
    int count = 8 + random.nextInt(4);
    double spacing = 2 * Math.PI / count;
    double width = Math.round(100 * spacing * random.nextDouble(0.8, 0.95)) / 100.0;
    Laboratory.Centres centres =
        (k, shift) -> new double[] {Math.cos(spacing * k + shift), Math.sin(spacing * k + shift)};
    List<Patch> patches =
        IntStream.range(0, count)
            .mapToObj(k -> new Patch(centres.of(k, 0)[0], centres.of(k, 0)[1], 0, width))
            .toList();
    Laboratory laboratory =
        new Laboratory(
            mesh,
            centres,
            width,
            random.nextInt(3) > 0 ? Profile.COSINE : oneOf(List.of(Profile.values())),
            Patterns.smooth(patches, 2 * count, seed),
            2,
            potential,
            new double[] {-2, -1.5, -1, -0.5, 0.5, 1, 1.5, 2},
            oneOf(List.of(1e-6, 1e-5, 3e-5)));
    Set<Flaw> flaws = EnumSet.allOf(Flaw.class);
    flaws.removeIf(flaw -> random.nextInt(5) >= 2);
    Laboratory.Session session = laboratory.measure(flaws, seed);
    laboratory.write(calder, "readings.csv", session, random.nextBoolean());
    summary.append(
        format(
            "%d %s patches, noise %s, %s, ",
            count, laboratory.profile(), laboratory.noise(), flaws));
    return meshStage("mesh", 14)
        + laboratory.describe(calder, session).replaceAll(" *metrics:.*\n", "");
  }

  @Override
  public String toString() {
    return "seed %d, %s: %sq = %s".formatted(seed, kind, summary, potential);
  }
}
