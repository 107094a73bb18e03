package calder.numerics.survey;

import calder.numerics.probe.Complex;

/** cos²(π d / width) at a straight-line distance d < width / 2 from a centre, and 0 beyond. */
public record Patch(double x, double y, double z, double width) implements BoundaryFunction {
  @Override
  public Complex at(double px, double py, double pz) {
    return new Complex(value(px, py, pz), 0);
  }

  double value(double px, double py, double pz) {
    double squared = (px - x) * (px - x) + (py - y) * (py - y) + (pz - z) * (pz - z);
    if (squared >= width * width / 4) {
      return 0;
    }
    double cosine = StrictMath.cos(Math.PI * Math.sqrt(squared) / width);
    return cosine * cosine;
  }
}
