package calder.views.figure;

import calder.cli.figure.Dataset;
import calder.cli.figure.Figure;
import calder.cli.figure.Selection;
import calder.schemas.Datasets;
import calder.schemas.Schema;
import calder.schemas.Table;
import calder.views.geometry.ComplexColumn;
import calder.views.map.Maps;
import calder.views.map.Pairs;
import calder.views.plot.Colours;
import calder.views.plot.Plane;
import calder.views.plot.Plot;
import calder.views.plot.PlotAxis;
import calder.views.plot.PlotSeries;
import calder.views.plot.PlotSeries.Style;
import calder.views.plot.Subplot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The response of every pair of drive and sensor, and how far each stands above its noise. */
public final class ResponsesFigure implements Exhibit {
  private static final int MOST_POINTS = 2000;

  @Override
  public Schema schema() {
    return Datasets.RESPONSES;
  }

  @Override
  public void report(Findings findings) {
    findings.section("Responses", findings.tables(schema()));
  }

  @Override
  public Figure draw(Dataset dataset, Selection selection) {

    Table table = dataset.table();
    ComplexColumn values = ComplexColumn.of(table);
    Pairs pairs = new Pairs(table.longs("drive"), table.longs("sensor"));
    List<Subplot> panels = new ArrayList<>();
    for (boolean imaginary : Maps.partsOf(values.isComplex())) {
      double[] part = values.part(imaginary);
      String title = values.isComplex() ? Maps.partName("response", true, imaginary) : "Responses";
      double side = values.isComplex() ? Plane.SMALL : Plane.LARGE;
      panels.add(pairs.panel(title, part, Colours.diverging(part), side));
    }
    panels.add(sizes(table, values));
    return new Figure(
        "The responses, which are the coefficients of εᵖ, by drive and sensor and in order of size."
            + (pairs.hasGaps() ? " A grey pair was not read." : ""),
        List.of(panels));
  }

  private static Plot sizes(Table table, ComplexColumn values) {
    double[] size = new double[table.rows()];
    Arrays.setAll(size, row -> Math.hypot(values.re()[row], values.im()[row]));
    List<Integer> order =
        IntStream.range(0, size.length)
            .boxed()
            .sorted(Comparator.comparingDouble(row -> -size[row]))
            .toList();
    int[] ranks = PlotSeries.spread(size.length, MOST_POINTS);
    double[] rank = Arrays.stream(ranks).mapToDouble(k -> k + 1).toArray();
    // Zeros, and what only rounding keeps from being one, have no place on a logarithmic axis.
    double least = 1e-14 * size[order.get(0)];
    Function<double[], double[]> ranked =
        column ->
            Arrays.stream(ranks)
                .mapToDouble(k -> column[order.get(k)])
                .map(value -> value > least ? value : Double.NaN)
                .toArray();
    List<PlotSeries> traces = new ArrayList<>();
    if (table.has("sigma") && PlotAxis.finite(table.doubles("sigma")).getMax() > least) {
      traces.add(
          new PlotSeries(
              "noise σ",
              PlotSeries.colour(4),
              Style.DOTS,
              rank,
              ranked.apply(table.doubles("sigma"))));
    }
    traces.add(
        new PlotSeries("|response|", PlotSeries.colour(0), Style.DOTS, rank, ranked.apply(size)));
    return new Plot(
        "Sizes",
        PlotAxis.around("pairs, from the strongest", rank),
        PlotAxis.fitting("size", Plot.all(traces, PlotSeries::y)),
        traces,
        values.isComplex() ? Plot.NARROW : Plot.WIDE);
  }
}
