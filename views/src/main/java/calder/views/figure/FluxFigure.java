package calder.views.figure;

import calder.cli.figure.Dataset;
import calder.cli.figure.Figure;
import calder.cli.figure.Selection;
import calder.schemas.Datasets;
import calder.schemas.Schema;
import calder.schemas.Table;
import calder.views.plot.PlotSeries;
import calder.views.plot.PlotSeries.Style;
import calder.views.plot.Subplot;
import java.util.ArrayList;
import java.util.List;

/** The flux of each branch against ε. */
public final class FluxFigure implements Exhibit {

  @Override
  public Schema schema() {
    return Datasets.FORWARD;
  }

  @Override
  public void report(Findings findings) {
    findings.section("Fluxes", findings.unread(schema(), Datasets.MEASUREMENTS));
  }

  @Override
  public Figure draw(Dataset dataset, Selection selection) {

    Table table = dataset.table();
    AmplitudePlots byProbe = new AmplitudePlots(table, "probe");
    AmplitudePlots byBranch = new AmplitudePlots(table, "probe", "branch");
    List<List<Subplot>> rows = new ArrayList<>();
    for (String part : List.of("Re", "Im")) {
      double[] flux = table.doubles(part.equals("Re") ? "flux_re" : "flux_im");
      rows.add(
          MeasurementsFigure.byFrequency(
              table,
              byProbe,
              byProbe.keys(),
              part + " flux",
              probe -> branches(byBranch, probe.get(0), flux)));
    }
    return new Figure("The flux of each branch against ε, at a few frequencies.", rows);
  }

  private static List<PlotSeries> branches(AmplitudePlots byBranch, long probe, double[] flux) {
    List<PlotSeries> series = new ArrayList<>();
    for (List<Long> key : byBranch.keys()) {
      if (key.get(0) == probe) {
        Style style = byBranch.rows(key).size() > 30 ? Style.LINE : Style.LINE_AND_DOTS;
        int colour = PlotSeries.colour(series.size());
        series.add(byBranch.series(key, flux, "branch " + key.get(1), colour, style));
      }
    }
    return series;
  }
}
