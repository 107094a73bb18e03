package calder.views.map;

import calder.views.canvas.Canvas;
import calder.views.plot.Colours;
import calder.views.plot.Plane;
import calder.views.plot.PlotFrame;
import java.util.function.IntUnaryOperator;

/** Where the rows of a table lie in a plane. */
public interface Placement {
  Plane.View view(double side);

  /** Draws every row in its colour. */
  void paint(Canvas canvas, PlotFrame frame, IntUnaryOperator colourOfRow);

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
