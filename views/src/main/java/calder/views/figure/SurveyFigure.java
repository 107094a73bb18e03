package calder.views.figure;

import calder.cli.figure.Dataset;
import calder.cli.figure.Figure;
import calder.cli.figure.Selection;
import calder.numerics.mesh.Mesh;
import calder.numerics.survey.BoundaryFunction;
import calder.numerics.survey.Instrument;
import calder.numerics.survey.Patch;
import calder.schemas.Datasets;
import calder.schemas.InputException;
import calder.schemas.Schema;
import calder.stages.survey.Surveys;
import calder.views.canvas.Canvas;
import calder.views.geometry.ComplexColumn;
import calder.views.geometry.Surroundings;
import calder.views.map.Boundary;
import calder.views.map.Maps;
import calder.views.map.Placement;
import calder.views.plot.Colours;
import calder.views.plot.Plane;
import calder.views.plot.PlotSeries;
import calder.views.plot.Subplot;
import calder.views.terminal.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;

/** A survey on the boundary of its mesh: its patches or one sensor, and the values of one drive. */
public final class SurveyFigure implements Exhibit {
  private static final int MOST_LABELS = 32;

  @Override
  public Schema schema() {
    return Datasets.SURVEY;
  }

  @Override
  public void report(Findings findings) {
    findings.section("Survey", findings.tables(schema()));
  }

  @Override
  public Figure draw(Dataset dataset, Selection selection) {

    Instrument survey = Surveys.read(dataset.table());
    Mesh mesh =
        new Surroundings(dataset)
            .domain()
            .orElseThrow(
                () ->
                    new InputException(
                        dataset.name() + " is drawn on its mesh, which the cache does not have."));
    Boundary boundary = new Boundary(mesh);
    int drive = selection.drive().orElse(0);
    OptionalInt sensor = selection.sensor();
    boolean patches = sensor.isEmpty() && !survey.patches().isEmpty();
    Maps driven = values(boundary, "drive", survey.drives(), drive);
    Maps sensed = values(boundary, "sensor", survey.sensors(), sensor.orElse(0));
    boolean crowded =
        mesh.dimension() == 3 || driven.values().isComplex() || sensed.values().isComplex();
    double side = crowded ? Plane.SMALL : Plane.LARGE;
    List<Subplot> panels =
        patches
            ? patches(boundary, survey.patches(), side)
            : parts(sensed, "sensor " + sensor.orElse(0), side);
    panels.addAll(parts(driven, "drive " + drive, side));
    return new Figure(
        "%s, and the boundary values of drive %s of %s.%s"
            .formatted(
                patches
                    ? "The " + Words.count(survey.patches().size(), "patch", "patches")
                    : "Sensor %s of %s".formatted(sensor.orElse(0), survey.sensors().size()),
                drive,
                survey.drives().size(),
                mesh.dimension() == 3
                    ? " Each panel is the side of the solid that faces one way."
                    : ""),
        Maps.rows(panels, panels.size() == 4 ? 2 : 3));
  }

  private static Maps values(
      Boundary boundary, String role, List<BoundaryFunction> all, int number) {
    if (number < 0 || number >= all.size()) {
      throw new InputException(
          "--%1$s %2$s: the survey's %1$ss are numbered from 0 to %3$s."
              .formatted(role, number, all.size() - 1));
    }
    return new Maps(
        boundary.layouts(),
        ComplexColumn.of(
            boundary.points().stream().map(p -> all.get(number).at(p[0], p[1], p[2]))));
  }

  private static List<Subplot> parts(Maps maps, String name, double side) {
    List<Subplot> panels = new ArrayList<>();
    boolean complex = maps.values().isComplex();
    for (boolean imaginary : Maps.partsOf(complex)) {
      double[] part = maps.values().part(imaginary);
      String title =
          complex
              ? Maps.partName(name, true, imaginary)
              : Character.toUpperCase(name.charAt(0)) + name.substring(1);
      panels.addAll(maps.panels(title, part, Colours.diverging(part), side));
    }
    return panels;
  }

  private static List<Subplot> patches(Boundary boundary, List<Patch> patches, double side) {
    int[] colours = boundary.points().stream().mapToInt(point -> colour(patches, point)).toArray();
    List<Placement> layouts = boundary.layouts();
    int stride = (patches.size() - 1) / (MOST_LABELS * layouts.size()) + 1;
    List<Subplot> panels = new ArrayList<>();
    for (Placement layout : layouts) {
      int index = panels.size();
      Plane.Painter content =
          (canvas, frame) -> {
            layout.paint(canvas, frame, row -> colours[row]);
            for (int number = 0; number < patches.size(); number += stride) {
              Patch patch = patches.get(number);
              double[] centre = {patch.x(), patch.y(), patch.z()};
              boundary.label(
                  canvas, frame, index, Integer.toString(number), centre, patch.width() / 4);
            }
          };
      panels.add(new Plane(layout.title("Patches"), layout.view(side), content));
    }
    return panels;
  }

  /** That of the patch which is strongest at a point, the fuller the stronger. */
  private static int colour(List<Patch> patches, double[] point) {
    int colour = Canvas.GRID;
    double strongest = 0;
    for (int number = 0; number < patches.size(); number++) {
      double value = patches.get(number).at(point[0], point[1], point[2]).re();
      if (value > strongest) {
        strongest = value;
        colour = Colours.mix(Canvas.WHITE, PlotSeries.colour(2 + number % 4), 0.4 + 0.6 * value);
      }
    }
    return colour;
  }
}
