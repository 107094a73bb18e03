package calder.views.figure;

import calder.cli.figure.Dataset;
import calder.cli.figure.Figure;
import calder.cli.figure.Selection;
import calder.numerics.mesh.Mesh;
import calder.schemas.Datasets;
import calder.schemas.Schema;
import calder.views.geometry.Nodes;
import calder.views.map.Picture;
import calder.views.map.SampledPicture;
import calder.views.map.Section;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The solution u for one boundary value. */
public final class FieldFigure implements Exhibit {

  @Override
  public Schema schema() {
    return Datasets.FIELD;
  }

  @Override
  public void report(Findings findings) {
    findings.section("Solutions", findings.tables(schema()));
  }

  @Override
  public Figure draw(Dataset dataset, Selection selection) {

    Nodes nodes = Nodes.of(dataset.table());
    Mesh mesh = nodes.mesh();
    Picture picture = new SampledPicture(nodes::at, mesh.bounds(), Optional.of(mesh));
    Map<String, String> metadata = dataset.table().metadata();
    String setting =
        Stream.of("drive", "probe", "branch", "eps")
            .filter(metadata::containsKey)
            .map(key -> (key.equals("eps") ? "ε =" : key) + " " + metadata.get(key))
            .collect(Collectors.joining(", "));
    return new Figure(
        "The solution u" + (setting.isEmpty() ? "" : " for " + setting) + ".",
        picture.on(Section.central(mesh.bounds(), selection)).parts("", "u"));
  }
}
