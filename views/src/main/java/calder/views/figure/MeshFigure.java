package calder.views.figure;

import calder.cli.figure.Dataset;
import calder.cli.figure.Figure;
import calder.cli.figure.Selection;
import calder.numerics.mesh.Mesh;
import calder.schemas.Datasets;
import calder.schemas.Schema;
import calder.stages.mesh.Meshes;
import calder.views.map.Section;
import calder.views.map.Wires;
import calder.views.plot.Numerals;
import calder.views.plot.Plane;
import calder.views.plot.Subplot;
import java.util.ArrayList;
import java.util.List;

/** The triangles of a mesh, or three slices through its tetrahedra. */
public final class MeshFigure implements Exhibit {

  @Override
  public Schema schema() {
    return Datasets.MESH;
  }

  @Override
  public void report(Findings findings) {
    findings.setUp(findings.tables(schema()));
  }

  @Override
  public Figure draw(Dataset dataset, Selection selection) {

    Mesh mesh = Meshes.read(dataset.table());
    boolean solid = mesh.dimension() == 3;
    String size = Numerals.count(mesh.cellCount(), solid ? "tetrahedra" : "triangles");
    List<Subplot> panels = new ArrayList<>();
    for (Section section : Section.central(mesh.bounds(), selection)) {
      panels.add(
          new Plane(
              solid ? "Mesh, " + section.place() : "Mesh of " + size,
              section.view(section.shadow(mesh.bounds()), solid ? Plane.SMALL : Plane.LARGE),
              (canvas, frame) -> Wires.all(mesh, section, canvas, frame)));
    }
    String caption =
        solid
            ? "Three slices through the mesh: %s, whose smallest dihedral angle is %s°."
            : "The mesh: %s, whose smallest angle is %s°.";
    return new Figure(
        caption.formatted(size, Numerals.brief(mesh.smallestAngle(), 3)), List.of(panels));
  }
}
