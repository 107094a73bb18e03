package calder.cli.figure.map;

import calder.cli.figure.Canvas;
import calder.cli.figure.Colours;
import calder.cli.figure.Frame;
import calder.cli.figure.Plane;
import java.util.function.IntUnaryOperator;

/** Where the rows of a table lie in a plane. */
public interface Layout {
  Plane.View view(double side);

  /** Draws every row in its colour. */
  void paint(Canvas canvas, Frame frame, IntUnaryOperator colourOfRow);

  /** What tells it from the other layouts of a solid, such as "z = 0.1". */
  default String place() {
    return "";
  }

  /** A title with this layout's place. */
  default String title(String what) {
    return what.isEmpty() || place().isEmpty() ? what + place() : what + ", " + place();
  }

  default Plane panel(String title, double[] values, Colours colours, double side) {
    return new Plane(
        title(title),
        view(side),
        colours,
        scale -> (canvas, frame) -> paint(canvas, frame, row -> scale.of(values[row])));
  }
}
