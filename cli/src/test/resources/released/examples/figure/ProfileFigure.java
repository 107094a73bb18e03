package example;

import calder.cli.figure.Dataset;
import calder.cli.figure.Figure;
import calder.cli.figure.Illustrator;
import calder.cli.figure.Selection;
import calder.cli.figure.kind.Charts;
import calder.schemas.Schema;

/** Draws the table of {@link ProfileStage}, in {@code export} and in the report. */
public final class ProfileFigure implements Illustrator {
  @Override
  public Schema schema() {
    return ProfileStage.PROFILE;
  }

  @Override
  public Figure draw(Dataset dataset, Selection selection) {
    return Charts.lines("The greatest q at each x.", "Profile", dataset.table(), "x", "peak");
  }
}
