package calder.views.figure;

import calder.cli.figure.Dataset;
import calder.cli.figure.Figure;
import calder.cli.figure.Selection;
import calder.numerics.formula.Potential;
import calder.numerics.mesh.Mesh;
import calder.schemas.Datasets;
import calder.schemas.InputException;
import calder.schemas.Table;
import calder.stages.potential.Potentials;
import calder.views.canvas.Canvas;
import calder.views.geometry.ComplexColumn;
import calder.views.geometry.Surroundings;
import calder.views.map.CellPicture;
import calder.views.map.CutLine;
import calder.views.map.Maps;
import calder.views.map.Picture;
import calder.views.map.SampledPicture;
import calder.views.map.Section;
import calder.views.plot.Colours;
import calder.views.plot.Plot;
import calder.views.plot.PlotAxis;
import calder.views.plot.PlotSeries;
import calder.views.plot.PlotSeries.Style;
import calder.views.plot.Subplot;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Figures of several images or potentials at once: side by side, or cut along one line. */
public final class Images {
  /** The most that share a figure. */
  public static final int MOST = 8;

  private static final String EXACT = "Exact";

  private record Labelled(String label, Dataset dataset, Picture picture) {}

  private final List<Labelled> images = new ArrayList<>();
  private final Optional<Dataset> truth;

  /** The tables with a label each. The true potential joins them if they all have the same. */
  public Images(List<String> labels, List<Dataset> datasets) {
    for (int i = 0; i < datasets.size(); i++) {
      images.add(new Labelled(labels.get(i), datasets.get(i), picture(datasets.get(i))));
      if (images.get(i).picture.box().dimension() != dimension()) {
        throw new InputException(
            "%s and %s cannot share a figure: one is a solid and the other a plane."
                .formatted(labels.get(0), labels.get(i)));
      }
    }
    List<Dataset> truths =
        datasets.stream()
            .filter(dataset -> dataset.is(Datasets.INVERSION))
            .flatMap(dataset -> new Surroundings(dataset).truth().stream())
            .toList();
    List<String> digests = truths.stream().map(each -> each.table().digest()).distinct().toList();
    boolean named = datasets.stream().anyMatch(each -> digests.contains(each.table().digest()));
    truth = digests.size() == 1 && !named ? Optional.of(truths.get(0)) : Optional.empty();
  }

  static Picture picture(Dataset dataset) {
    if (dataset.table().rows() > 0 && dataset.is(Datasets.INVERSION)) {
      return InversionFigure.picture(dataset);
    }
    if (dataset.is(Datasets.POTENTIAL)) {
      return PotentialFigure.picture(dataset);
    }
    throw new InputException(
        dataset.name()
            + " is not an image. --with, --cut and --gallery take inversions and potentials.");
  }

  private int dimension() {
    return images.get(0).picture.box().dimension();
  }

  /** The images, after the true potential where that is known. */
  private List<Labelled> all() {
    List<Labelled> all = new ArrayList<>();
    Picture first = images.get(0).picture;
    for (Dataset potential : truth.stream().toList()) {
      all.add(new Labelled(EXACT, potential, exact(potential, images.get(0).dataset, first)));
    }
    all.addAll(images);
    return all;
  }

  /** A true potential in the box and on the domain of an image. */
  static Picture exact(Dataset potential, Dataset image, Picture picture) {
    Optional<Mesh> domain =
        new Surroundings(image).domain().or(new Surroundings(potential)::domain);
    Potential q = Potentials.read(potential.table());
    return new SampledPicture(p -> ComplexColumn.value(q, p), picture.box(), domain);
  }

  private String names() {
    return images.stream().map(Labelled::label).collect(Collectors.joining(", "))
        + truth.map(exact -> ", with " + PotentialFigure.describe(exact)).orElse("");
  }

  public Figure sideBySide(Selection selection) {
    List<Section> sections = images.get(0).picture.sections(selection);
    List<Labelled> all = all();
    return new Figure(
        "On one colour scale: " + names() + "." + Captions.slices(images.get(0).picture),
        Maps.sideBySide(
            all.stream().map(Labelled::label).toList(),
            all.stream().map(image -> image.picture.on(sections)).toList()));
  }

  public Figure cut(CutLine line) {
    if (line.dimension() != dimension()) {
      throw new InputException(
          "--cut needs %s coordinates for each end, as %s is a %s."
              .formatted(dimension(), images.get(0).label, dimension() == 2 ? "plane" : "solid"));
    }
    for (Labelled image : images) {
      if (PlotAxis.finite(image.picture.along(line).re()).getCount() == 0) {
        throw new InputException(
            "--cut: the line " + line.place() + " misses " + image.label + ".");
      }
    }
    boolean complex = all().stream().anyMatch(image -> image.picture.along(line).isComplex());
    return new Figure(
        "A cut " + line.place() + " through " + names() + ".",
        List.of(
            Maps.partsOf(complex).stream()
                .<Subplot>map(
                    part -> plot(line, Maps.partName("q", complex, part), part, Plot.WIDE))
                .toList()));
  }

  /** One part of every image along a line, and the band of each real part that has one. */
  Plot plot(CutLine line, String name, boolean imaginary, double width) {
    double[] at = line.positions();
    List<PlotSeries> bands = new ArrayList<>();
    List<PlotSeries> lines = new ArrayList<>();
    for (Labelled image : all()) {
      double[] values = image.picture.along(line).part(imaginary);
      int index = lines.size() - (truth.isPresent() ? 1 : 0);
      if (index < 0) {
        lines.add(new PlotSeries(image.label, Canvas.INK, Style.DASHES, at, values));
        continue;
      }
      int colour = PlotSeries.colour(index);
      lines.add(index, new PlotSeries(image.label, colour, Style.LINE, at, values));
      Table table = image.dataset.table();
      if (!imaginary
          && UncertaintyFigure.hasBand(table)
          && image.picture instanceof CellPicture cells) {
        double[] low = cells.along(line, table.doubles("low"));
        double[] high = cells.along(line, table.doubles("high"));
        String label = images.size() == 1 ? "90 % band" : image.label + ", 90 % band";
        bands.add(PlotSeries.band(label, Colours.mix(colour, Canvas.WHITE, 0.78), at, low, high));
      }
    }
    // Of several bands each would hide another, so their edges are drawn over them all.
    List<PlotSeries> traces = new ArrayList<>(bands);
    if (bands.size() > 1) {
      bands.forEach(
          band ->
              traces.add(new PlotSeries("", band.colour(), Style.THIN_LINE, band.x(), band.y())));
    }
    traces.addAll(lines);
    return Plot.of("Cut " + line.place(), line.label(), name, traces, width);
  }
}
