package calder.views.plot;

import calder.views.canvas.Canvas;
import java.awt.BasicStroke;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Points of a plot. One whose y is not finite is left out.
 *
 * @param label its entry in the legend, or "" for none
 * @param pattern the number of its symbol and dashes, in the styles that have marks
 */
public record PlotSeries(
    String label, int colour, Style style, double[] x, double[] y, int pattern) {
  /** Okabe and Ito's colours, which stay apart in the common kinds of colour blindness. */
  private static final int[] COLOURS = {
    0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x333333, 0x999999
  };

  public static final int DISTINCT_COLOURS = COLOURS.length;

  private static final BasicStroke DASHED =
      new BasicStroke(1.2f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_BEVEL, 1, new float[] {4, 2}, 0);

  public enum Style {
    DOTS,
    /** Dots wide enough to show around those of a later trace. */
    WIDE_DOTS,
    LINE,
    LINE_AND_DOTS,
    THIN_LINE,
    RINGS,
    MARKS,
    MARKED_LINE,
    /** A bar from each point at an even place in the list to the next. */
    BARS,
    DASHES,
    /** A filled outline. Each run of finite points is one polygon. */
    AREA,
    /** Only a line of the legend. */
    NOTE
  }

  public PlotSeries(String label, int colour, Style style, double[] x, double[] y) {
    this(label, colour, style, x, y, 0);
  }

  /** With x and y exchanged. */
  public PlotSeries transposed() {
    return new PlotSeries(label, colour, style, y, x, pattern);
  }

  PlotSeries unlabelled() {
    return new PlotSeries("", colour, style, x, y, pattern);
  }

  /** The points in order of x. */
  public static PlotSeries sorted(String label, int colour, Style style, double[] x, double[] y) {
    List<Integer> order =
        IntStream.range(0, x.length).boxed().sorted(Comparator.comparingDouble(i -> x[i])).toList();
    return new PlotSeries(
        label,
        colour,
        style,
        order.stream().mapToDouble(i -> x[i]).toArray(),
        order.stream().mapToDouble(i -> y[i]).toArray());
  }

  /** At most so many places in a list, evenly from its first to its last. */
  public static int[] spread(int size, int most) {
    int count = Math.min(size, most);
    return IntStream.range(0, count)
        .map(i -> (int) (i * (size - 1L) / Math.max(1, count - 1)))
        .toArray();
  }

  /** The area between two curves, broken wherever either is not finite. */
  public static PlotSeries band(String label, int colour, double[] x, double[] low, double[] high) {
    DoubleStream.Builder across = DoubleStream.builder();
    DoubleStream.Builder up = DoubleStream.builder();
    for (int start = 0, end = 0; end <= x.length; end++) {
      if (end == x.length || !Double.isFinite(low[end] + high[end])) {
        for (int i = start; i < end; i++) {
          across.add(x[i]);
          up.add(low[i]);
        }
        for (int i = end - 1; i >= start; i--) {
          across.add(x[i]);
          up.add(high[i]);
        }
        across.add(Double.NaN);
        up.add(Double.NaN);
        start = end + 1;
      }
    }
    return new PlotSeries(
        label, colour, Style.AREA, across.build().toArray(), up.build().toArray());
  }

  public static int colour(int index) {
    return COLOURS[index % COLOURS.length];
  }

  /** A colour part of the way to white. */
  public static int pale(int colour) {
    return Colours.mix(colour, Canvas.WHITE, 0.45);
  }

  public void draw(Canvas canvas, PlotFrame frame) {
    draw(
        canvas, Arrays.stream(x).map(frame::x).toArray(), Arrays.stream(y).map(frame::y).toArray());
  }

  /** Draws the sample that a legend shows. */
  void drawKey(Canvas canvas, double x, double y) {
    if (style == Style.LINE || style == Style.LINE_AND_DOTS) {
      canvas.stroke(new Line2D.Double(x - 8, y, x + 8, y), colour, 1.6);
    } else if (style == Style.DASHES) {
      draw(canvas, new double[] {x - 8, x + 8}, new double[] {y, y});
    } else if (style == Style.MARKED_LINE) {
      Marks.line(
          canvas, new Path2D.Double(new Line2D.Double(x - 11, y, x + 11, y)), colour, pattern);
    } else if (style == Style.AREA) {
      canvas.fill(new Rectangle2D.Double(x - 8, y - 4, 16, 8), colour);
    }
    draw(canvas, new double[] {x}, new double[] {y});
  }

  private void drawSymbols(Canvas canvas, double[] across, double[] down) {
    for (int i = 0; i < across.length; i++) {
      if (Double.isFinite(across[i] + down[i])) {
        Marks.symbol(canvas, across[i], down[i], colour, pattern);
      }
    }
  }

  private void draw(Canvas canvas, double[] across, double[] down) {
    Path2D line = new Path2D.Double();
    Path2D dots = new Path2D.Double();
    boolean joined = false;
    for (int i = 0; i < across.length; i++) {
      boolean shown = Double.isFinite(across[i] + down[i]);
      if (shown) {
        if (joined) {
          line.lineTo(across[i], down[i]);
        } else {
          line.moveTo(across[i], down[i]);
        }
        if (style == Style.RINGS) {
          dots.append(new Ellipse2D.Double(across[i] - 6, down[i] - 6, 12, 12), false);
        } else {
          // The round ends of a very short line make a dot, in a fifth of a circle's bytes.
          dots.moveTo(across[i], down[i]);
          dots.lineTo(across[i] + 0.02, down[i]);
        }
      }
      joined = shown;
    }
    double dot = across.length > 300 ? 2 : x.length > 30 ? 3.6 : 5.5;
    switch (style) {
      case DOTS -> canvas.stroke(dots, colour, dot);
      case WIDE_DOTS -> canvas.stroke(dots, colour, 2 * dot);
      case RINGS -> canvas.stroke(dots, colour, 1.6);
      case LINE -> canvas.stroke(line, colour, 1.6);
      case THIN_LINE -> canvas.stroke(line, colour, 1);
      case DASHES -> canvas.fill(DASHED.createStrokedShape(line), colour);
      case AREA -> canvas.fill(line, colour);
      case NOTE -> {}
      case MARKS -> drawSymbols(canvas, across, down);
      case MARKED_LINE -> {
        Marks.line(canvas, line, colour, pattern);
        drawSymbols(canvas, across, down);
      }
      case BARS -> {
        for (int i = 0; i + 1 < across.length; i += 2) {
          Marks.bar(canvas, across[i], down[i], across[i + 1], down[i + 1], colour);
        }
      }
      case LINE_AND_DOTS -> {
        canvas.stroke(line, colour, 1.4);
        canvas.stroke(dots, colour, dot);
      }
    }
  }
}
