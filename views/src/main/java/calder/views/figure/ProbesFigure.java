package calder.views.figure;

import calder.cli.figure.Dataset;
import calder.cli.figure.Figure;
import calder.cli.figure.Selection;
import calder.numerics.mesh.Box;
import calder.schemas.Datasets;
import calder.schemas.Schema;
import calder.views.map.Frequencies;
import calder.views.plot.Numerals;
import calder.views.plot.Plane;
import calder.views.plot.PlotSeries;
import calder.views.plot.PlotSeries.Style;
import calder.views.plot.Subplot;
import java.util.List;

/** The frequencies of the probes; those of a solid as three projections. */
public final class ProbesFigure implements Exhibit {
  private static final List<String> NAMES = List.of("ξ₁", "ξ₂", "ξ₃");

  @Override
  public Schema schema() {
    return Datasets.PROBES;
  }

  @Override
  public void report(Findings findings) {
    findings.setUp(findings.tables(schema()));
  }

  @Override
  public Figure draw(Dataset dataset, Selection selection) {

    double[][] xi = FourierFigure.frequencies(dataset.table());
    String count = Numerals.count(xi[0].length, "probes");
    if (xi.length == 2) {
      return new Figure(
          "The frequencies ξ of the " + count + ".",
          panel("Frequencies of " + count, xi, 0, 1, Plane.LARGE));
    }
    return new Figure(
        "The frequencies ξ of the " + count + ", seen along each axis.",
        panel("Along ξ₃", xi, 0, 1, Plane.SMALL),
        panel("Along ξ₂", xi, 0, 2, Plane.SMALL),
        panel("Along ξ₁", xi, 1, 2, Plane.SMALL));
  }

  private static Subplot panel(String title, double[][] xi, int across, int up, double side) {
    Box box = Frequencies.bounds(xi[across], xi[up], 0.03);
    PlotSeries dots = new PlotSeries("", PlotSeries.colour(0), Style.DOTS, xi[across], xi[up]);
    return new Plane(
        title, new Plane.View(NAMES.get(across), NAMES.get(up), box, side), dots::draw);
  }
}
