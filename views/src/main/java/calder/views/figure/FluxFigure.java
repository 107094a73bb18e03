package calder.views.figure;

import calder.cli.figure.Dataset;
import calder.cli.figure.Figure;
import calder.cli.figure.Illustrator;
import calder.cli.figure.Selection;
import calder.schemas.Datasets;
import calder.schemas.Schema;
import calder.schemas.Table;
import calder.views.plot.PlotSeries;
import calder.views.plot.PlotSeries.Style;
import calder.views.plot.Subplot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/** The flux of each branch against ε. */
public final class FluxFigure implements Illustrator {

  @Override
  public Schema schema() {
    return Datasets.FORWARD;
  }

  @Override
  public Figure draw(Dataset dataset, Selection selection) {

    Table table = dataset.table();
    long[] probe = table.longs("probe");
    long[] branch = table.longs("branch");
    List<List<Subplot>> rows = new ArrayList<>();
    for (String part : List.of("Re", "Im")) {
      String column = part.equals("Re") ? "flux_re" : "flux_im";
      IntFunction<List<PlotSeries>> branches =
          first -> {
            int[] own = ProbePlots.rowsOf(probe, probe[first]);
            List<PlotSeries> traces = new ArrayList<>();
            for (long b : Arrays.stream(own).mapToLong(row -> branch[row]).distinct().toArray()) {
              int[] chosen = Arrays.stream(own).filter(row -> branch[row] == b).toArray();
              Style style = chosen.length > 30 ? Style.LINE : Style.LINE_AND_DOTS;
              int colour = PlotSeries.colour(traces.size());
              traces.add(ProbePlots.trace("branch " + b, colour, style, table, column, chosen));
            }
            return traces;
          };
      rows.add(ProbePlots.row(table, table, part + " flux", branches));
    }
    return new Figure("The flux of each branch against ε, at a few frequencies.", rows);
  }
}
