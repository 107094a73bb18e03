package calder.views.figure;

import calder.cache.Json;
import calder.cli.figure.Dataset;
import calder.cli.figure.Figure;
import calder.cli.figure.Selection;
import calder.schemas.Datasets;
import calder.schemas.Schema;
import calder.schemas.Table;
import calder.views.geometry.ComplexColumn;
import calder.views.html.HtmlPage.Heading;
import calder.views.plot.Numerals;
import calder.views.plot.Plot;
import calder.views.plot.PlotAxis;
import calder.views.plot.PlotSeries;
import calder.views.plot.PlotSeries.Style;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What a fit or an inversion left out. It opens the report's section on the data's quality. */
public final class RejectedFigure implements Exhibit {
  static final String SECTION = "Quality of the data";

  private static final List<Heading> HEADINGS =
      List.of(
          new Heading("Stage", false),
          new Heading("Left out", false),
          new Heading("Calibration", false),
          new Heading("Curved amplifiers", false),
          new Heading("Explained by no image", true));

  @Override
  public Schema schema() {
    return Datasets.REJECTED;
  }

  @Override
  public void report(Findings findings) {
    List<Dataset> tables = findings.tables(schema());
    if (!tables.isEmpty()) {
      findings.page().section(SECTION);
      findings.page().table(HEADINGS, tables.stream().map(RejectedFigure::row).toList());
      findings.section(SECTION, tables.stream().filter(one -> one.table().rows() > 0).toList());
    }
  }

  /** The section in a sentence or two, for the tables on the way to one image. */
  public static String verdict(List<Dataset> tables) {
    List<String> lost =
        tables.stream()
            .map(Dataset::table)
            .filter(t -> t.rows() > 0)
            .map(RejectedFigure::counts)
            .toList();
    String calibration =
        tables.stream()
            .map(table -> table.summary().get("calibration"))
            .filter(Json.Text.class::isInstance)
            .map(state -> " Calibration: " + state.asText() + ".")
            .collect(Collectors.joining());
    String left =
        lost.isEmpty() ? "Nothing was left out." : "Left out: " + String.join(", ", lost) + ".";
    return tables.isEmpty() ? "" : left + calibration;
  }

  private static List<String> row(Dataset rejected) {
    Map<String, Json> summary = rejected.summary().members();
    return List.of(
        rejected.owner().orElse(rejected).name(),
        counts(rejected.table()),
        summary.getOrDefault("calibration", Json.of("")).asText(),
        summary.getOrDefault("curved_amplifiers", Json.of("")).asText(),
        summary.get("unexplained") instanceof Json.Real share
            ? Numerals.brief(100 * share.value(), 2) + " %"
            : "");
  }

  private static Map<String, List<Integer>> byReason(Table rejected) {
    String[] reasons = rejected.texts("reason");
    return IntStream.range(0, reasons.length)
        .boxed()
        .collect(Collectors.groupingBy(row -> reasons[row], TreeMap::new, Collectors.toList()));
  }

  private static String counts(Table rejected) {
    if (rejected.rows() == 0) {
      return "nothing";
    }
    String noun = rejected.has("eps") ? "value" : rejected.has("probe") ? "probe" : "pair";
    return byReason(rejected).entrySet().stream()
        .map(
            reason -> {
              int count = reason.getValue().size();
              return "%s %s%s (%s)".formatted(count, noun, count == 1 ? "" : "s", reason.getKey());
            })
        .collect(Collectors.joining(", "));
  }

  @Override
  public Figure draw(Dataset dataset, Selection selection) {
    Table rejected = dataset.table();
    String caption = "Left out: " + counts(rejected) + ".";
    String across = rejected.has("probe") ? "probe" : "drive";
    Plot size = plot(rejected, "How far off", across, "deviation");
    if (rejected.has("sensor") || rejected.has("eps")) {
      String up = rejected.has("sensor") ? "sensor" : "eps";
      return new Figure(caption, plot(rejected, "What was left out", across, up), size);
    }
    return new Figure(caption, size);
  }

  private static Plot plot(Table rejected, String title, String across, String up) {
    double[] x = ComplexColumn.numbers(rejected, across);
    boolean sizes = up.equals("deviation");
    // A dead sensor has no deviation.
    double[] y =
        Arrays.stream(ComplexColumn.numbers(rejected, up))
            .map(value -> sizes && value == 0 ? Double.NaN : value)
            .toArray();
    List<PlotSeries> traces = new ArrayList<>();
    byReason(rejected)
        .forEach(
            (reason, rows) ->
                traces.add(
                    new PlotSeries(
                        reason,
                        PlotSeries.colour(traces.size()),
                        Style.WIDE_DOTS,
                        rows.stream().mapToDouble(row -> x[row]).toArray(),
                        rows.stream().mapToDouble(row -> y[row]).toArray())));
    PlotAxis vertical =
        switch (up) {
          case "deviation" -> PlotAxis.fitting("standard deviations", y);
          case "eps" -> PlotAxis.around("ε", y);
          default -> numbering(up, y);
        };
    return new Plot(title, numbering(across, x), vertical, traces, Plot.WIDE);
  }

  private static PlotAxis numbering(String label, double[] numbers) {
    return PlotAxis.counting(label, 0, (int) Math.max(0, PlotAxis.finite(numbers).getMax()) + 1);
  }
}
