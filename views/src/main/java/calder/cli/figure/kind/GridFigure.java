package calder.cli.figure.kind;

import calder.cli.figure.Cells;
import calder.cli.figure.ComplexColumn;
import calder.cli.figure.Dataset;
import calder.cli.figure.Figure;
import calder.cli.figure.Illustrator;
import calder.cli.figure.Numbers;
import calder.cli.figure.Panel;
import calder.cli.figure.Plane;
import calder.cli.figure.Selection;
import calder.cli.figure.map.CellPicture;
import calder.cli.figure.map.Layout;
import calder.cli.figure.map.Section;
import calder.schemas.Datasets;
import calder.schemas.Schema;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The pixels of a grid as a chequerboard, or three slices through its voxels. */
public final class GridFigure implements Illustrator {
  private static final int[] CHEQUER = {0xA6CBEF, 0xE1ECF7};

  @Override
  public Schema schema() {
    return Datasets.GRID;
  }

  @Override
  public Figure draw(Dataset dataset, Selection selection) {

    CellPicture picture = CellPicture.of(dataset, ComplexColumn.real(new double[0]));
    Cells cells = picture.cells();
    boolean solid = cells.dimension() == 3;
    String size = Numbers.count(cells.size(), cells.name() + "s");
    IntUnaryOperator colour =
        row -> CHEQUER[(cells.index(row, 0) + cells.index(row, 1) + cells.index(row, 2)) % 2];
    List<Panel> panels = new ArrayList<>();
    for (Layout layout : picture.on(Section.central(cells.box(), selection)).layouts()) {
      panels.add(
          new Plane(
              layout.title(solid ? "Grid" : "Grid of " + size),
              layout.view(solid ? Plane.SMALL : Plane.LARGE),
              (canvas, frame) -> layout.paint(canvas, frame, colour)));
    }
    String sides =
        IntStream.range(0, cells.dimension())
            .mapToObj(axis -> Numbers.brief(cells.step(axis), 3))
            .collect(Collectors.joining(" × "));
    return new Figure("The grid: %s of %s.".formatted(size, sides), List.of(panels));
  }
}
