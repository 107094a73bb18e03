package calder.views.figure;

import calder.cache.Json;
import calder.views.canvas.Canvas;
import calder.views.canvas.Typeface;
import calder.views.plot.Colours;
import calder.views.plot.Plot;
import calder.views.plot.PlotAxis;
import calder.views.plot.PlotFrame;
import calder.views.plot.PlotSeries;
import calder.views.plot.PlotSeries.Style;
import calder.views.study.MedianRange;
import calder.views.study.Scores;
import calder.views.study.SweepAxes;
import calder.views.study.Wording;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A panel of a {@link SweepFigure}. Numbers run across it and are joined by lines. Names, such as
 * those of cases, stand one below the other, where they have room.
 */
final class SweepPanel {
  /** A wider name gets a letter, which the legend spells out. */
  private static final double WIDEST_NAME = 130;

  /**
   * One line.
   *
   * @param graded whether it is one of several that differ only in a number
   * @param rows its rows of the sweep's table
   */
  record Trend(String label, boolean graded, List<Json.Obj> rows, String column) {}

  private final String title;
  private final String label;
  private final List<Trend> trends;
  private final List<Json> values;
  private final List<String> texts;

  /** By trend, and then by value. */
  private final List<List<MedianRange>> spreads = new ArrayList<>();

  /** With an axis that the sweep lacks, the panel has one place, and the trends side by side. */
  SweepPanel(String title, String axis, List<Trend> trends, SweepAxes grid, Wording names) {
    this.title = title;
    this.trends = trends;
    List<Json> all = new ArrayList<>(grid.values(axis));
    label = all.isEmpty() ? "" : names.of(axis);
    if (all.isEmpty()) {
      all.add(Json.Null.VALUE);
    } else if (all.stream().allMatch(Json::isNumber)) {
      all.sort(Comparator.comparingDouble(Json::asDouble));
    }
    values = all;
    texts = all.stream().map(value -> grid.text(axis, value)).toList();
    for (Trend trend : trends) {
      spreads.add(all.stream().map(value -> at(trend, axis, value)).toList());
    }
  }

  private static MedianRange at(Trend trend, String axis, Json value) {
    return Scores.over(
        trend.rows.stream().filter(row -> row.get(axis).equals(value)).toList(), trend.column);
  }

  String label() {
    return label;
  }

  boolean isNumeric() {
    return values.get(0).isNumber() && values.stream().allMatch(Json::isNumber);
  }

  /** The narrowest frame whose title, set small, and whose axis's label are whole. */
  double leastFrame() {
    return Math.max(
        Typeface.width(title, PlotFrame.TICK_SIZE),
        Typeface.width(label, PlotFrame.LABEL_SIZE) - Plot.BARE_MARGINS);
  }

  /** The ends of all its bars. */
  DoubleStream ends() {
    return spreads.stream()
        .flatMap(List::stream)
        .flatMapToDouble(spread -> DoubleStream.of(spread.min(), spread.max()));
  }

  /** The entries of its legend. */
  List<String> legend() {
    List<String> entries = new ArrayList<>(trends.stream().map(Trend::label).toList());
    entries.addAll(isLettered() ? texts : List.of());
    return entries;
  }

  Plot plot(PlotAxis metric, double width) {
    return isNumeric() ? lines(metric, width) : rows(metric, width);
  }

  private Plot lines(PlotAxis metric, double width) {
    double[] numbers = values.stream().mapToDouble(Json::asDouble).toArray();
    PlotAxis across = PlotAxis.fitting(label, numbers);
    // Values such as 0, 0.001, 0.01 and 0.1 fit neither a linear scale nor a logarithmic one.
    boolean even =
        numbers[0] == 0 && numbers.length > 2 && numbers[numbers.length - 1] > 30 * numbers[1];
    double[] places =
        even ? IntStream.range(0, numbers.length).asDoubleStream().toArray() : numbers;
    if (even) {
      across = PlotAxis.categories(label, texts);
    } else if (numbers.length <= 5 || (across.logarithmic() && across.max() < 100 * across.min())) {
      across = across.marked(places, texts);
    }
    List<PlotSeries> traces = new ArrayList<>();
    for (int trend = 0; trend < trends.size(); trend++) {
      traces.addAll(traces(trend, places, Style.MARKED_LINE));
    }
    double height = Math.max(120, Math.min(Plot.PLOT_HEIGHT, 0.72 * (width - Plot.MARGINS)));
    return new Plot(title, across, metric, traces, width, height);
  }

  private Plot rows(PlotAxis metric, double width) {
    int count = values.size();
    List<PlotSeries> traces = new ArrayList<>();
    for (int trend = 0; trend < trends.size(); trend++) {
      double offset = 0.7 * ((trend + 0.5) / trends.size() - 0.5);
      double[] places =
          IntStream.range(0, count).mapToDouble(i -> count - 1 - i - offset).toArray();
      traces(trend, places, Style.MARKS).forEach(trace -> traces.add(trace.transposed()));
    }
    List<String> upwards = new ArrayList<>();
    boolean lettered = isLettered();
    for (int i = 0; i < count; i++) {
      String letter = count <= 26 ? Character.toString('A' + i) : Integer.toString(i + 1);
      upwards.add(0, lettered ? letter : texts.get(i));
      if (lettered) {
        double[] none = {};
        traces.add(
            new PlotSeries(letter + ": " + texts.get(i), Canvas.INK, Style.NOTE, none, none));
      }
    }
    double height = Math.max(70, count * Math.max(22, 10.0 * trends.size()));
    return new Plot(title, metric, PlotAxis.categories(label, upwards), traces, width, height);
  }

  private boolean isLettered() {
    return texts.stream().anyMatch(text -> Typeface.width(text, PlotFrame.TICK_SIZE) > WIDEST_NAME);
  }

  /** The bars of a trend and its medians, with the metric as y. */
  private List<PlotSeries> traces(int index, double[] places, Style style) {
    Trend trend = trends.get(index);
    List<MedianRange> own = spreads.get(index);
    int colour = trend.graded ? Colours.ordinal(index, trends.size()) : PlotSeries.colour(index);
    double[] twice = DoubleStream.of(places).flatMap(x -> DoubleStream.of(x, x)).toArray();
    double[] ends = own.stream().flatMapToDouble(s -> DoubleStream.of(s.min(), s.max())).toArray();
    double[] medians = own.stream().mapToDouble(MedianRange::median).toArray();
    return List.of(
        new PlotSeries("", colour, Style.BARS, twice, ends),
        new PlotSeries(trend.label, colour, style, places, medians, index));
  }
}
