package calder.numerics.fem;

import calder.numerics.fem.Inspector.Action;
import calder.numerics.fem.Inspector.Finding;
import calder.numerics.fem.Integrator.Sink;
import calder.numerics.formula.Field;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Cuts one cell into pieces, as an {@link Inspector} directs. A smooth piece takes one rule. Any
 * other is swept by lines, and each line and each base of lines is split into smooth panels. A
 * second rule checks every piece and panel, and one that fails is refined.
 */
final class CellIntegral {
  /** A smooth piece that fails its check is halved down to this share. Then a sweep is cheaper. */
  private static final double LEAST_HALVED = 1.0 / 16;

  /** The shortest piece, in roundings of a coordinate. */
  private static final double SHORTEST = 16;

  /**
   * A panel of a base that is narrower than this hardly sees the curvature of a smooth function.
   */
  private static final double NARROW = 1.0 / 32;

  private static final Rule CENTRE = Rule.of(1, 1);
  private static final Rule PAIR = Rule.of(1, 3);

  /**
   * What all cells share.
   *
   * @param bounded whether the inspector has bounds. One with only samples compares two rules
   *     itself
   * @param longest the longest piece on which the function varies
   * @param longestFlat the longest piece on which it is constant
   * @param grain the rounding of a coordinate
   */
  record Integrand(
      Field field,
      Inspector inspector,
      boolean bounded,
      Budget budget,
      double longest,
      double longestFlat,
      double grain) {}

  /** The rules of a pass over a cell, for pieces and panels, and the same for constants. */
  record Rules(
      Rule piece,
      Rule panel,
      Rule flatPiece,
      Rule flatPanel,
      @Nullable Rule pieceCheck,
      @Nullable Rule panelCheck) {}

  /**
   * The errors allowed in the mean of f over a cell.
   *
   * @param relative for each piece, relative to its own integral
   * @param spread for all pieces together, in proportion to their size
   * @param negligible for any one piece
   * @param rough for a piece in which two features meet, and for the bases of all pieces together
   * @param unresolved for a piece that is too small to split
   * @param blur the height of f times the rounding of a coordinate, which is noise in its integral
   *     along a line
   */
  record Allowance(
      double relative,
      double spread,
      double negligible,
      double rough,
      double unresolved,
      double blur) {
    /** That of a survey, which checks nothing. */
    Allowance(double negligible) {
      this(0, 0, negligible, negligible, Double.POSITIVE_INFINITY, 0);
    }
  }

  private record Panel(Piece piece, double start, double end, Finding finding) {}

  private record Point(double[] lambda, double weight, double value) {}

  private final Integrand integrand;
  private final Rules rules;
  private final Allowance allowed;
  private final Sink sink;

  /** The points of the panels that have not passed their check yet. */
  private final List<Point> pending = new ArrayList<>();

  /** The largest change of the mean that a piece has overlooked. */
  double doubt;

  double peak;
  double mass;

  /**
   * For the piece at hand: the error allowed on any panel, that on a base, and the noise in a mean.
   */
  private double slack;

  private double baseSlack;
  private double noise;

  CellIntegral(Integrand integrand, Rules rules, Allowance allowed, Sink sink) {
    this.integrand = integrand;
    this.rules = rules;
    this.allowed = allowed;
    this.sink = sink;
    integrand.budget.enterCell();
  }

  void cover(Piece piece) {
    if (piece.corners() == 2) {
      for (Panel panel : panels(piece)) {
        integrate(piece, panel, panel.start, panel.end, piece.share);
        flush();
      }
      return;
    }
    int edge = piece.longestEdge();
    double length = piece.depth() == 0 ? piece.length(edge) : 0;
    // Samples of a long piece tell nothing, but its bounds may prove it constant.
    Finding finding =
        length > integrand.longest && !integrand.bounded
            ? Finding.halve(edge, 0)
            : inspect(piece, piece.share);
    if (finding.constant() == 0) {
      return;
    }
    if ((!finding.splits() || finding.action() == Action.ALIGN)
        && length
            > (Double.isNaN(finding.constant()) ? integrand.longest : integrand.longestFlat)) {
      finding = Finding.halve(edge, 0);
    }
    if (piece.depth() == 0) {
      slack = finding.action() == Action.SWEEP_CORNER ? allowed.rough : allowed.negligible;
      baseSlack = Math.max(allowed.negligible, allowed.rough * piece.share);
      noise = allowed.blur / length;
    }
    if (finding.splits()) {
      cover(piece.part(finding.edge(), finding.at(), 0));
      cover(piece.part(finding.edge(), finding.at(), 1));
      return;
    }
    note(finding, piece, piece.share);
    if (finding.action() != Action.ACCEPT) {
      cover(piece.base(finding.edge(), finding.action() == Action.SWEEP_PARALLEL));
    } else if (piece.depth() > 0 || !integrateSmooth(piece, finding)) {
      if (piece.depth() == 0 && piece.share > LEAST_HALVED) {
        cover(piece.part(edge, 0.5, 0));
        cover(piece.part(edge, 0.5, 1));
      } else {
        cover(piece.base(edge, false));
      }
    }
  }

  /** What the inspector finds, unless it would split what rounding cannot. */
  private Finding inspect(Piece piece, double weight) {
    double negligible = piece.depth() == 0 ? allowed.negligible : baseSlack;
    Finding finding = integrand.inspector.inspect(piece, negligible / weight);
    if (finding.action() == Action.SWEEP_CORNER && finding.doubt() * weight > allowed.rough) {
      finding = Finding.halve(piece.longestEdge(), finding.doubt());
    }
    if (!finding.splits()) {
      return finding;
    }
    double least = SHORTEST * integrand.grain / piece.length(finding.edge());
    if (least < 0.5) {
      double at = Math.max(least, Math.min(1 - least, finding.at()));
      if (at == finding.at()) {
        return finding;
      }
      // Rounding would undo an alignment that is finer than itself.
      return finding.action() == Action.ALIGN
          ? Finding.halve(piece.longestEdge(), finding.doubt())
          : Finding.cut(finding.edge(), at, finding.doubt());
    }
    if (finding.doubt() * weight > allowed.unresolved && Double.isFinite(finding.doubt())) {
      throw integrand.budget.refusal(piece.positions(0)[0]);
    }
    return Finding.accept(Double.POSITIVE_INFINITY, Double.MIN_NORMAL, Double.NaN);
  }

  private void note(Finding finding, Piece piece, double weight) {
    doubt = Math.max(doubt, finding.doubt() * weight);
    if (piece.depth() == 0 && Double.isFinite(finding.peak())) {
      peak = Math.max(peak, finding.peak());
    }
  }

  /** Whether one rule was enough. */
  private boolean integrateSmooth(Piece piece, Finding finding) {
    boolean flat = !Double.isNaN(finding.constant());
    double mean = sum(piece, flat ? rules.flatPiece : rules.piece, finding, piece.share);
    if (!flat && rules.pieceCheck != null) {
      double error = Math.abs(mean - sum(piece, rules.pieceCheck, finding, 0));
      if (error
          > allowed.relative * Math.abs(mean) + allowed.spread + noise + slack / piece.share) {
        pending.clear();
        return false;
      }
    }
    flush();
    return true;
  }

  private double sum(Piece piece, Rule rule, Finding finding, double weight) {
    double sum = 0;
    for (int k = 0; k < rule.size(); k++) {
      sum += rule.weight(k) * take(piece, piece.point(rule, k), finding, weight * rule.weight(k));
    }
    return sum;
  }

  /** The panels of a segment on which all its copies are smooth. */
  private List<Panel> panels(Piece segment) {
    List<Panel> panels = new ArrayList<>(4);
    split(segment, panel(segment, 0, 1), panels);
    return panels;
  }

  private Panel panel(Piece segment, double start, double end) {
    Piece piece = start == 0 && end == 1 ? segment : segment.between(start, end);
    return new Panel(piece, start, end, inspect(piece, weight(piece, end - start)));
  }

  /** A feature that meets a short panel of a base reaches no further along lines that cross it. */
  private double weight(Piece piece, double width) {
    return piece.share
        * (piece.crossings() == 0 ? 1 : piece.crossings() == 1 ? width : width * width);
  }

  private void split(Piece segment, Panel panel, List<Panel> panels) {
    if (!panel.finding.splits()) {
      note(panel.finding, panel.piece, weight(panel.piece, panel.end - panel.start));
      panels.add(panel);
      return;
    }
    double at = panel.start + panel.finding.at() * (panel.end - panel.start);
    split(segment, panel(segment, panel.start, at), panels);
    int next = panels.size();
    split(segment, panel(segment, at, panel.end), panels);
    // Halving towards a narrow peak leaves many panels beside it, where one will do.
    if (panel.finding.action() == Action.HALVE && integrand.bounded) {
      double start = panels.get(next - 1).start;
      double end = panels.get(next).end;
      Panel both = start == panel.start && end == panel.end ? panel : panel(segment, start, end);
      if (!both.finding.splits()) {
        panels.set(next - 1, both);
        panels.remove(next);
      }
    }
  }

  /**
   * The integral from start to end within a panel, on a segment of length 1.
   *
   * @param weight that of the segment's points in the cell, or 0 if they are not wanted
   */
  private double integrate(Piece segment, Panel panel, double start, double end, double weight) {
    Finding finding = panel.finding;
    double width = end - start;
    if (!Double.isNaN(finding.constant()) && (weight == 0 || finding.constant() == 0)) {
      return finding.constant() * width;
    }
    boolean flat = !Double.isNaN(finding.constant());
    boolean faint = isFaint(segment, finding, width);
    Rule rule =
        faint ? (segment.depth() == 0 ? CENTRE : PAIR) : flat ? rules.flatPanel : rules.panel;
    int before = pending.size();
    double integral = sum(segment, rule, finding, start, width, weight);
    if (flat || faint || rules.panelCheck == null || (!integrand.bounded && segment.depth() == 0)) {
      return integral;
    }
    double error = Math.abs(integral - sum(segment, rules.panelCheck, finding, start, width, 0));
    // The errors of the lines are noise to their base, so they must be smaller than its own.
    double strictness = segment.depth() == 0 ? 8 : segment.depth() == 1 ? 2 : 1;
    double spare = segment.depth() == 0 ? slack : Math.max(slack, baseSlack);
    double most = (allowed.relative * Math.abs(integral) + allowed.spread * width) / strictness;
    if (error <= most + noise + spare / segment.share
        || width * segment.length(0) < SHORTEST * integrand.grain) {
      return integral;
    }
    pending.subList(before, pending.size()).clear();
    double middle = (start + end) / 2;
    return integrate(segment, panel, start, middle, weight)
        + integrate(segment, panel, middle, end, weight);
  }

  /** Whether a panel matters so little that the smallest rule will do. */
  private boolean isFaint(Piece segment, Finding finding, double width) {
    double most = finding.peak() * width * weight(segment, width);
    return segment.depth() == 0
        ? most < allowed.negligible
        : most < baseSlack && width < NARROW && baseSlack > allowed.negligible;
  }

  private double sum(
      Piece segment, Rule rule, Finding finding, double start, double width, double weight) {
    double sum = 0;
    for (int k = 0; k < rule.size(); k++) {
      double at = start + width * rule.coordinate(k, 1);
      double part = width * rule.weight(k);
      if (segment.depth() == 0) {
        sum += part * take(segment, segment.along(0, 0, at), finding, weight * part);
      } else {
        Piece line = segment.line(at, width);
        part *= line.jacobian();
        for (Panel panel : panels(line)) {
          sum += part * integrate(line, panel, panel.start, panel.end, weight * part);
        }
      }
    }
    return sum;
  }

  /** The value at a point, which is kept if it has a weight. */
  private double take(Piece piece, double[] lambda, Finding finding, double weight) {
    double value = finding.constant();
    if (Double.isNaN(value)) {
      double[] at = piece.position(lambda);
      integrand.budget.spend(1, at);
      value = integrand.field.at(at[0], at[1], at[2]);
    }
    if (weight != 0 && value != 0) {
      pending.add(new Point(lambda, weight, value));
    }
    return value;
  }

  private void flush() {
    for (Point point : pending) {
      peak = Math.max(peak, Math.abs(point.value));
      mass += point.weight * Math.abs(point.value);
      sink.accept(point.lambda, point.weight, point.value);
    }
    pending.clear();
  }
}
