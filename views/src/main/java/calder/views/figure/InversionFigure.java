package calder.views.figure;

import calder.cache.Json;
import calder.cli.figure.Dataset;
import calder.cli.figure.Figure;
import calder.cli.figure.Selection;
import calder.schemas.Axes;
import calder.schemas.Column;
import calder.schemas.Datasets;
import calder.schemas.InputException;
import calder.schemas.Schema;
import calder.schemas.Suggestion;
import calder.schemas.Table;
import calder.stages.potential.Potentials;
import calder.views.geometry.ComplexColumn;
import calder.views.geometry.Surroundings;
import calder.views.map.CellPicture;
import calder.views.map.Maps;
import calder.views.map.Section;
import calder.views.plot.Colours;
import calder.views.plot.Numerals;
import calder.views.plot.Subplot;
import java.util.List;
import java.util.Optional;

/**
 * An image beside the true potential, if that is known, and above its uncertainty, if it has any.
 */
public final class InversionFigure implements Exhibit {

  @Override
  public Schema schema() {
    return Datasets.INVERSION;
  }

  @Override
  public void report(Findings findings) {
    List<Dataset> images = findings.tables(schema());
    List<Dataset> metrics = findings.tables(Datasets.METRICS);
    if (images.isEmpty() && metrics.isEmpty()) {
      return;
    }
    findings.page().section("Reconstruction");
    findings.compareImages(2);
    images.forEach(findings::figure);
    MetricsTable.add(findings.page(), metrics);
    UncertaintyFigure.report(findings, images);
  }

  @Override
  public Figure draw(Dataset dataset, Selection selection) {

    CellPicture picture = picture(dataset);
    List<Section> sections = picture.sections(selection);
    Maps maps = picture.on(sections);
    Json lambda = dataset.summary().get("lambda");
    String caption =
        "The recovered potential"
            + (lambda.isNumber() ? " at λ = " + Numerals.brief(lambda.asDouble(), 3) : "");
    Optional<String> column = selection.column();
    if (column.isPresent()) {
      return new Figure(
          caption + ": its column " + column.get() + "." + Captions.slices(picture),
          column(dataset, column.get(), maps));
    }
    Optional<Dataset> truth = new Surroundings(dataset).truth();
    Figure image =
        truth.isEmpty()
            ? new Figure(caption + "." + Captions.slices(picture), maps.parts("Recovered ", "q"))
            : new Figure(
                "%s, on one colour scale with %s, and their difference.%s"
                    .formatted(
                        caption, PotentialFigure.describe(truth.get()), Captions.slices(picture)),
                maps.triptych(
                    "q", ComplexColumn.of(Potentials.read(truth.get().table()), dataset.table())));
    return selection.isImageOnly()
        ? image
        : UncertaintyFigure.of(dataset, selection).map(image::above).orElse(image);
  }

  static CellPicture picture(Dataset inversion) {
    return CellPicture.of(inversion, ComplexColumn.of(inversion.table()));
  }

  private static List<List<Subplot>> column(Dataset image, String name, Maps maps) {
    Table table = image.table();
    List<String> names =
        table.schema().columns().stream()
            .filter(column -> column.type() == Column.Type.DOUBLE)
            .map(Column::name)
            .filter(column -> !Axes.position(3).contains(column))
            .toList();
    if (!names.contains(name)) {
      throw new InputException(
          "--column %s: there is no such column to draw.%s The image has %s."
              .formatted(name, Suggestion.of(name, names), String.join(", ", names)));
    }
    String title =
        switch (name) {
          case "re", "im" ->
              "Recovered "
                  + Maps.partName(
                      "q", maps.values().isComplex() || name.equals("im"), name.equals("im"));
          default -> name;
        };
    double[] exact =
        new Surroundings(image)
            .truth()
            .filter(q -> List.of("re", "im").contains(name))
            .map(q -> ComplexColumn.of(Potentials.read(q.table()), table).part(name.equals("im")))
            .orElse(new double[0]);
    return maps.of(ComplexColumn.real(table.doubles(name)))
        .parts(
            "",
            title,
            part ->
                Colours.suiting(exact, part).isDiverging()
                    ? Colours.diverging(part)
                    : Colours.covering(part));
  }
}
