package calder.views.figure;

import calder.cli.figure.Dataset;
import calder.cli.figure.Figure;
import calder.cli.figure.Illustrator;
import calder.cli.figure.Selection;
import calder.schemas.Datasets;
import calder.schemas.Schema;
import calder.views.geometry.ComplexColumn;
import calder.views.map.CellPicture;
import calder.views.map.Section;
import calder.views.plot.Colours;

/** A map of how strongly a survey sees each cell. */
public final class SensitivityFigure implements Illustrator {
  @Override
  public Schema schema() {
    return Datasets.SENSITIVITY;
  }

  @Override
  public Figure draw(Dataset dataset, Selection selection) {
    CellPicture picture =
        CellPicture.of(dataset, ComplexColumn.real(dataset.table().doubles("value")));
    return new Figure(
        "How much the responses change per unit of ∫ q at each place. The survey is nearly blind"
            + " where the map is dark.",
        picture
            .on(Section.central(picture.box(), selection))
            .parts("", "Sensitivity", Colours::logarithmic));
  }
}
