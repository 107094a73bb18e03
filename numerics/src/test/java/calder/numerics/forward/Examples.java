package calder.numerics.forward;

import calder.numerics.formula.Formula;
import calder.numerics.formula.Potential;
import calder.numerics.mesh.Mesh;
import calder.numerics.mesh.MeshFile;
import calder.numerics.probe.Family;
import calder.numerics.probe.Frequency;
import calder.numerics.probe.Probing;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;

/** The meshes and potentials of the reference tables. */
final class Examples {
  static final Mesh COARSE = MeshFile.read(resource("disk-coarse.msh"), "disk-coarse.msh");

  private static final String GAUSSIAN = "exp(-8 * ((x - 0.2)^2 + (y + 0.1)^2))";

  private Examples() {}

  static byte[] resource(String name) {
    try (InputStream in = Examples.class.getResourceAsStream("/reference/" + name)) {
      return Objects.requireNonNull(in).readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A potential by its name in the tables, or by its formula. */
  static Potential potential(String name) {
    String real =
        switch (name) {
          case "bump" -> "bump(x, y, 0.4)";
          case "bump-off-center" -> "bump(x - 0.2, y - 0.4, 0.4)";
          case "two-bumps" -> "bump(x - 0.2, y - 0.4, 0.4) + 0.5 * bump(x + 0.4, y + 0.4, 0.4)";
          case "ring" -> "ring(x, y, 0.3, 0.5)";
          case "star" -> "star(x, y, 0.5, 0.2, 5)";
          case "gaussian", "complex-gaussian" -> GAUSSIAN;
          default -> name;
        };
    String imag = name.equals("complex-gaussian") ? "0.5 * " + GAUSSIAN : "0";
    return new Potential(Formula.parse(real), Formula.parse(imag));
  }

  static Settings by(Settings.Solver solver, double tolerance) {
    return new Settings(3, solver, Settings.Flux.VOLUME, tolerance, true);
  }

  /**
   * The curves of polarization probes that are centred on the origin, as those of the tables are.
   */
  static List<List<Curve>> solve(
      Mesh mesh, String q, int power, List<Frequency> xi, double[] eps, Settings settings) {
    Probing probing = new Probing(Family.POLARIZATION, power, 0, 0, 0);
    return new ForwardSolver(new Experiment(mesh, probing, xi, eps, settings), potential(q))
        .solve();
  }
}
