package calder.numerics.probe;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A point ξ at which the Fourier transform of q is sought. */
public record Frequency(double x, double y) {
  public static final Frequency ZERO = new Frequency(0, 0);

  /** Turns −0 into 0, so that equal frequencies are equal records. */
  public Frequency {
    x += 0.0;
    y += 0.0;
  }

  /**
   * A polar grid, radius by radius. Radii are uniform on [0, R] with both ends, so 0 repeats for
   * every angle; a single radius is R. Angles are uniform on [0, 2π), or on [0, π).
   */
  public static List<Frequency> polar(int radii, int angles, double maxRadius, boolean halfPlane) {
    List<Complex> directions = new ArrayList<>();
    for (int j = 0; j < angles; j++) {
      directions.add(Complex.rootOfUnity(j, halfPlane ? 2L * angles : angles));
    }
    List<Frequency> grid = new ArrayList<>();
    for (int i = 0; i < radii; i++) {
      double radius = i == radii - 1 ? maxRadius : maxRadius * i / (radii - 1);
      directions.forEach(d -> grid.add(new Frequency(radius * d.re(), radius * d.im())));
    }
    return grid;
  }

  public double radius() {
    return new Complex(x, y).abs();
  }

  public Frequency opposite() {
    return new Frequency(-x, -y);
  }

  @Override
  public String toString() {
    return "(" + brief(x) + ", " + brief(y) + ")";
  }

  private static String brief(double value) {
    return String.format(Locale.ROOT, "%.6g", value)
        .replaceFirst("(\\.\\d*?[1-9])0*(?=e|$)|\\.0*(?=e|$)", "$1");
  }
}
