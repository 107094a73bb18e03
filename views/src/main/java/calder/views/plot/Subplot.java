package calder.views.plot;

import calder.views.canvas.Canvas;

/** One part of a figure, with its own margins. */
public interface Subplot {
  double width();

  double height();

  void draw(Canvas canvas, double left, double top);

  /** With its frame stretched by these factors, and its text as it was. */
  default Subplot stretched(double across, double down) {
    return this;
  }

  /** Whether it has a colour scale that the user's range applies to. */
  default boolean takesRange() {
    return false;
  }

  /** With that scale over this range. */
  default Subplot over(PlotAxis range) {
    return this;
  }

  /** With another title, if it has a place for one. */
  default Subplot titled(String text) {
    return this;
  }
}
