package calder.views.figure;

import calder.cache.Json;
import calder.cli.figure.Figure;
import calder.engine.pipeline.Study;
import calder.engine.run.SweepTable;
import calder.schemas.InputException;
import calder.views.map.Maps;
import calder.views.plot.Legend;
import calder.views.plot.Plot;
import calder.views.plot.PlotAxis;
import calder.views.plot.PlotSeries;
import calder.views.plot.Subplot;
import calder.views.study.Scores;
import calder.views.study.Scores.Contender;
import calder.views.study.SweepAxes;
import calder.views.study.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A metric against each swept parameter but the seed. A panel has a line for each method, case and
 * setting of the other parameters, through the median over seeds and with a bar for their range.
 *
 * <p>Where that would make too many lines, each case gets a frame of its own on the same axes, and
 * then the other parameters are held at their middle values. So a bar never spans anything but
 * seeds.
 */
public final class SweepFigure {
  private static final int MOST_LINES = PlotSeries.DISTINCT_COLOURS;
  private static final int MOST_PANELS = 60;
  private static final int COLUMNS = 6;

  /** The least frame of a panel whose axis has numbers, and of one with names or its own legend. */
  private static final double SLIM = 102;

  private static final double BROAD = 222;

  private final Scores scores;
  private final Wording names;
  private final SweepAxes grid;
  private final List<String> varied;

  /** Panels that are laid out together: those of each case for one axis, or else all. */
  private final List<List<SweepPanel>> blocks = new ArrayList<>();

  private SweepFigure(Scores scores, Wording names) {
    this.scores = scores;
    this.names = names;
    grid = new SweepAxes(scores.table(), names);
    varied = grid.varied().stream().filter(axis -> !SweepTable.isSeed(axis)).toList();
    List<String> swept = varied.stream().filter(axis -> !axis.equals(Study.CASE)).toList();
    List<Json.Obj> rows = scores.table().rows();
    int cases = grid.values(Study.CASE).size();
    boolean apart = cases > 1 && cases * scores.methods().size() > MOST_LINES;
    if (apart && cases * swept.size() > MOST_PANELS) {
      throw new InputException(
          "The figure would have more than %s panels. Pick some cases with --case."
              .formatted(MOST_PANELS));
    }
    if (swept.isEmpty()) {
      blocks.add(List.of(panel(Study.CASE, rows, List.of())));
    } else if (apart) {
      List<String> fixed = List.of(Study.CASE);
      List<List<Json.Obj>> byCase = SweepAxes.grouped(rows, fixed, row -> row);
      swept.forEach(
          axis -> blocks.add(byCase.stream().map(some -> panel(axis, some, fixed)).toList()));
    } else {
      blocks.add(swept.stream().map(axis -> panel(axis, rows, List.of())).toList());
    }
  }

  public static Figure of(Scores scores, Wording names) {
    SweepFigure figure = new SweepFigure(scores, names);
    return Figure.flowing(figure.caption(), figure::layout);
  }

  private String caption() {
    List<String> axes = varied.stream().filter(axis -> !axis.equals(Study.CASE)).toList();
    int seeds = scores.settings().get(0).size();
    return scores.metric()
        + (scores.methods().size() > 1 ? " of each method" : "")
        + (varied.contains(Study.CASE) ? " in each case" : "")
        + (axes.isEmpty() ? "." : " against " + String.join(" and ", axes) + ".")
        + (seeds > 1
            ? " A symbol is the median over %s seeds, and its bar spans them.".formatted(seeds)
            : "");
  }

  /** The panel of one axis, for rows that agree on the {@code fixed} axes. */
  private SweepPanel panel(String axis, List<Json.Obj> all, List<String> fixed) {
    List<String> held = new ArrayList<>(fixed);
    List<Json.Obj> rows = all;
    List<SweepPanel.Trend> trends = trends(axis, rows);
    for (int i = varied.size() - 1; i >= 0 && trends.size() > MOST_LINES; i--) {
      String other = varied.get(i);
      if (!other.equals(axis) && !other.equals(Study.CASE)) {
        held.add(fixed.size(), other);
        Json typical = grid.typical(other);
        rows = rows.stream().filter(row -> row.get(other).equals(typical)).toList();
        trends = trends(axis, rows);
      }
    }
    String title = String.join(", ", grid.phrases(held, rows.get(0)));
    return new SweepPanel(title, axis, trends, grid, names);
  }

  /** A method has a line for each setting of those other parameters that it depends on. */
  private List<SweepPanel.Trend> trends(String axis, List<Json.Obj> rows) {
    List<SweepPanel.Trend> trends = new ArrayList<>();
    for (Contender method : scores.methods()) {
      Function<Json.Obj, Json> figure = row -> row.get(method.column());
      List<String> splitting = new ArrayList<>();
      List<Json.Obj> own = rows;
      for (String other : varied.stream().filter(other -> !other.equals(axis)).toList()) {
        Json first = rows.get(0).get(other);
        if (other.equals(Study.CASE)
            ? rows.stream().anyMatch(row -> !row.get(other).equals(first))
            : grid.changes(other, rows, row -> row, figure)) {
          splitting.add(other);
        } else {
          own = own.stream().filter(row -> row.get(other).equals(first)).toList();
        }
      }
      for (List<Json.Obj> line : SweepAxes.grouped(own, splitting, row -> row)) {
        Stream<String> name =
            scores.methods().size() > 1 ? Stream.of(names.of(method.name())) : Stream.empty();
        List<String> words =
            Stream.concat(name, grid.phrases(splitting, line.get(0)).stream()).toList();
        boolean graded =
            scores.methods().size() == 1
                && splitting.size() == 1
                && line.get(0).get(splitting.get(0)).isNumber();
        trends.add(new SweepPanel.Trend(String.join(", ", words), graded, line, method.column()));
      }
    }
    return trends;
  }

  private List<List<Subplot>> layout(double room) {
    double[] ends =
        blocks.stream().flatMap(List::stream).flatMapToDouble(SweepPanel::ends).toArray();
    PlotAxis metric = PlotAxis.fitting(names.of(scores.metric()), ends);
    return blocks.stream().flatMap(block -> layout(block, metric, room).stream()).toList();
  }

  /**
   * Panels in as many columns as fit, with one legend if that serves all. Those of one axis are
   * joined: each row has one scale, and the axis is named once.
   */
  private static List<List<Subplot>> layout(List<SweepPanel> panels, PlotAxis metric, double room) {
    boolean shared =
        panels.size() > 1 && panels.stream().map(SweepPanel::legend).distinct().count() == 1;
    boolean slim = shared && panels.stream().allMatch(SweepPanel::isNumeric);
    boolean joined = slim && panels.stream().map(SweepPanel::label).distinct().count() == 1;
    double gap = joined ? Plot.BARE_MARGINS : Plot.MARGINS;
    double text = panels.stream().mapToDouble(SweepPanel::leastFrame).max().orElseThrow();
    double least = slim ? Math.max(SLIM, Math.min(BROAD, text)) : BROAD;
    double free = room - Plot.MARGINS + gap;
    int fitting = (int) Math.max(1, Math.min(COLUMNS, free / (least + gap)));
    int lines = (panels.size() + fitting - 1) / fitting;
    int columns = (panels.size() + lines - 1) / lines;
    double frame = Math.max(least, Math.min(Plot.WIDE - Plot.MARGINS, free / columns - gap));
    List<Plot> plots =
        panels.stream().map(panel -> panel.plot(metric, frame + Plot.MARGINS)).toList();
    int middleOfLastRow = ((lines - 1) * columns + panels.size() - 1) / 2;
    List<Subplot> placed = new ArrayList<>();
    for (int i = 0; i < plots.size(); i++) {
      Plot plot = shared ? plots.get(i).withoutLegend() : plots.get(i);
      plot = joined && i != middleOfLastRow ? plot.withoutFoot() : plot;
      placed.add(joined && i % columns > 0 ? plot.besideAnother() : plot);
    }
    List<List<Subplot>> rows = new ArrayList<>(Maps.rows(placed, columns));
    if (shared) {
      double margins = Plot.MARGINS + (columns - 1) * gap;
      rows.add(List.of(new Legend(plots.get(0).traces(), margins + columns * frame, margins)));
    }
    return rows;
  }
}
