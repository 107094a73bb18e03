package calder.views.plot;

import calder.views.canvas.Canvas;
import calder.views.canvas.Canvas.Anchor;
import calder.views.canvas.Raster;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;

/**
 * A range of values with a perceptually uniform colour map, and its colour bar.
 *
 * @param covered the range that shows every value; the bar has an arrow where it reaches further
 * @param adjustable whether a range that the user chooses for the figure applies to it
 */
public record Colours(PlotAxis range, int[] stops, PlotAxis covered, boolean adjustable) {
  /** Viridis, by Stéfan van der Walt and Nathaniel Smith (CC0). */
  private static final int[] SEQUENTIAL = {
    0x440154, 0x470D60, 0x48186A, 0x482374, 0x472D7B, 0x453781, 0x424086, 0x3E4989, 0x3B528B,
    0x375B8D, 0x33638D, 0x2F6B8E, 0x2C728E, 0x297A8E, 0x26828E, 0x23898E, 0x21918C, 0x1F988B,
    0x1FA088, 0x22A785, 0x28AE80, 0x32B67A, 0x3FBC73, 0x4EC36B, 0x5EC962, 0x70CF57, 0x84D44B,
    0x98D83E, 0xADDC30, 0xC2DF23, 0xD8E219, 0xECE51B, 0xFDE725
  };

  /** Blue to red through near white. Lightness in Oklab falls linearly, and alike on both sides. */
  private static final int[] DIVERGING = {
    0x124391, 0x1E58AA, 0x306FC0, 0x4786D2, 0x639DDF, 0x83B4E9, 0xA6CBEF, 0xCDE0F3, 0xF5F5F5,
    0xF2D7CE, 0xEDB9A9, 0xE49B88, 0xD87D6C, 0xC76253, 0xB3473F, 0x9C2F2F, 0x821923
  };

  private static final double BAR_WIDTH = 11;
  private static final double ARROW = 9;
  private static final double GAP = 9;
  private static final int BAR_STEPS = 256;

  /** The share of the peak that exact values must fall below zero to count as signed. */
  private static final double EXACT_DIP = 0.02;

  /** The same for an image, which rings: that of the paper's bump dips by a fifth of its peak. */
  private static final double RECOVERED_DIP = 0.3;

  /** How far a shared scale goes beyond the usual values to cover an image, as a share of them. */
  private static final double SLACK = 0.5;

  /**
   * One scale for exact values and some images. It is diverging if the exact values are signed, so
   * that one q has one colour map whatever the noise. The images decide only where those are
   * lacking or negligible. Arrows on the bar tell of a wild image, which would wash out the rest.
   */
  public static Colours suiting(double[] exact, double[]... images) {
    List<DoubleSummaryStatistics> ranges = Arrays.stream(images).map(PlotAxis::finite).toList();
    double[] lows = ranges.stream().mapToDouble(DoubleSummaryStatistics::getMin).sorted().toArray();
    double[] highs =
        ranges.stream().mapToDouble(DoubleSummaryStatistics::getMax).sorted().toArray();
    DoubleSummaryStatistics known = PlotAxis.finite(exact);
    int count = images.length;
    double low = Math.min(known.getMin(), count == 0 ? known.getMin() : lows[(count - 1) / 2]);
    double high = Math.max(known.getMax(), count == 0 ? known.getMax() : highs[count / 2]);
    double slack = SLACK * (high - low);
    double[] ends =
        Stream.of(lows, highs, new double[] {known.getMin(), known.getMax()})
            .flatMapToDouble(Arrays::stream)
            .toArray();
    double[] shown =
        Arrays.stream(ends).filter(end -> end >= low - slack && end <= high + slack).toArray();
    boolean negligible = Math.max(-known.getMin(), known.getMax()) <= EXACT_DIP * (high - low);
    boolean signed = isSigned(exact, EXACT_DIP) || (negligible && isSigned(shown, RECOVERED_DIP));
    Colours scale = signed ? diverging(shown) : covering(shown);
    DoubleSummaryStatistics all = PlotAxis.finite(ends);
    PlotAxis covered = new PlotAxis("", all.getMin(), all.getMax(), false, List.of());
    return new Colours(scale.range, scale.stops, covered, true);
  }

  public boolean isDiverging() {
    return stops == DIVERGING;
  }

  /** Whether values go well below zero, and come near it or pass it. */
  private static boolean isSigned(double[] values, double dip) {
    DoubleSummaryStatistics range = PlotAxis.finite(values);
    return range.getMin() < -dip * Math.abs(range.getMax())
        && range.getMax() > dip * range.getMin();
  }

  /** One scale that covers every set of values. That of a constant starts or ends at zero. */
  public static Colours covering(double[]... sets) {
    DoubleSummaryStatistics all = new DoubleSummaryStatistics();
    Arrays.stream(sets).map(PlotAxis::finite).forEach(all::combine);
    if (all.getMin() == all.getMax()) {
      all.accept(0);
    }
    PlotAxis exact = PlotAxis.between("", all.getMin(), all.getMax());
    // Widened to three digits, so that a peak of 0.9999 has its mark at 1.
    double unit = Math.pow(10, Math.floor(Math.log10(exact.max() - exact.min())) - 2);
    double min = unit * Math.floor(exact.min() / unit + 1e-6);
    PlotAxis range = PlotAxis.between("", min, unit * Math.ceil(exact.max() / unit - 1e-6));
    return new Colours(range, SEQUENTIAL, exact, true);
  }

  /** A logarithmic scale of at most six decades, if the values span more than one. */
  public static Colours logarithmic(double[] values) {
    DoubleSummaryStatistics all = PlotAxis.finite(values);
    double least = Math.max(all.getMin(), 1e-6 * all.getMax());
    if (!(least > 0 && all.getMax() > 10 * least)) {
      return covering(values);
    }
    PlotAxis range = new PlotAxis("", least, all.getMax(), true, List.of());
    return new Colours(
        range, SEQUENTIAL, PlotAxis.between("", Math.max(0, all.getMin()), all.getMax()), true);
  }

  /** A scale with zero in its pale middle. */
  public static Colours diverging(double[] values) {
    DoubleSummaryStatistics all = PlotAxis.finite(values);
    double reach = Math.max(-all.getMin(), all.getMax());
    PlotAxis exact = PlotAxis.between("", -reach, reach);
    double unit = Math.pow(10, Math.floor(Math.log10(exact.max())) - 1);
    double rounded = unit * Math.ceil(exact.max() / unit - 1e-6);
    PlotAxis covered = new PlotAxis("", all.getMin(), all.getMax(), false, List.of());
    return new Colours(PlotAxis.between("", -rounded, rounded), DIVERGING, covered, true);
  }

  /** The same scale for a panel beside the main ones, such as a difference. */
  public Colours secondary() {
    return new Colours(range, stops, covered, false);
  }

  Colours over(PlotAxis chosen) {
    boolean logarithmic =
        range.logarithmic() && chosen.min() > 0 && chosen.max() > 10 * chosen.min();
    PlotAxis axis = new PlotAxis("", chosen.min(), chosen.max(), logarithmic, List.of());
    return adjustable ? new Colours(axis, stops, covered, true) : this;
  }

  /** The colour at a place in an ordered list, short of the yellow that is faint on white. */
  public static int ordinal(int index, int count) {
    return at(SEQUENTIAL, 0.88 * index / Math.max(1, count - 1));
  }

  public static int mix(int from, int to, double fraction) {
    int mixed = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      int a = (from >> shift) & 0xFF;
      int b = (to >> shift) & 0xFF;
      mixed |= (int) Math.round(a + fraction * (b - a)) << shift;
    }
    return mixed;
  }

  public int of(double value) {
    return Double.isNaN(value) ? Canvas.GRID : along(range.fraction(value));
  }

  /** The colour at a fraction of the range. A diverging map keeps its middle at zero. */
  private int along(double fraction) {
    if (!isDiverging()) {
      return at(stops, fraction);
    }
    double value = range.min() + Math.max(0, Math.min(1, fraction)) * (range.max() - range.min());
    return at(stops, 0.5 + 0.5 * value / Math.max(-range.min(), range.max()));
  }

  /** The room that the bar needs beside a frame of this height. */
  double barMargin(double height) {
    return GAP + BAR_WIDTH + 12 + PlotFrame.widest(PlotFrame.verticalTicks(range, height));
  }

  /** Its factor goes below it where the title has {@code crowded} it out. */
  void drawBar(Canvas canvas, Rectangle2D beside, boolean crowded) {
    double above = range.fraction(covered.max()) > 1.001 ? ARROW : 0;
    double below = range.fraction(covered.min()) < -0.001 ? ARROW : 0;
    Rectangle2D bar =
        new Rectangle2D.Double(
            beside.getMaxX() + GAP,
            beside.getY() + above,
            BAR_WIDTH,
            beside.getHeight() - above - below);
    arrow(canvas, bar.getX(), bar.getMinY(), -above, along(1));
    arrow(canvas, bar.getX(), bar.getMaxY(), below, along(0));
    int[] pixels = new int[BAR_STEPS];
    Arrays.setAll(pixels, i -> Raster.OPAQUE | along(1 - (i + 0.5) / BAR_STEPS));
    canvas.image(new Raster(1, BAR_STEPS, pixels), bar);
    Path2D lines = new Path2D.Double(bar);
    for (PlotAxis.Tick tick : PlotFrame.verticalTicks(range, beside.getHeight())) {
      double y = bar.getMaxY() - range.fraction(tick.value()) * bar.getHeight();
      lines.moveTo(bar.getMaxX(), y);
      lines.lineTo(bar.getMaxX() + PlotFrame.TICK_LENGTH, y);
      PlotFrame.write(
          canvas, tick.text(), bar.getMaxX() + 7, y + 3.7, Anchor.START, PlotFrame.TICK_SIZE);
    }
    canvas.stroke(lines, Canvas.INK, PlotFrame.LINE);
    double line = crowded ? beside.getMaxY() + 19 : beside.getY() - 8;
    PlotFrame.write(
        canvas,
        range.factor(),
        bar.getX() + (crowded ? 6 : 0),
        line,
        Anchor.START,
        PlotFrame.TICK_SIZE);
  }

  private static void arrow(Canvas canvas, double left, double base, double length, int colour) {
    if (length != 0) {
      Path2D arrow = new Path2D.Double();
      arrow.moveTo(left, base);
      arrow.lineTo(left + BAR_WIDTH / 2, base + length);
      arrow.lineTo(left + BAR_WIDTH, base);
      canvas.fill(arrow, colour);
      canvas.stroke(arrow, Canvas.INK, PlotFrame.LINE);
    }
  }

  private static int at(int[] stops, double fraction) {
    double position = Math.max(0, Math.min(1, fraction)) * (stops.length - 1);
    int below = Math.min((int) position, stops.length - 2);
    return mix(stops[below], stops[below + 1], position - below);
  }
}
