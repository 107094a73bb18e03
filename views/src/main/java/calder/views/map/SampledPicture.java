package calder.views.map;

import calder.numerics.formula.Potential;
import calder.numerics.mesh.Box;
import calder.numerics.mesh.Mesh;
import calder.numerics.probe.Complex;
import calder.views.canvas.Raster;
import calder.views.geometry.ComplexColumn;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** A function that has a value at every point (x, y, z) of a mesh, or else of a box. */
public record SampledPicture(Function<double[], Complex> function, Box box, Optional<Mesh> domain)
    implements Picture {
  private static final int PLANE_SAMPLES = 400;
  private static final int SLICE_SAMPLES = 228;

  /** An odd number, so that the middle of the box is among the points that are searched. */
  private static final int SEARCH_SAMPLES = 41;

  /** A potential on its mesh, or with none on the square or cube from −1 to 1. */
  public static SampledPicture of(Potential q, Optional<Mesh> domain) {

    Box unit = q.dimension() == 2 ? new Box(-1, -1, 1, 1) : new Box(-1, -1, 1, 1, -1, 1);
    return new SampledPicture(
        point -> ComplexColumn.value(q, point), domain.map(Mesh::bounds).orElse(unit), domain);
  }

  @Override
  public double[] focus() {
    List<double[]> points = new ArrayList<>();
    int layers = box.dimension() == 2 ? 1 : SEARCH_SAMPLES;
    for (int layer = 0; layer < layers; layer++) {
      double level = box.min(2) + (layer + 0.5) * box.extent(2) / layers;
      sample(new Section(2, level, ""), SEARCH_SAMPLES, points);
    }
    return Picture.strongest(ComplexColumn.of(points.stream().map(function)), points::get);
  }

  @Override
  public Maps on(List<Section> sections) {
    List<double[]> points = new ArrayList<>();
    List<Placement> layouts = new ArrayList<>();
    for (Section section : sections) {
      layouts.add(sample(section, box.dimension() == 3 ? SLICE_SAMPLES : PLANE_SAMPLES, points));
    }
    return new Maps(layouts, ComplexColumn.of(points.stream().map(function)), true);
  }

  /** A raster whose rows are the points that it adds to the list. */
  private Placement sample(Section section, int side, List<double[]> points) {
    return Pixels.of(
        section,
        section.shadow(box),
        side,
        side,
        point -> isInside(point) && points.add(point) ? points.size() - 1 : Raster.CLEAR,
        domain);
  }

  @Override
  public ComplexColumn along(CutLine line) {
    Complex none = new Complex(Double.NaN, Double.NaN);
    return ComplexColumn.of(line.points().map(p -> isInside(p) ? function.apply(p) : none));
  }

  private boolean isInside(double[] point) {
    return domain.isEmpty() || domain.get().contains(point[0], point[1], point[2]);
  }
}
