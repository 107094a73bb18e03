package calder.views.plot;

import calder.views.canvas.Canvas;
import calder.views.canvas.Canvas.Anchor;
import calder.views.canvas.Typeface;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.UnaryOperator;

/** Rows of panels under a heading, which may be "". Panels of one column line up. */
public record SubplotGrid(String heading, List<List<Subplot>> rows) {
  private static final double HEADING_SIZE = 15;
  private static final double HEADING_HEIGHT = 26;

  /** The least and the most that frames are stretched. Past that, the text is scaled with them. */
  private static final double LEAST = 0.42;

  private static final double MOST = 8;

  public double width() {
    double widest = 1;
    for (List<Subplot> row : rows) {
      widest = Math.max(widest, start(row, row.size()));
    }
    return widest;
  }

  public double height() {
    return top() + rows.stream().mapToDouble(SubplotGrid::height).sum();
  }

  public SubplotGrid map(UnaryOperator<Subplot> change) {
    return new SubplotGrid(
        heading, rows.stream().map(row -> row.stream().map(change).toList()).toList());
  }

  /** With frames as large as fit this width. Plots that get narrow keep most of their height. */
  public SubplotGrid fitting(double width) {
    double across = largest(factor -> stretched(factor, factor).width() <= width);
    return stretched(across, Math.max(across, 0.7));
  }

  /** With frames as large as fit both ways. */
  public SubplotGrid fitting(double width, double height) {
    double across = largest(factor -> stretched(factor, MOST).width() <= width);
    return stretched(across, largest(factor -> stretched(across, factor).height() <= height));
  }

  public void draw(Canvas canvas, double left, double top) {
    if (!heading.isEmpty()) {
      double size = Math.min(HEADING_SIZE, (width() - 8) / Typeface.width(heading, 1));
      PlotFrame.write(canvas, heading, left + width() / 2, top + 20, Anchor.MIDDLE, size);
    }
    double y = top + top();
    for (List<Subplot> row : rows) {
      for (int column = 0; column < row.size(); column++) {
        row.get(column).draw(canvas, left + start(row, column), y);
      }
      y += height(row);
    }
  }

  private SubplotGrid stretched(double across, double down) {
    return map(panel -> panel.stretched(across, down));
  }

  private static double largest(DoublePredicate fits) {
    double low = LEAST;
    double high = MOST;
    while (high - low > 1e-4) {
      double middle = (low + high) / 2;
      if (fits.test(middle)) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private double top() {
    return heading.isEmpty() ? 0 : HEADING_HEIGHT;
  }

  /** Where a column of a row starts, in line with the other rows of its length. */
  private double start(List<Subplot> row, int column) {
    double start = 0;
    for (int before = 0; before < column; before++) {
      double widest = 0;
      for (List<Subplot> other : rows) {
        if (other.size() == row.size()) {
          widest = Math.max(widest, other.get(before).width());
        }
      }
      start += widest;
    }
    return start;
  }

  private static double height(List<Subplot> row) {
    return row.stream().mapToDouble(Subplot::height).max().orElse(0);
  }
}
