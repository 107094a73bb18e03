package calder.cli;

import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.SplittableRandom;

/**
 * A small seeded experiment with probes. Its stage {@code inversion} is Gauss-Newton, and {@code
 * linear} is the linear method with the same prior.
 */
record RandomExperiment(long seed) {
  /** A mesh stage with a place for its fineness, which is given for the data and for the model. */
  private record Domain(String mesh, String data, String model) {}

  private static final List<Domain> DOMAINS =
      List.of(
          new Domain("{type: disk-mesh, resolution: %s}", "12", "8"),
          polygon("[-1, -1], [1, -1], [1, 1], [-1, 1]"),
          polygon("[-1, -1], [1, -1], [1, 0], [0, 0], [0, 1], [-1, 1]"),
          polygon("[-1, -0.7], [1, -0.7], [0.6, 0.7], [-0.8, 0.5]"));

  private static final double[] NOISE = {0, 0.001, 0.003, 0.01, 0.03, 0.1, 0.3};

  private static Domain polygon(String vertices) {
    return new Domain("{type: polygon-mesh, vertices: [" + vertices + "], size: %s}", "0.2", "0.3");
  }

  /** The pipeline, with ε at a share of its drawn range. */
  String pipeline(double share) {
    // Neighbouring seeds would give a Random nearly the same first numbers.
    Random random = new Random(new SplittableRandom(seed).nextLong());
    Domain domain = DOMAINS.get(random.nextInt(DOMAINS.size()));
    int power = 2 + random.nextInt(4);
    boolean edges = random.nextInt(4) == 0;
    String bounds = random.nextBoolean() ? "min: 0" : "min: null";
    double strength = StrictMath.pow(10, random.nextDouble(-1, 1.3));
    // The response is as nonlinear as q εᵖ⁻¹ is large.
    double eps = share * StrictMath.pow(random.nextDouble(0.3, 3) / strength, 1.0 / (power - 1));
    return String.format(
        Locale.ROOT,
        """
        stages:
          mesh:         %s
          potential:    {type: formula, real: "%.3f * (%s + 0.5 * %s)"}
          probes:       {type: polar-probes, radii: 6, angles: 6, max_radius: %.2f, half_plane: true, power: %d}
          forward:      {type: forward, eps: {min: %.3f, max: %.3f, count: 12}}
          measurements: {type: noise, level: %s, seed: %d}
          derivatives:  {type: series-fit}
          fourier:      {type: fourier}
          grid:         {type: pixel-grid, cells: 16}
          linear:       {type: %s, %s, weights: noise}
          of_linear:    {type: metrics, inputs: {inversion: linear}}
          model:        %s
          inversion:    {type: gauss-newton, prior: %s, %s, inputs: {mesh: model}}
          metrics:      {type: metrics}
        """,
        domain.mesh.formatted(domain.data),
        strength,
        blob(random, edges),
        blob(random, edges),
        random.nextDouble(3.5, 6),
        power,
        random.nextInt(4) == 0 ? eps / 20 : -eps,
        eps,
        NOISE[random.nextInt(NOISE.length)],
        seed,
        edges ? "total-variation, isotropic: true" : "tikhonov",
        bounds,
        domain.mesh.formatted(domain.model),
        edges ? "edges" : "smooth",
        bounds);
  }

  private static String blob(Random random, boolean edges) {
    return String.format(
        Locale.ROOT,
        edges ? "step(%3$.2f - hypot(x + %1$.2f, y + %2$.2f))" : "bump(x + %.2f, y + %.2f, %.2f)",
        random.nextDouble(-0.4, 0.5),
        random.nextDouble(0, 0.4),
        random.nextDouble(0.3, 0.55));
  }
}
