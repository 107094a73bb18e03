package calder.views.figure;

import calder.cli.figure.Dataset;
import calder.cli.figure.Figure;
import calder.cli.figure.Selection;
import calder.numerics.fem.FourierTransform;
import calder.numerics.mesh.Mesh;
import calder.numerics.probe.Frequency;
import calder.schemas.Axes;
import calder.schemas.Datasets;
import calder.schemas.Schema;
import calder.schemas.Table;
import calder.stages.potential.Potentials;
import calder.views.canvas.Canvas;
import calder.views.geometry.ComplexColumn;
import calder.views.geometry.Surroundings;
import calder.views.map.Frequencies;
import calder.views.map.Maps;
import calder.views.plot.Plot;
import calder.views.plot.PlotSeries;
import calder.views.plot.PlotSeries.Style;
import calder.views.plot.Subplot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Fourier data over the plane of frequencies, or those of a solid against |ξ|. */
public final class FourierFigure implements Exhibit {
  private static final String SYMBOL = "ℱ(q)";

  @Override
  public Schema schema() {
    return Datasets.FOURIER;
  }

  @Override
  public void report(Findings findings) {
    findings.section("Fourier data", findings.tables(schema()));
  }

  @Override
  public Figure draw(Dataset dataset, Selection selection) {

    Table table = dataset.table();
    Optional<Dataset> direct = dataset.input(Datasets.POTENTIAL);
    if (direct.isPresent()) {
      return new Figure(
          "The Fourier transform of " + PotentialFigure.describe(direct.get()) + ".",
          parts(table, "", SYMBOL));
    }
    double[][] xi = frequencies(table);
    Optional<Dataset> truth = new Surroundings(dataset).truth();
    Optional<Mesh> mesh = new Surroundings(dataset).domain();
    if (truth.isEmpty() || mesh.isEmpty()) {
      return new Figure("The Fourier data.", parts(table, "Recovered ", SYMBOL));
    }
    ComplexColumn exact = transform(truth.get(), mesh.get(), xi);
    ComplexColumn values = ComplexColumn.of(table);
    return new Figure(
        "The recovered Fourier data, %s the transform of %s by quadrature, and their difference."
            .formatted(
                xi.length == 2 ? "on one colour scale with" : "a dot for each frequency, with",
                PotentialFigure.describe(truth.get())),
        xi.length == 2 ? maps(xi, values).triptych(SYMBOL, exact) : compared(xi, values, exact));
  }

  /** The components of ξ, by axis and row. */
  static double[][] frequencies(Table table) {
    return Axes.frequency(3).stream()
        .filter(table::has)
        .map(table::doubles)
        .toArray(double[][]::new);
  }

  static double radius(double[][] xi, int row) {
    return Math.sqrt(Arrays.stream(xi).mapToDouble(axis -> axis[row] * axis[row]).sum());
  }

  /** The columns re and im of any table with frequencies. */
  static List<List<Subplot>> parts(Table table, String prefix, String symbol) {
    double[][] xi = frequencies(table);
    ComplexColumn values = ComplexColumn.of(table);
    if (xi.length == 2) {
      return maps(xi, values).parts(prefix, symbol);
    }
    List<Subplot> row = new ArrayList<>();
    for (boolean imaginary : Maps.partsOf(values.isComplex())) {
      String name = Maps.partName(symbol, values.isComplex(), imaginary);
      List<PlotSeries> traces = List.of(dots("", PlotSeries.colour(0), xi, values.part(imaginary)));
      row.add(Plot.of(prefix + name, "|ξ|", name, traces, Plot.WIDE));
    }
    return List.of(row);
  }

  private static Maps maps(double[][] xi, ComplexColumn values) {
    return new Maps(List.of(new Frequencies(xi[0], xi[1])), values);
  }

  private static List<List<Subplot>> compared(
      double[][] xi, ComplexColumn values, ComplexColumn exact) {
    List<Subplot> row = new ArrayList<>();
    List<PlotSeries> errors = new ArrayList<>();
    for (boolean imaginary : Maps.partsOf(true)) {
      String name = Maps.partName(SYMBOL, true, imaginary);
      List<PlotSeries> both =
          List.of(
              new PlotSeries(
                  "Recovered",
                  PlotSeries.colour(5),
                  Style.WIDE_DOTS,
                  radii(xi),
                  values.part(imaginary)),
              dots("Exact", Canvas.INK, xi, exact.part(imaginary)));
      row.add(Plot.of(name, "|ξ|", name, both, Plot.NARROW));
      errors.add(
          dots(name, PlotSeries.colour(errors.size()), xi, values.minus(exact).part(imaginary)));
    }
    row.add(Plot.of("Recovered − exact", "|ξ|", "difference", errors, Plot.NARROW));
    return List.of(row);
  }

  private static PlotSeries dots(String label, int colour, double[][] xi, double[] values) {
    return new PlotSeries(label, colour, Style.DOTS, radii(xi), values);
  }

  private static double[] radii(double[][] xi) {
    return IntStream.range(0, xi[0].length).mapToDouble(row -> radius(xi, row)).toArray();
  }

  private static ComplexColumn transform(Dataset potential, Mesh mesh, double[][] xi) {
    List<Frequency> frequencies =
        IntStream.range(0, xi[0].length)
            .mapToObj(i -> new Frequency(xi[0][i], xi[1][i], xi.length == 2 ? 0 : xi[2][i]))
            .toList();
    return ComplexColumn.of(
        FourierTransform.of(mesh, Potentials.read(potential.table(), mesh), frequencies).stream());
  }
}
