package calder.views.figure;

import calder.cli.figure.Dataset;
import calder.cli.figure.Figure;
import calder.cli.figure.Selection;
import calder.numerics.inversion.PixelGrid;
import calder.schemas.Datasets;
import calder.schemas.Schema;
import calder.views.geometry.ComplexColumn;
import calder.views.map.CellPicture;
import calder.views.map.Placement;
import calder.views.map.Section;
import calder.views.plot.Numerals;
import calder.views.plot.Plane;
import calder.views.plot.Subplot;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The pixels of a grid as a chequerboard, or three slices through its voxels. */
public final class GridFigure implements Exhibit {
  private static final int[] CHEQUER = {0xA6CBEF, 0xE1ECF7};

  @Override
  public Schema schema() {
    return Datasets.GRID;
  }

  @Override
  public void report(Findings findings) {
    // An image shows its pixels.
    if (findings.tables(Datasets.INVERSION).isEmpty()) {
      findings.setUp(findings.tables(schema()));
    }
  }

  @Override
  public Figure draw(Dataset dataset, Selection selection) {

    CellPicture picture = CellPicture.of(dataset, ComplexColumn.real(new double[0]));
    PixelGrid cells = picture.cells();
    boolean solid = cells.dimension() == 3;
    String size = Numerals.count(cells.size(), PixelGrid.cellName(cells.dimension()) + "s");
    IntUnaryOperator colour =
        row -> CHEQUER[(cells.index(row, 0) + cells.index(row, 1) + cells.index(row, 2)) % 2];
    List<Subplot> panels = new ArrayList<>();
    for (Placement layout : picture.on(Section.central(picture.box(), selection)).layouts()) {
      panels.add(
          new Plane(
              layout.title(solid ? "Grid" : "Grid of " + size),
              layout.view(solid ? Plane.SMALL : Plane.LARGE),
              (canvas, frame) -> layout.paint(canvas, frame, colour)));
    }
    String sides =
        IntStream.range(0, cells.dimension())
            .mapToObj(axis -> Numerals.brief(cells.step(axis), 3))
            .collect(Collectors.joining(" × "));
    return new Figure("The grid: %s of %s.".formatted(size, sides), List.of(panels));
  }
}
