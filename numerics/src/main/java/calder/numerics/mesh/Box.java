package calder.numerics.mesh;

/** A rectangle with sides along the axes. */
public record Box(double minX, double minY, double maxX, double maxY) {
  public double width() {
    return maxX - minX;
  }

  public double height() {
    return maxY - minY;
  }

  /** The smallest box around points whose coordinates are interleaved. */
  static Box around(double[] xy) {
    double minX = Double.POSITIVE_INFINITY;
    double minY = Double.POSITIVE_INFINITY;
    double maxX = Double.NEGATIVE_INFINITY;
    double maxY = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < xy.length; i += 2) {
      minX = Math.min(minX, xy[i]);
      maxX = Math.max(maxX, xy[i]);
      minY = Math.min(minY, xy[i + 1]);
      maxY = Math.max(maxY, xy[i + 1]);
    }
    return new Box(minX, minY, maxX, maxY);
  }
}
