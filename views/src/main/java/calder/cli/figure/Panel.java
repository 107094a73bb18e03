package calder.cli.figure;

/** One part of a figure, with its own margins. */
public interface Panel {
  double width();

  double height();

  void draw(Canvas canvas, double left, double top);

  /** With its frame stretched by these factors, and its text as it was. */
  default Panel stretched(double across, double down) {
    return this;
  }

  /** With another title, if it has a place for one. */
  default Panel titled(String text) {
    return this;
  }
}
