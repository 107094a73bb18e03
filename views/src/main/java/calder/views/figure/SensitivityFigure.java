package calder.views.figure;

import calder.cli.figure.Dataset;
import calder.cli.figure.Figure;
import calder.cli.figure.Selection;
import calder.schemas.Datasets;
import calder.schemas.Schema;
import calder.views.geometry.ComplexColumn;
import calder.views.map.CellPicture;
import calder.views.map.Section;
import calder.views.plot.Colours;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A map of how strongly a survey sees each cell. */
public final class SensitivityFigure implements Exhibit {
  @Override
  public Schema schema() {
    return Datasets.SENSITIVITY;
  }

  @Override
  public void report(Findings findings) {
    // The inversions of a pipeline are of one survey as a rule, so the first stands for them all.
    Map<Boolean, List<Dataset>> ofImage =
        findings.tables(schema()).stream()
            .collect(
                Collectors.partitioningBy(
                    table -> table.owner().orElse(table).is(Datasets.INVERSION)));
    findings.section("Survey", ofImage.getOrDefault(true, List.of()).stream().limit(1).toList());
    findings.section("Survey", ofImage.getOrDefault(false, List.of()));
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
