package calder.views.figure;

import calder.cache.Json;
import calder.cli.figure.Figure;
import calder.engine.run.SweepTable;
import calder.engine.yaml.YamlText;
import calder.views.canvas.Canvas;
import calder.views.canvas.Typeface;
import calder.views.plot.Colours;
import calder.views.plot.Numerals;
import calder.views.plot.Plot;
import calder.views.plot.PlotAxis;
import calder.views.plot.PlotFrame;
import calder.views.plot.PlotSeries;
import calder.views.plot.PlotSeries.Style;
import calder.views.plot.Subplot;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/**
 * The error against each swept parameter. There is a line for each setting of the other parameters,
 * through the median over seeds, with a bar from the least to the greatest.
 */
public final class SweepFigure {
  private static final int MOST_LINES = 12;
  private static final int MOST_FIGURES = 4;
  private static final int COLUMNS = 3;

  /** What stands for the error, the best first. The later ones need no known potential. */
  private static final List<String> ERRORS =
      List.of("l2_error", "fourier_relative_error", "relative_misfit", "misfit");

  private final SweepTable table;
  private final List<String> varied;
  private boolean hasBars;

  private SweepFigure(SweepTable table) {
    this.table = table;
    List<String> several = table.parameters().stream().filter(p -> values(p).size() > 1).toList();
    varied = several.isEmpty() ? table.parameters() : several;
  }

  /** The figure, unless no point has a result. */
  public static Optional<Figure> of(SweepTable table) {
    return table.figures().isEmpty() || table.parameters().isEmpty()
        ? Optional.empty()
        : Optional.of(new SweepFigure(table).figure());
  }

  /** The columns that are plotted: one for each stage that measures an error. */
  public static List<String> errors(SweepTable table) {
    return ERRORS.stream()
        .map(
            error -> table.figures().stream().filter(f -> ("." + f).endsWith("." + error)).toList())
        .filter(found -> !found.isEmpty())
        .findFirst()
        .orElse(table.figures())
        .stream()
        .limit(MOST_FIGURES)
        .toList();
  }

  private Figure figure() {
    List<List<Subplot>> rows = new ArrayList<>();
    List<String> errors = errors(table);
    List<Subplot> row = new ArrayList<>();
    boolean crowded = errors.size() * varied.size() >= COLUMNS;
    for (String error : errors) {
      List<String> relevant = relevant(error);
      for (String parameter : relevant) {
        boolean starts = parameter.equals(relevant.get(0));
        if (rows.isEmpty() || row.size() + (starts ? relevant.size() : 1) > COLUMNS) {
          row = new ArrayList<>();
          rows.add(row);
        }
        row.add(plot(parameter, relevant, error, crowded ? Plot.NARROW : Plot.WIDE));
      }
    }
    return new Figure(
        "%s against each swept parameter.%s"
            .formatted(
                String.join(" and ", errors),
                hasBars
                    ? " Where a point stands for several runs it is their median, and its bar spans them."
                    : ""),
        rows);
  }

  /** Of several inversions, each may depend on only some of the parameters. */
  private List<String> relevant(String error) {
    List<String> relevant = varied.stream().filter(p -> changes(p, error)).toList();
    return relevant.isEmpty() || errors(table).size() == 1 ? varied : relevant;
  }

  private boolean changes(String parameter, String error) {
    return lines(varied.stream().filter(other -> !other.equals(parameter)).toList())
        .values()
        .stream()
        .anyMatch(rows -> rows.stream().map(row -> row.get(error)).distinct().count() > 1);
  }

  private Subplot plot(String parameter, List<String> relevant, String error, double width) {
    List<Json> values = values(parameter);
    boolean numeric = values.stream().allMatch(Json::isNumber) && !SweepTable.isSeed(parameter);
    ToDoubleFunction<Json> position = numeric ? Json::asDouble : values::indexOf;
    List<String> others = new ArrayList<>(relevant);
    others.removeIf(other -> other.equals(parameter) || SweepTable.isSeed(other));
    while (lines(others).size() > (others.size() > 1 ? PlotSeries.DISTINCT_COLOURS : MOST_LINES)) {
      others.remove(others.size() - 1);
    }
    Map<List<Json>, List<Json.Obj>> lines = lines(others);
    boolean ordered = others.size() == 1 && values(others.get(0)).get(0).isNumber();
    List<PlotSeries> traces = new ArrayList<>();
    int index = 0;
    for (Map.Entry<List<Json>, List<Json.Obj>> line : lines.entrySet()) {
      int colour =
          ordered || lines.size() > PlotSeries.DISTINCT_COLOURS
              ? Colours.ordinal(index++, lines.size())
              : PlotSeries.colour(index++);
      Map<Double, List<Double>> runs = new TreeMap<>();
      for (Json.Obj row : line.getValue()) {
        if (row.get(error).isNumber()) {
          runs.computeIfAbsent(position.applyAsDouble(row.get(parameter)), x -> new ArrayList<>())
              .add(row.get(error).asDouble());
        }
      }
      addLine(traces, label(others, line.getKey()), colour, runs);
    }
    PlotAxis horizontal =
        numeric
            ? PlotAxis.fitting(parameter, values.stream().mapToDouble(position).toArray())
            : PlotAxis.categories(parameter, names(values, width, traces));
    PlotAxis vertical = PlotAxis.fitting(error, Plot.all(traces, PlotSeries::y));
    return new Plot("", horizontal, vertical, traces, width);
  }

  /**
   * ComplexColumn too long for the axis, such as formulas, get letters that the legend spells out.
   */
  private static List<String> names(List<Json> values, double width, List<PlotSeries> legend) {
    List<String> names = new ArrayList<>(values.stream().map(SweepFigure::text).toList());
    double room = (width - 100) / Math.max(2.2, names.size()) - 8;
    if (names.size() <= MOST_LINES
        && names.stream()
            .anyMatch(name -> Typeface.width(name, PlotFrame.TICK_SIZE) > Math.max(room, 30))) {
      for (int i = 0; i < names.size(); i++) {
        String letter = Character.toString('A' + i);
        double[] none = {};
        legend.add(
            new PlotSeries(letter + ": " + names.get(i), Canvas.INK, Style.NOTE, none, none));
        names.set(i, letter);
      }
    }
    return names;
  }

  private void addLine(
      List<PlotSeries> traces, String label, int colour, Map<Double, List<Double>> runs) {
    double[] x = runs.keySet().stream().mapToDouble(at -> at).toArray();
    double[] median = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      double[] sorted =
          runs.getOrDefault(x[i], List.of()).stream().mapToDouble(v -> v).sorted().toArray();
      int count = sorted.length;
      median[i] = (sorted[(count - 1) / 2] + sorted[count / 2]) / 2;
      if (count > 1) {
        hasBars = true;
        double[] span = {sorted[0], sorted[count - 1]};
        traces.add(new PlotSeries("", colour, Style.THIN_LINE, new double[] {x[i], x[i]}, span));
      }
    }
    traces.add(new PlotSeries(label, colour, Style.LINE_AND_DOTS, x, median));
  }

  private Map<List<Json>, List<Json.Obj>> lines(List<String> by) {
    return table.rows().stream()
        .collect(
            Collectors.groupingBy(
                row -> by.stream().map(row::get).toList(),
                LinkedHashMap::new,
                Collectors.toList()));
  }

  private List<Json> values(String parameter) {
    return table.rows().stream().map(row -> row.get(parameter)).distinct().toList();
  }

  private String label(List<String> parameters, List<Json> values) {
    List<String> settings = new ArrayList<>();
    for (int i = 0; i < values.size(); i++) {
      String name = parameters.get(i);
      String last = name.substring(name.lastIndexOf('.') + 1);
      boolean unique = varied.stream().filter(other -> other.endsWith("." + last)).count() == 1;
      settings.add((unique ? last.replace("lambda", "λ") : name) + " = " + text(values.get(i)));
    }
    return String.join(", ", settings);
  }

  private static String text(Json value) {
    if (value instanceof Json.Real real) {
      return Numerals.brief(real.value(), 3);
    }
    return value instanceof Json.Text word ? word.value() : YamlText.of(value);
  }
}
