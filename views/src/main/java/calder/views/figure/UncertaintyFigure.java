package calder.views.figure;

import calder.cli.figure.Dataset;
import calder.cli.figure.Figure;
import calder.cli.figure.Selection;
import calder.numerics.inversion.PixelGrid;
import calder.schemas.Column;
import calder.schemas.Table;
import calder.views.html.HtmlPage;
import calder.views.html.HtmlPage.Heading;
import calder.views.map.CellPicture;
import calder.views.map.CutLine;
import calder.views.map.Maps;
import calder.views.map.Section;
import calder.views.plot.Colours;
import calder.views.plot.Plane;
import calder.views.plot.Plot;
import calder.views.plot.Subplot;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Maps of an image's noise and resolution, and a cut through it with its band. */
final class UncertaintyFigure {
  private static final String NOISE = "noise";
  private static final String RESOLUTION = "resolution";

  private UncertaintyFigure() {}

  /** Whether an inversion's table has the columns of {@code uncertainty: true}. */
  private static boolean isKnown(Table image) {
    return hasNumbers(image, NOISE) && hasNumbers(image, RESOLUTION);
  }

  static boolean hasBand(Table image) {
    return hasNumbers(image, "low") && hasNumbers(image, "high");
  }

  private static boolean hasNumbers(Table table, String name) {
    return table.schema().column(name).filter(c -> c.type() == Column.Type.DOUBLE).isPresent();
  }

  /** The figure of an inversion, if its uncertainty is known. */
  static Optional<Figure> of(Dataset inversion, Selection selection) {
    Table table = inversion.table();
    if (!isKnown(table) || table.rows() == 0) {
      return Optional.empty();
    }
    CellPicture picture = InversionFigure.picture(inversion);
    List<Section> sections = picture.sections(selection);
    Maps maps = picture.on(sections);
    double[] point = picture.focus();
    sections.forEach(section -> point[section.normal()] = section.level());
    CutLine line = CutLine.across(picture.box(), point);
    List<Subplot> panels = new ArrayList<>(map(maps, "Noise", table.doubles(NOISE)));
    panels.addAll(map(maps, "Resolution", table.doubles(RESOLUTION)));
    panels.add(
        new Images(List.of("Recovered"), List.of(inversion))
            .plot(
                line, Maps.partName("q", picture.values().isComplex(), false), false, Plot.NARROW));
    return Optional.of(
        new Figure(
            ("The noise of each %s, the width to which a point there is blurred, and a cut %s%s."
                    + " The noise is only a part of the error.")
                .formatted(
                    PixelGrid.cellName(picture.cells().dimension()),
                    line.place(),
                    hasBand(table) ? " with a 90 % band for q" : ""),
            Maps.rows(panels, 3)));
  }

  private static List<Subplot> map(Maps maps, String title, double[] column) {
    return maps.panels(
        title, column, Colours.covering(column, new double[] {0}).secondary(), Plane.SMALL);
  }

  /** The section on those of the images whose uncertainty is known. */
  static void report(Findings findings, List<Dataset> all) {
    List<Dataset> images = all.stream().filter(image -> isKnown(image.table())).toList();
    if (images.isEmpty()) {
      return;
    }
    HtmlPage page = findings.page();
    page.section("Uncertainty");
    images.forEach(image -> findings.figure(image.name(), () -> of(image, findings.selection())));
    explain(page, images.stream().anyMatch(image -> hasBand(image.table())));
    for (Dataset image : images) {
      if (!hasBand(image.table())) {
        page.paragraph(image.name() + " has no band, so nothing here bounds its whole error.");
      }
    }
  }

  /** What each measure of uncertainty covers. */
  private static void explain(HtmlPage page, boolean band) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of(
            "Noise",
            "How much the image would vary, as a standard deviation, if the measurement were"
                + " repeated at this λ.",
            "Blur and the pull of the prior, which are usually most of the error."));
    rows.add(
        List.of(
            "Resolution",
            "The width to which a point is blurred. Features closer than this merge, and smaller"
                + " ones come out too faint.",
            "Noise. With bounds on q, features that are further apart can merge too."));
    if (band) {
      rows.add(
          List.of(
              "Band",
              "Where q lies at 90 % of the points where it is not small, on average over random"
                  + " potentials with data like these.",
              "A potential unlike those, such as one with features much narrower than the"
                  + " resolution; a wrong domain, power, unit or bound. For a guarantee, use the"
                  + " stage region-bounds."));
    }
    page.table(
        Stream.of("Measure", "Covers", "Does not cover")
            .map(text -> new Heading(text, false))
            .toList(),
        rows);
  }
}
