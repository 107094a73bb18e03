package calder.numerics.probe;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A point ξ at which the Fourier transform of q is sought. In the plane, z is 0. */
public record Frequency(double x, double y, double z) {
  public static final Frequency ZERO = new Frequency(0, 0);

  /** Turns −0 into 0, so that equal frequencies are equal records. */
  public Frequency {
    x += 0.0;
    y += 0.0;
    z += 0.0;
  }

  /** A frequency of the plane. */
  public Frequency(double x, double y) {
    this(x, y, 0);
  }

  /**
   * A polar grid, radius by radius. Radii are uniform on [0, R] with both ends, so 0 repeats for
   * every angle; a single radius is R. Angles are uniform on [0, 2π), or on [0, π).
   */
  public static List<Frequency> polar(int radii, int angles, double maxRadius, boolean halfPlane) {
    List<Frequency> directions = new ArrayList<>();
    for (int j = 0; j < angles; j++) {
      Complex turn = Complex.rootOfUnity(j, halfPlane ? 2L * angles : angles);
      directions.add(new Frequency(turn.re(), turn.im()));
    }
    return along(directions, radii, maxRadius);
  }

  /**
   * A spherical grid, with the radii of {@link #polar}. The directions lie on a Fibonacci spiral
   * from the pole z = 1, with equal areas of the sphere, or of its half z &gt; 0, to each.
   */
  public static List<Frequency> spherical(
      int radii, int directions, double maxRadius, boolean halfSpace) {
    double goldenAngle = Math.PI * (3 - Math.sqrt(5));
    List<Frequency> spiral = new ArrayList<>();
    for (int j = 0; j < directions; j++) {
      double z = 1 - (halfSpace ? 1 : 2) * (j + 0.5) / directions;
      Complex around = Complex.exp(0, goldenAngle * j).times(Math.sqrt(1 - z * z));
      spiral.add(new Frequency(around.re(), around.im(), z));
    }
    return along(spiral, radii, maxRadius);
  }

  private static List<Frequency> along(List<Frequency> directions, int radii, double maxRadius) {
    List<Frequency> grid = new ArrayList<>();
    for (int i = 0; i < radii; i++) {
      double radius = i == radii - 1 ? maxRadius : maxRadius * i / (radii - 1);
      directions.forEach(direction -> grid.add(direction.times(radius)));
    }
    return grid;
  }

  /** x, y or z, for the axis 0, 1 or 2. */
  public double component(int axis) {
    return axis == 0 ? x : axis == 1 ? y : z;
  }

  public double radius() {
    double planar = new Complex(x, y).abs();
    return z == 0 ? planar : new Complex(planar, z).abs();
  }

  public Frequency times(double factor) {
    return new Frequency(factor * x, factor * y, factor * z);
  }

  /** ξ·x. */
  double dot(double atX, double atY, double atZ) {
    // Adding a zero would change the sign of another.
    return z == 0 ? x * atX + y * atY : x * atX + y * atY + z * atZ;
  }

  public Frequency opposite() {
    return new Frequency(-x, -y, -z);
  }

  @Override
  public String toString() {
    return "(" + brief(x) + ", " + brief(y) + (z == 0 ? "" : ", " + brief(z)) + ")";
  }

  private static String brief(double value) {
    return String.format(Locale.ROOT, "%.6g", value)
        .replaceFirst("(\\.\\d*?[1-9])0*(?=e|$)|\\.0*(?=e|$)", "$1");
  }

  // A record's own two are generated at their first call, which takes longer than all the calls.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Frequency xi
        && Double.compare(x, xi.x) == 0
        && Double.compare(y, xi.y) == 0
        && Double.compare(z, xi.z) == 0;
  }

  @Override
  public int hashCode() {
    return 31 * (31 * Double.hashCode(x) + Double.hashCode(y)) + Double.hashCode(z);
  }
}
