package calder.cli.figure.kind;

import calder.cli.figure.Axis;
import calder.cli.figure.Colours;
import calder.cli.figure.ComplexColumn;
import calder.cli.figure.Dataset;
import calder.cli.figure.Figure;
import calder.cli.figure.Illustrator;
import calder.cli.figure.Panel;
import calder.cli.figure.Plane;
import calder.cli.figure.Plot;
import calder.cli.figure.Selection;
import calder.cli.figure.Trace;
import calder.cli.figure.Trace.Style;
import calder.cli.figure.map.Maps;
import calder.cli.figure.map.Pairs;
import calder.schemas.Datasets;
import calder.schemas.Schema;
import calder.schemas.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The response of every pair of drive and sensor, and how far each stands above its noise. */
public final class ResponsesFigure implements Illustrator {
  private static final int MOST_POINTS = 2000;

  @Override
  public Schema schema() {
    return Datasets.RESPONSES;
  }

  @Override
  public Figure draw(Dataset dataset, Selection selection) {

    Table table = dataset.table();
    ComplexColumn values = ComplexColumn.of(table);
    Pairs pairs = new Pairs(table.longs("drive"), table.longs("sensor"));
    List<Panel> panels = new ArrayList<>();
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
    int[] ranks = ProbePlots.spread(size.length, MOST_POINTS);
    double[] rank = Arrays.stream(ranks).mapToDouble(k -> k + 1).toArray();
    // Zeros, and what only rounding keeps from being one, have no place on a logarithmic axis.
    double least = 1e-14 * size[order.get(0)];
    Function<double[], double[]> ranked =
        column ->
            Arrays.stream(ranks)
                .mapToDouble(k -> column[order.get(k)])
                .map(value -> value > least ? value : Double.NaN)
                .toArray();
    List<Trace> traces = new ArrayList<>();
    if (table.has("sigma") && Axis.finite(table.doubles("sigma")).getMax() > least) {
      traces.add(
          new Trace(
              "noise σ", Trace.colour(4), Style.DOTS, rank, ranked.apply(table.doubles("sigma"))));
    }
    traces.add(new Trace("|response|", Trace.colour(0), Style.DOTS, rank, ranked.apply(size)));
    return new Plot(
        "Sizes",
        Axis.around("pairs, from the strongest", rank),
        Axis.fitting("size", Plot.all(traces, Trace::y)),
        traces,
        values.isComplex() ? Plot.NARROW : Plot.WIDE);
  }
}
