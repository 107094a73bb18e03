package calder.numerics.calibration;

import calder.numerics.mesh.Mesh;
import calder.numerics.probe.Complex;
import calder.numerics.survey.BoundaryFunction;
import calder.numerics.survey.Instrument;
import calder.numerics.survey.Mixture;
import calder.numerics.survey.Patch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * An instrument as patches that are both driven and read. Any other instrument has no patches here,
 * and only its sensors can be calibrated.
 */
final class PatchWiring {
  /** The work of a calibration grows with the fourth power of the patches. */
  private static final int MOST_PATCHES = 128;

  /** Two patches are near if their centres are closer than so many widths. */
  private static final double NEAR = 2;

  final Instrument instrument;
  final List<Patch> patches;

  /** By drive, then by patch. */
  final Complex[][] weights;

  final Mesh mesh;

  /** The edges of a plane's boundary, as x and y of their middles and of their directions. */
  private final List<double[]> edges = new ArrayList<>();

  PatchWiring(Instrument instrument, Mesh mesh) {
    this.instrument = instrument;
    this.mesh = mesh;
    weights = weights(instrument);
    patches = weights.length > 0 ? instrument.patches() : List.of();
    for (int cell = 0; mesh.dimension() == 2 && cell < mesh.cellCount(); cell++) {
      for (int side = 0; side < 3; side++) {
        if (mesh.isBoundary(cell, side)) {
          int from = mesh.vertex(cell, (side + 1) % 3);
          int to = mesh.vertex(cell, (side + 2) % 3);
          double dx = mesh.x(to) - mesh.x(from);
          double dy = mesh.y(to) - mesh.y(from);
          edges.add(new double[] {mesh.x(from) + dx / 2, mesh.y(from) + dy / 2, dx, dy});
        }
      }
    }
  }

  /** None if a sensor, or a term of a drive, is not one of the patches. */
  static Complex[][] weights(Instrument instrument) {
    List<BoundaryFunction> drives = instrument.drives();
    List<Patch> patches = instrument.patches();
    if (patches.size() != instrument.sensors().size() || patches.size() > MOST_PATCHES) {
      return new Complex[0][];
    }
    Map<BoundaryFunction, Integer> numbers = new HashMap<>();
    patches.forEach(patch -> numbers.putIfAbsent(patch, patches.indexOf(patch)));
    Complex[][] weights = new Complex[drives.size()][patches.size()];
    for (int drive = 0; drive < weights.length; drive++) {
      Arrays.fill(weights[drive], Complex.ZERO);
      Mixture sum =
          drives.get(drive) instanceof Mixture mixture
              ? mixture
              : new Mixture(List.of(drives.get(drive)), List.of(Complex.ONE));
      for (int k = 0; k < sum.terms().size(); k++) {
        Integer patch = numbers.get(sum.terms().get(k));
        if (patch == null) {
          return new Complex[0][];
        }
        weights[drive][patch] = weights[drive][patch].plus(sum.weights().get(k));
      }
    }
    return weights;
  }

  boolean hasPatches() {
    return !patches.isEmpty();
  }

  /** Whether the patches have a line to move along. */
  boolean canShift() {
    return hasPatches() && mesh.dimension() == 2;
  }

  /** Whether the coupling of two patches depends on more of their shapes than the widths. */
  boolean areNear(int first, int second) {
    return widthsApart(first, second) < NEAR;
  }

  double widthsApart(int first, int second) {
    return widthsApart(patches.get(first), patches.get(second));
  }

  static double widthsApart(Patch a, Patch b) {
    double distance =
        StrictMath.hypot(StrictMath.hypot(a.x() - b.x(), a.y() - b.y()), a.z() - b.z());
    return 2 * distance / (a.width() + b.width());
  }

  /**
   * The patches, moved and widened.
   *
   * @param shifts in widths along the boundary, with the domain on the left
   * @param widening the logarithm of the factor on every width
   */
  List<Patch> placed(double[] shifts, double widening) {
    return IntStream.range(0, patches.size())
        .mapToObj(k -> placed(patches.get(k), shifts[k] * patches.get(k).width(), widening))
        .toList();
  }

  /** Follows the boundary by the midpoint rule. */
  private Patch placed(Patch patch, double length, double widening) {
    Patch moved = length == 0 ? patch : step(patch, step(patch, patch, length / 2), length);
    return new Patch(moved.x(), moved.y(), moved.z(), patch.width() * StrictMath.exp(widening));
  }

  /** Moves one patch in the mean direction of the boundary under another. */
  private Patch step(Patch from, Patch guide, double length) {
    double dx = 0;
    double dy = 0;
    for (double[] edge : edges) {
      double weight = guide.at(edge[0], edge[1], 0).re();
      dx += weight * edge[2];
      dy += weight * edge[3];
    }
    double factor = dx == 0 && dy == 0 ? 0 : length / StrictMath.hypot(dx, dy);
    return new Patch(from.x() + factor * dx, from.y() + factor * dy, 0, from.width());
  }

  /** The height at which a widened patch keeps its integral. */
  static double height(double widening, int dimension) {
    return StrictMath.exp(-widening * (dimension - 1));
  }

  /** What a drive gives, from what each patch gives. */
  static Complex sum(Complex[] drive, IntFunction<Complex> ofPatch) {
    Complex sum = Complex.ZERO;
    for (int patch = 0; patch < drive.length; patch++) {
      sum = sum.plus(drive[patch].times(ofPatch.apply(patch)));
    }
    return sum;
  }

  /** The instrument with other patches, each of which is driven with a gain. */
  Instrument with(List<Patch> placed, Complex[] gains) {
    List<BoundaryFunction> drives = new ArrayList<>();
    for (Complex[] row : weights) {
      int[] used = IntStream.range(0, row.length).filter(k -> row[k].abs() > 0).toArray();
      drives.add(
          new Mixture(
              Arrays.stream(used).<BoundaryFunction>mapToObj(placed::get).toList(),
              Arrays.stream(used).mapToObj(k -> row[k].times(gains[k])).toList()));
    }
    return new Instrument(instrument.power(), drives, List.copyOf(placed));
  }
}
