package calder.numerics.fem;

/** The Gauss–Legendre rule on [0, 1]. With n points it is exact to degree 2n − 1. */
final class Gauss {
  final double[] points;
  final double[] weights;

  Gauss(int n) {
    points = new double[n];
    weights = new double[n];
    for (int i = 0; i < n; i++) {
      double x = -StrictMath.cos(Math.PI * (i + 0.75) / (n + 0.5));
      double slope = 0;
      for (int iteration = 0; iteration < 8; iteration++) {
        double previous = 1;
        double legendre = x;
        for (int k = 2; k <= n; k++) {
          double next = ((2 * k - 1) * x * legendre - (k - 1) * previous) / k;
          previous = legendre;
          legendre = next;
        }
        slope = n * (x * legendre - previous) / (x * x - 1);
        x -= legendre / slope;
      }
      points[i] = (x + 1) / 2;
      weights[i] = 1 / ((1 - x * x) * slope * slope);
    }
  }
}
