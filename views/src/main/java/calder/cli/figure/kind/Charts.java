package calder.cli.figure.kind;

import calder.cli.figure.Dataset;
import calder.cli.figure.Figure;
import calder.cli.figure.Selection;
import calder.schemas.Table;
import calder.views.geometry.ComplexColumn;
import calder.views.map.CellPicture;
import calder.views.map.Picture;
import calder.views.plot.Plot;
import calder.views.plot.PlotSeries;
import calder.views.plot.PlotSeries.Style;
import java.util.ArrayList;
import java.util.List;

/**
 * The figures that a plugin's {@link calder.cli.figure.Illustrator} can make, in the style of the
 * built-in ones.
 */
public final class Charts {
  private Charts() {}

  /** Columns of a table against another of its columns, each as a line under its name. */
  public static Figure lines(
      String caption, String title, Table table, String across, String... up) {
    double[] x = ComplexColumn.numbers(table, across);
    List<PlotSeries> traces = new ArrayList<>();
    for (String name : up) {
      Style style = x.length > 30 ? Style.LINE : Style.LINE_AND_DOTS;
      String label = up.length == 1 ? "" : name;
      traces.add(
          PlotSeries.sorted(
              label,
              PlotSeries.colour(traces.size()),
              style,
              x,
              ComplexColumn.numbers(table, name)));
    }
    return new Figure(caption, Plot.of(title, across, String.join(", ", up), traces, Plot.WIDE));
  }

  /**
   * A colour map of a value for each row of a table whose x and y are the centres of pixels. With z
   * too, it is three slices.
   */
  public static Figure map(
      String caption, String title, Dataset dataset, double[] values, Selection selection) {
    if (values.length != dataset.table().rows()) {
      throw new IllegalArgumentException("a map needs one value for each row");
    }
    Picture picture = CellPicture.of(dataset, ComplexColumn.real(values));
    return new Figure(caption, picture.on(picture.sections(selection)).parts("", title));
  }
}
