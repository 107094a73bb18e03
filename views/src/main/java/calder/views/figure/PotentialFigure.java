package calder.views.figure;

import calder.cli.figure.Dataset;
import calder.cli.figure.Figure;
import calder.cli.figure.Selection;
import calder.schemas.Datasets;
import calder.schemas.Schema;
import calder.schemas.Table;
import calder.schemas.Variant;
import calder.stages.potential.Potentials;
import calder.views.geometry.Surroundings;
import calder.views.map.Picture;
import calder.views.map.SampledPicture;
import calder.views.plot.Numerals;
import java.util.Optional;

/** A potential on its mesh. */
public final class PotentialFigure implements Exhibit {

  @Override
  public Schema schema() {
    return Datasets.POTENTIAL;
  }

  @Override
  public void report(Findings findings) {
    // An image is shown beside its potential.
    if (findings.tables(Datasets.INVERSION).isEmpty()) {
      findings.setUp(findings.tables(schema()));
    }
  }

  @Override
  public Figure draw(Dataset dataset, Selection selection) {

    Picture picture = picture(dataset);
    return new Figure(
        "A map of " + describe(dataset) + "." + Captions.slices(picture),
        picture.on(picture.sections(selection)).parts("", "q"));
  }

  static Picture picture(Dataset potential) {
    return SampledPicture.of(
        Potentials.read(potential.table()), new Surroundings(potential).domain());
  }

  /** A potential within a sentence: "q = x + y", or "the q that is given on 900 pixels". */
  static String describe(Dataset potential) {
    return formula(potential.table())
        .map(text -> "q = " + text)
        .orElseGet(() -> "the q that is given on " + cells(potential.table()));
  }

  /** The same, to stand after a label. */
  public static String definition(Dataset potential) {
    return formula(potential.table()).orElseGet(() -> "Given on " + cells(potential.table()));
  }

  private static Optional<String> formula(Table potential) {
    return Variant.CELLS.marks(potential)
        ? Optional.empty()
        : Optional.of(Captions.formula(potential.texts("real")[0], potential.texts("imag")[0]));
  }

  private static String cells(Table potential) {
    return Numerals.count(
        potential.rows(), Variant.dimension(potential) == 3 ? "voxels" : "pixels");
  }
}
