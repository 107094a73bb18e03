package calder.views.report;

import calder.cli.figure.Figure;
import calder.views.canvas.Canvas;
import calder.views.canvas.Canvas.Anchor;
import calder.views.canvas.Typeface;
import calder.views.plot.Subplot;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.RoundRectangle2D;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/**
 * Draws a DAG from left to right in Sugiyama's manner: a column for each depth, a slot for a wire
 * in each column that it passes, and each thing level with the mean of its neighbours. One too deep
 * for a page is transposed, to run downwards.
 */
public final class StageGraph implements Subplot {
  private static final double WIDTH = 122;
  private static final double HEIGHT = 56;
  private static final double BETWEEN_COLUMNS = 31;
  private static final int MOST_COLUMNS_ACROSS = 8;
  private static final double GAP = 12;
  private static final int SWEEPS = 9;

  /** What the last run did about a stage. */
  public enum Status {
    COMPUTED(0xFFF3E0, 0xC77700),
    CACHED(0xE8F3FB, 0x0072B2),
    MISSING(0xF6F7F8, 0x9AA3AC);

    private final int fill;
    private final int line;

    Status(int fill, int line) {
      this.fill = fill;
      this.line = line;
    }
  }

  /**
   * A stage.
   *
   * @param note its status and cost in words
   * @param sources the names of earlier stages that feed it
   */
  public record GraphNode(
      String name, String type, Status status, String note, Collection<String> sources) {}

  /** A stage, or a wire on its way past a column. */
  private static final class GraphSlot {
    final List<GraphSlot> before = new ArrayList<>();
    final List<GraphSlot> after = new ArrayList<>();
    final double height;
    final int column;
    double y;

    GraphSlot(double height, int column) {
      this.height = height;
      this.column = column;
    }
  }

  private final List<GraphNode> nodes;
  private final Map<String, GraphSlot> slots = new HashMap<>();
  private final List<List<GraphSlot>> columns = new ArrayList<>();
  private final boolean downwards;

  private StageGraph(List<GraphNode> nodes) {
    this.nodes = nodes;
    Map<String, Integer> depths = depths(nodes);
    downwards = depths.values().stream().anyMatch(depth -> depth >= MOST_COLUMNS_ACROSS);
    for (GraphNode node : nodes) {
      GraphSlot slot = new GraphSlot(downwards ? WIDTH : HEIGHT, depths.getOrDefault(node.name, 0));
      slots.put(node.name, slot);
      place(slot);
    }
    nodes.forEach(this::wire);
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      columns.forEach(column -> settle(column, slot -> slot.before));
      for (int i = columns.size() - 1; i >= 0; i--) {
        settle(columns.get(i), slot -> slot.after);
      }
    }
    columns.forEach(column -> settle(column, slot -> slot.before));
    double top =
        columns.stream().mapToDouble(c -> c.get(0).y - c.get(0).height / 2).min().orElse(0);
    columns.forEach(column -> column.forEach(slot -> slot.y += GAP - top));
  }

  /** The figure of stages that each come after their sources. */
  public static Figure of(String caption, List<GraphNode> nodes) {
    return new Figure(caption, new StageGraph(nodes));
  }

  /** Each stage goes as far right as its readers allow, which keeps the wires short. */
  private static Map<String, Integer> depths(List<GraphNode> nodes) {
    Map<String, Integer> depths = new HashMap<>();
    for (GraphNode node : nodes) {
      int deepest = node.sources.stream().mapToInt(s -> depths.getOrDefault(s, 0)).max().orElse(-1);
      depths.put(node.name, deepest + 1);
    }
    Map<String, Integer> latest = new HashMap<>();
    for (int i = nodes.size() - 1; i >= 0; i--) {
      GraphNode node = nodes.get(i);
      int depth = latest.getOrDefault(node.name, depths.getOrDefault(node.name, 0));
      depths.put(node.name, depth);
      node.sources.forEach(source -> latest.merge(source, depth - 1, Math::min));
    }
    return depths;
  }

  /** The wires from one stage share their slots, and part only in the last column. */
  private void wire(GraphNode node) {
    GraphSlot target = slot(node.name);
    for (String source : node.sources) {
      GraphSlot end = slot(source);
      while (end.column < target.column - 1) {
        GraphSlot from = end;
        end =
            from.after.stream()
                .filter(s -> s.height == 0)
                .findFirst()
                .orElseGet(() -> extend(from));
      }
      link(end, target);
    }
  }

  private GraphSlot extend(GraphSlot from) {
    GraphSlot wire = new GraphSlot(0, from.column + 1);
    place(wire);
    link(from, wire);
    return wire;
  }

  private static void link(GraphSlot from, GraphSlot to) {
    from.after.add(to);
    to.before.add(from);
  }

  private void place(GraphSlot slot) {
    while (columns.size() <= slot.column) {
      columns.add(new ArrayList<>());
    }
    columns.get(slot.column).add(slot);
  }

  private GraphSlot slot(String name) {
    return Objects.requireNonNull(slots.get(name));
  }

  /** Moves each slot to the mean of its neighbours, then parts crowded runs about their middle. */
  private static void settle(
      List<GraphSlot> column, Function<GraphSlot, List<GraphSlot>> neighbours) {
    for (GraphSlot slot : column) {
      slot.y =
          neighbours.apply(slot).stream().mapToDouble(other -> other.y).average().orElse(slot.y);
    }
    column.sort(Comparator.comparingDouble(slot -> slot.y));
    double[] down = column.stream().mapToDouble(slot -> slot.y).toArray();
    double[] up = down.clone();
    for (int i = 1, j = down.length - 2; j >= 0; i++, j--) {
      down[i] = Math.max(down[i], down[i - 1] + spacing(column, i - 1));
      up[j] = Math.min(up[j], up[j + 1] - spacing(column, j));
    }
    for (int i = 0; i < down.length; i++) {
      column.get(i).y = (down[i] + up[i]) / 2;
    }
  }

  private static double spacing(List<GraphSlot> column, int upper) {
    return (column.get(upper).height + column.get(upper + 1).height) / 2 + GAP;
  }

  /** The extent of a stage's box along the flow. */
  private double boxLength() {
    return downwards ? HEIGHT : WIDTH;
  }

  private double start(int column) {
    return 4 + column * (boxLength() + BETWEEN_COLUMNS);
  }

  private double along() {
    return start(columns.size() - 1) + boxLength() + 4;
  }

  private double across() {
    return GAP
        + columns.stream()
            .flatMap(List::stream)
            .mapToDouble(s -> s.y + s.height / 2)
            .max()
            .orElse(0);
  }

  @Override
  public double width() {
    return downwards ? across() : along();
  }

  @Override
  public double height() {
    return downwards ? along() : across();
  }

  @Override
  public void draw(Canvas canvas, double left, double top) {
    Path2D wires = new Path2D.Double();
    Path2D arrows = new Path2D.Double();
    for (GraphSlot slot : columns.stream().flatMap(List::stream).toList()) {
      double x = start(slot.column);
      double start = x - BETWEEN_COLUMNS;
      double end = slot.height == 0 ? x : x - 6;
      for (GraphSlot from : slot.before) {
        wires.moveTo(start, from.y);
        wires.curveTo((start + end) / 2, from.y, (start + end) / 2, slot.y, end, slot.y);
      }
      if (slot.height == 0) {
        wires.lineTo(x + boxLength(), slot.y);
      } else if (!slot.before.isEmpty()) {
        arrows.moveTo(x, slot.y);
        arrows.lineTo(end, slot.y - 3.5);
        arrows.lineTo(end, slot.y + 3.5);
        arrows.closePath();
      }
    }
    AffineTransform page =
        downwards
            ? new AffineTransform(0, 1, 1, 0, left, top)
            : AffineTransform.getTranslateInstance(left, top);
    canvas.stroke(page.createTransformedShape(wires), Status.MISSING.line, 1.2);
    canvas.fill(page.createTransformedShape(arrows), Canvas.MUTED);
    for (GraphNode node : nodes) {
      GraphSlot slot = slot(node.name);
      Point2D corner =
          page.transform(new Point2D.Double(start(slot.column), slot.y - slot.height / 2), null);
      box(canvas, node, corner.getX(), corner.getY());
    }
  }

  private static void box(Canvas canvas, GraphNode node, double x, double y) {
    RoundRectangle2D box = new RoundRectangle2D.Double(x, y, WIDTH, HEIGHT, 8, 8);
    canvas.fill(box, node.status.fill);
    canvas.stroke(box, node.status.line, 1);
    double middle = box.getCenterX();
    canvas.text(
        Typeface.fit(node.name, 12.5, WIDTH - 8), middle, y + 19, Anchor.MIDDLE, 12.5, Canvas.INK);
    canvas.text(
        Typeface.fit(node.type, 10, WIDTH - 8), middle, y + 33, Anchor.MIDDLE, 10, Canvas.MUTED);
    canvas.text(
        Typeface.fit(node.note, 10, WIDTH - 4), middle, y + 47, Anchor.MIDDLE, 10, Canvas.INK);
  }
}
