package calder.views.geometry;

import calder.cli.figure.Dataset;
import calder.numerics.mesh.Mesh;
import calder.schemas.Axes;
import calder.schemas.Datasets;
import calder.schemas.Schema;
import calder.schemas.Variant;
import calder.stages.mesh.Meshes;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the mesh and the true potential that go with a table, among the stages of its pipeline. */
public record Surroundings(Dataset dataset) {
  /** The mesh that it or its grid was made on, or else the one that it is used with. */
  public Optional<Mesh> domain() {
    Dataset start =
        dataset.upstream(Datasets.GRID).filter(grid -> dataset.table().has("x")).orElse(dataset);
    return start
        .upstream(Datasets.MESH)
        .or(
            () ->
                start
                    .downstream()
                    .flatMap(later -> later.upstream(Datasets.MESH).stream())
                    .findFirst())
        .or(() -> only(Datasets.MESH))
        .filter(this::sharesDimension)
        .map(mesh -> Meshes.read(mesh.table()));
  }

  /**
   * The potential that it is scored against, or that its data were simulated from. Failing those,
   * the pipeline's only potential, unless that belongs to another simulation. One that was made
   * from this table is never its truth.
   */
  public Optional<Dataset> truth() {
    return scoredAgainst(dataset.consumers(Datasets.METRICS))
        .or(() -> dataset.upstream(Datasets.POTENTIAL))
        .or(() -> scoredAgainst(dataset.downstream()))
        .or(() -> only(Datasets.POTENTIAL).filter(potential -> !potential.awaitsSimulation()))
        .filter(potential -> dataset.downstream().noneMatch(potential::equals))
        .filter(this::sharesDimension);
  }

  /** A table with no coordinates, such as a formula in x and y, serves planes and solids alike. */
  private boolean sharesDimension(Dataset other) {
    return Stream.of(dataset.table(), other.table())
            .filter(each -> Variant.SOLID.marks(each) || Axes.isPlanar(each.schema()))
            .map(Variant::dimension)
            .distinct()
            .count()
        < 2;
  }

  private static Optional<Dataset> scoredAgainst(Stream<Dataset> later) {
    return later
        .filter(each -> each.is(Datasets.METRICS))
        .flatMap(metrics -> metrics.input(Datasets.POTENTIAL).stream())
        .findFirst();
  }

  private Optional<Dataset> only(Schema schema) {
    List<Dataset> found = dataset.inPipeline(schema).toList();
    return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
  }
}
