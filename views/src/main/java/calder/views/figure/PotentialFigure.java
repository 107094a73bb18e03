package calder.views.figure;

import calder.cli.figure.Dataset;
import calder.cli.figure.Figure;
import calder.cli.figure.Selection;
import calder.schemas.Datasets;
import calder.schemas.Schema;
import calder.stages.potential.Potentials;
import calder.views.geometry.Surroundings;
import calder.views.map.Picture;
import calder.views.map.SampledPicture;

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
        "The potential " + describe(dataset) + "." + Captions.slices(picture),
        picture.on(picture.sections(selection)).parts("", "q"));
  }

  static Picture picture(Dataset potential) {
    return SampledPicture.of(
        Potentials.read(potential.table()), new Surroundings(potential).domain());
  }

  /** The equation of a potential. */
  static String describe(Dataset potential) {
    String text = Potentials.describe(potential.table());
    return "q = " + (text.length() > 160 ? text.substring(0, 160) + "…" : text);
  }
}
