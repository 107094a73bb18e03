package calder.views.plot;

import calder.views.canvas.Canvas;
import calder.views.canvas.Canvas.Anchor;
import calder.views.canvas.Typeface;
import java.util.List;

/**
 * The keys of the traces that have a label, in columns. It stands below a plot, or as a row of its
 * own below several.
 *
 * @param fixed the part of its width that does not stretch: the margins of the plots above it
 */
public record Legend(List<PlotSeries> keys, double width, double fixed) implements Subplot {
  private static final double KEY_WIDTH = 24;
  private static final double KEY_HEIGHT = 16;
  private static final double MARGIN = 20;

  public Legend {
    keys = keys.stream().filter(each -> !each.label().isEmpty()).toList();
  }

  @Override
  public double height() {
    int lines = (keys.size() + perLine() - 1) / perLine();
    return lines == 0 ? 0 : lines * KEY_HEIGHT + 6;
  }

  @Override
  public Legend stretched(double across, double down) {
    return new Legend(keys, fixed + across * (width - fixed), fixed);
  }

  @Override
  public void draw(Canvas canvas, double left, double top) {
    draw(canvas, left, top, left + width / 2 + MARGIN / 2);
  }

  /** Centred on {@code middle}, as far as its width allows. */
  void draw(Canvas canvas, double left, double top, double middle) {
    int perLine = Math.min(perLine(), keys.size());
    double each = keyWidth();
    double start = Math.min(middle - perLine * each / 2 + 5, left + width - perLine * each);
    for (int i = 0; i < keys.size(); i++) {
      int line = i / perLine;
      double x = start + (i % perLine) * each;
      double y = top + 7 + line * KEY_HEIGHT;
      keys.get(i).drawKey(canvas, x + 9, y);
      String text = Typeface.fit(keys.get(i).label(), PlotFrame.TICK_SIZE, each - KEY_WIDTH);
      PlotFrame.write(canvas, text, x + KEY_WIDTH, y + 3.7, Anchor.START, PlotFrame.TICK_SIZE);
    }
  }

  private double keyWidth() {
    double text =
        keys.stream()
            .mapToDouble(key -> Typeface.width(key.label(), PlotFrame.TICK_SIZE))
            .max()
            .orElse(0);
    return Math.min(width - MARGIN, KEY_WIDTH + text + 10);
  }

  private int perLine() {
    return Math.max(1, (int) ((width - MARGIN) / keyWidth()));
  }
}
