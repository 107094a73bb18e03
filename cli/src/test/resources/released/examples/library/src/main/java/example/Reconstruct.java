package example;

import calder.numerics.formula.Potential;
import calder.numerics.forward.Curve;
import calder.numerics.forward.Experiment;
import calder.numerics.forward.ForwardSolver;
import calder.numerics.forward.Settings;
import calder.numerics.inversion.Bounds;
import calder.numerics.inversion.FourierData;
import calder.numerics.inversion.Inversion;
import calder.numerics.inversion.Penalty;
import calder.numerics.inversion.PixelGrid;
import calder.numerics.inversion.Prior;
import calder.numerics.inversion.Stopping;
import calder.numerics.mesh.DiskMesh;
import calder.numerics.mesh.Mesh;
import calder.numerics.probe.Complex;
import calder.numerics.probe.Family;
import calder.numerics.probe.Frequency;
import calder.numerics.probe.Probing;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Simulates measurements of a Gaussian of height 1, and recovers it. */
public final class Reconstruct {
  private Reconstruct() {}

  public static void main(String[] arguments) {
    Mesh mesh = DiskMesh.of(16, 1);
    Potential q = Potential.of((x, y) -> Math.exp(-6 * (x * x + y * y)));
    Probing probing = Probing.on(mesh.bounds(), Family.POLARIZATION, 2);
    List<Frequency> xi = Frequency.polar(12, 12, 5, false);
    double h = 0.05;
    Experiment experiment =
        new Experiment(mesh, probing, xi, new double[] {-h, h}, Settings.DEFAULT);
    List<List<Curve>> fluxes = new ForwardSolver(experiment, q).solve();

    // I(ε) = ε² F(ξ) + O(ε³), so the Fourier transform F is about (I(−h) + I(h)) / 2h².
    double[] re = new double[xi.size()];
    double[] im = new double[xi.size()];
    for (int i = 0; i < xi.size(); i++) {
      for (int branch = 0; branch < probing.branches(); branch++) {
        Curve curve = fluxes.get(i).get(branch);
        Complex term = curve.flux(0).plus(curve.flux(1)).times(probing.weight(xi.get(i), branch));
        re[i] += term.re() / (2 * h * h);
        im[i] += term.im() / (2 * h * h);
      }
    }
    double[] xiX = xi.stream().mapToDouble(Frequency::x).toArray();
    double[] xiY = xi.stream().mapToDouble(Frequency::y).toArray();

    PixelGrid.Axis axis = new PixelGrid.Axis(0, 2.0 / 41, 41);
    PixelGrid grid = PixelGrid.of(axis, axis, mesh::contains);
    Prior smooth = new Prior(Penalty.H1, Bounds.NONE, false);
    Inversion inversion = Inversion.of(grid, FourierData.of(xiX, xiY, re, im), smooth);
    double[] image = inversion.solve(1e-12, Stopping.DEFAULT).re();
    System.out.printf(Locale.ROOT, "height %.1f%n", Arrays.stream(image).max().orElseThrow());
  }
}
