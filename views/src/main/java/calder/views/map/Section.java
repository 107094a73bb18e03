package calder.views.map;

import calder.cli.figure.Selection;
import calder.numerics.mesh.Box;
import calder.schemas.Axes;
import calder.schemas.Decimal;
import calder.schemas.InputException;
import calder.views.plot.Numerals;
import calder.views.plot.Plane;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * The plane on which one coordinate of a solid is constant, or the whole of a planar domain.
 *
 * @param normal the axis of that coordinate
 * @param place what a title calls it, such as "z = 0.1"; nothing for a planar domain
 */
public record Section(int normal, double level, String place) {
  public static final Section PLANE = new Section(2, 0, "");

  /** The one section of a plane, or three through the point that the user or else the data pick. */
  public static List<Section> of(Box box, Selection selection, Supplier<double[]> focus) {
    if (box.dimension() == 2) {
      return List.of(PLANE);
    }
    double[] point = focus.get();
    List<Section> sections = new ArrayList<>();
    for (int axis = 2; axis >= 0; axis--) {
      double level = selection.plane(axis).orElse(point[axis]);
      double slack = 1e-9 * box.extent(axis);
      if (level < box.min(axis) - slack || level > box.max(axis) + slack) {
        throw new InputException(
            "--slice %s=%s misses the solid, which reaches from %s to %s."
                .formatted(
                    Axes.position(3).get(axis),
                    Decimal.format(level),
                    Numerals.brief(box.min(axis), 4),
                    Numerals.brief(box.max(axis), 4)));
      }
      String shown = Numerals.brief(Math.abs(level) <= slack ? 0 : level, 3);
      // On a face of the box, rounding would decide whether there is anything to show.
      level = Math.max(box.min(axis) + slack, Math.min(box.max(axis) - slack, level));
      sections.add(new Section(axis, level, Axes.position(3).get(axis) + " = " + shown));
    }
    return sections;
  }

  /** As {@link #of}, through the middle of the box. */
  public static List<Section> central(Box box, Selection selection) {
    return of(box, selection, () -> new double[] {box.center(0), box.center(1), box.center(2)});
  }

  /** The axis that runs to the right. */
  public int across() {
    return normal == 0 ? 1 : 0;
  }

  public int up() {
    return normal == 2 ? 1 : 2;
  }

  /** The point (x, y, z) with these coordinates in the section. */
  double[] point(double across, double up) {
    double[] point = new double[3];
    point[across()] = across;
    point[up()] = up;
    point[normal] = level;
    return point;
  }

  /** A box as it is seen on the section. */
  public Box shadow(Box box) {
    return new Box(box.min(across()), box.min(up()), box.max(across()), box.max(up()));
  }

  public Plane.View view(Box shadow, double side) {
    return new Plane.View(Axes.position(3).get(across()), Axes.position(3).get(up()), shadow, side);
  }
}
