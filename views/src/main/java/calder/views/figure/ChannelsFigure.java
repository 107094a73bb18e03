package calder.views.figure;

import calder.cache.Json;
import calder.cli.figure.Dataset;
import calder.cli.figure.Figure;
import calder.cli.figure.Selection;
import calder.schemas.Datasets;
import calder.schemas.Schema;
import calder.schemas.Table;
import calder.views.canvas.Canvas;
import calder.views.geometry.ComplexColumn;
import calder.views.plot.Plot;
import calder.views.plot.PlotAxis;
import calder.views.plot.PlotSeries;
import calder.views.plot.PlotSeries.Style;
import calder.views.plot.Subplot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The gain, the shift and the offset that a calibration found for each sensor or patch. */
public final class ChannelsFigure implements Exhibit {
  @Override
  public Schema schema() {
    return Datasets.CHANNELS;
  }

  /**
   * The inversions of a pipeline are of one instrument as a rule, and a sound one needs no figure.
   */
  @Override
  public void report(Findings findings) {
    findings.section(
        RejectedFigure.SECTION,
        findings.tables(schema()).stream().filter(ChannelsFigure::isFlawed).limit(1).toList());
  }

  private static boolean isFlawed(Dataset channels) {
    return Json.of("applied").equals(channels.summary().members().get("calibration"))
        || Arrays.stream(channels.table().doubles("offset")).anyMatch(offset -> offset != 0);
  }

  @Override
  public Figure draw(Dataset dataset, Selection selection) {
    Table channels = dataset.table();
    double[] numbers = ComplexColumn.numbers(channels, "sensor");
    List<PlotSeries> gains = new ArrayList<>();
    addGains(gains, "sensor", PlotSeries.colour(0), numbers, channels.doubles("gain"));
    addGains(gains, "drive", PlotSeries.colour(1), numbers, channels.doubles("drive_gain"));
    return new Figure(
        "What the linear term of the readings shows of each sensor and patch. The image allows for"
            + " all of it. The dashes are the instrument as it was described.",
        plot("Gain", "size of the gain", numbers, 1, gains),
        plot("Place", "shift along the boundary", numbers, 0, dots(numbers, channels, "shift")),
        plot("Offset", "constant in the readings", numbers, 0, dots(numbers, channels, "offset")));
  }

  /** A gain of 0 or −1 would flatten the others, so the legend names such channels. */
  private static void addGains(
      List<PlotSeries> traces, String role, int colour, double[] numbers, double[] gains) {
    double[] sizes = Arrays.stream(gains).map(g -> g == 0 ? Double.NaN : Math.abs(g)).toArray();
    traces.add(new PlotSeries(role, colour, Style.DOTS, numbers, sizes));
    double[] reversed = new double[gains.length];
    Arrays.setAll(reversed, k -> gains[k] < 0 ? sizes[k] : Double.NaN);
    if (Arrays.stream(gains).anyMatch(gain -> gain < 0)) {
      traces.add(new PlotSeries("reversed " + role, colour, Style.RINGS, numbers, reversed));
    }
    List<String> dead = new ArrayList<>();
    for (int k = 0; k < gains.length; k++) {
      if (gains[k] == 0) {
        dead.add(Long.toString((long) numbers[k]));
      }
    }
    if (!dead.isEmpty()) {
      String which = dead.size() > 3 ? dead.size() + " of them" : String.join(", ", dead);
      traces.add(
          new PlotSeries(
              "dead " + role + ": " + which, colour, Style.NOTE, new double[0], new double[0]));
    }
  }

  private static List<PlotSeries> dots(double[] numbers, Table channels, String column) {
    return List.of(
        new PlotSeries("", PlotSeries.colour(0), Style.DOTS, numbers, channels.doubles(column)));
  }

  private static Subplot plot(
      String title, String label, double[] numbers, double ideal, List<PlotSeries> found) {
    int last = (int) Math.max(0, PlotAxis.finite(numbers).getMax());
    double[] across = {-0.5, last + 0.5};
    List<PlotSeries> traces = new ArrayList<>();
    traces.add(new PlotSeries("", Canvas.MUTED, Style.DASHES, across, new double[] {ideal, ideal}));
    traces.addAll(found);
    return new Plot(
        title,
        PlotAxis.counting("sensor or patch", 0, last),
        PlotAxis.around(label, Plot.all(traces, PlotSeries::y)),
        traces,
        Plot.NARROW);
  }
}
