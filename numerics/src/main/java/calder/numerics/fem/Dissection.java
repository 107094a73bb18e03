package calder.numerics.fem;

import calder.numerics.fem.Inspector.Action;
import calder.numerics.fem.Inspector.Finding;
import calder.numerics.formula.Field;
import calder.numerics.formula.Formula;
import calder.numerics.mesh.Mesh;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Integrates a function by cutting each cell into pieces, as an {@link Inspector} directs. A smooth
 * piece takes one rule. Any other is swept by lines, and each line and each base of lines is split
 * into smooth panels. A second rule checks every piece and panel, and one that fails is refined.
 *
 * <p>What is negligible depends on ∫ |f|, which a thin feature may carry alone. So a survey with
 * small unchecked rules comes first, and is refined until what it overlooks is small beside what it
 * has found.
 */
final class Dissection extends Integrator {
  /** The pieces across the domain, so that a coarse mesh is integrated as well as a fine. */
  private static final int LEAST_PIECES_IN_PLANE = 32;

  private static final int LEAST_PIECES_IN_SOLID = 8;

  /** The share of a cell's tolerance that one of its many pieces may overlook. */
  private static final double NEGLIGIBLE = 0.01;

  /** The same for the disagreement of two rules, whose signs cancel between pieces. */
  private static final double NEGLIGIBLE_DISAGREEMENT = 0.5;

  /** A smooth piece that fails its check is halved down to this share. Then a sweep is cheaper. */
  private static final double LEAST_HALVED = 1.0 / 16;

  private static final double SURVEY_TOLERANCE = 1e-3;

  /** Each round of the survey looks this much closer, if it has found too little. */
  private static final double SURVEY_STEP = 1e-4;

  private static final int SURVEY_ROUNDS = 12;

  /** The shortest piece, in roundings of a coordinate, and how much of a cell it may leave open. */
  private static final double SHORTEST = 16;

  private static final double MOST_UNRESOLVED = 1e-4;

  /** The rules of a pass over a cell, for pieces and panels, and the same for constants. */
  private record Rules(
      Rule piece,
      Rule panel,
      Rule flatPiece,
      Rule flatPanel,
      @Nullable Rule pieceCheck,
      @Nullable Rule panelCheck) {}

  /**
   * The errors allowed in the mean of f over a cell.
   *
   * @param spread for all pieces together, in proportion to their size
   * @param negligible for any one piece
   * @param corner for a piece in which two features meet
   * @param unresolved for a piece that is too small to split
   * @param noise what the rounding of coordinates does to the mean of a line or a piece
   */
  private record Allowance(
      double spread, double negligible, double corner, double unresolved, double noise) {
    /** That of a survey. */
    Allowance(double negligible) {
      this(0, negligible, negligible, Double.POSITIVE_INFINITY, 0);
    }
  }

  private record Panel(Piece piece, double start, double end, Finding finding) {}

  private record Point(double[] lambda, double weight, double value) {}

  private final Field field;

  /** Whether the inspector has bounds. One that has only samples compares two rules itself. */
  private final boolean bounded;

  private final double tolerance;
  private final double wavelength;
  private final double longest;
  private final double grain;
  private final Budget budget;
  private final Inspector inspector;
  private final @Nullable Rules[] rules = new Rules[32];
  private final Rule centre;

  /** The mean of |f| on each cell, and on all cells where f is not 0. */
  private final double[] means;

  private double supportMean;

  Dissection(Mesh mesh, Field field, double tolerance, double wavenumber) {
    super(mesh);
    this.field = field;
    bounded = field instanceof Formula;
    this.tolerance = tolerance;
    int dimension = mesh.dimension();
    wavelength = 3 / wavenumber;
    int pieces = dimension == 3 ? LEAST_PIECES_IN_SOLID : LEAST_PIECES_IN_PLANE;
    longest = Math.min(wavelength, mesh.bounds().diagonal() / pieces);
    grain = mesh.bounds().grain();
    budget = new Budget(mesh);
    inspector =
        field instanceof Formula formula
            ? new BoundsInspector(formula, budget)
            : new SampleInspector(field, dimension, tolerance, budget);
    centre = Rule.of(1, 1);
    means = new double[peaks.length];
    survey();
  }

  private void survey() {
    Rule piece = Rule.of(mesh.dimension(), 2);
    Rules small = new Rules(piece, Rule.of(1, 3), piece, centre, null, null);
    double[] doubts = new double[peaks.length];
    double negligible = Double.POSITIVE_INFINITY;
    for (int round = 0; round < SURVEY_ROUNDS; round++) {
      double doubt = 0;
      double mass = 0;
      double support = 0;
      for (int cell = 0; cell < peaks.length; cell++) {
        if (round == 0 || doubts[cell] > negligible) {
          Pass pass = new Pass(small, new Allowance(negligible), (at, w, f) -> {});
          pass.cover(Piece.whole(mesh, cell));
          doubts[cell] = pass.doubt;
          means[cell] = pass.mass;
          peaks[cell] = pass.doubt > 0 ? Math.max(pass.peak, Double.MIN_NORMAL) : pass.peak;
        }
        doubt = Math.max(doubt, doubts[cell]);
        mass += mesh.measure(cell) * means[cell];
        support += peaks[cell] > 0 ? mesh.measure(cell) : 0;
      }
      supportMean = mass > 0 ? mass / support : 0;
      if (doubt <= 10 * SURVEY_TOLERANCE * supportMean && round > 0) {
        return;
      }
      double known = Double.isFinite(doubt) ? doubt : Arrays.stream(peaks).max().orElseThrow();
      negligible = Math.max(SURVEY_TOLERANCE * supportMean, SURVEY_STEP * known);
    }
  }

  /** A thin feature is far higher than its mean, and errors count relative to that. */
  @Override
  double scale(int cell) {
    return Math.min(super.scale(cell), 10 * (means[cell] + supportMean));
  }

  @Override
  void integrate(int cell, int order, Sink sink) {
    if (peaks[cell] > 0) {
      double scale = means[cell] + supportMean;
      double noise = 4 * peaks[cell] * grain / mesh.longestEdge(cell);
      double whole = tolerance * scale + noise;
      double negligible = (bounded ? NEGLIGIBLE : NEGLIGIBLE_DISAGREEMENT) * whole;
      // In a solid, features meet along curves. The errors there are dear to lower, and cancel.
      double corner = mesh.dimension() == 2 ? negligible : 0.3 * whole / StrictMath.cbrt(tolerance);
      Allowance allowed =
          new Allowance(tolerance * scale, negligible, corner, MOST_UNRESOLVED * scale, noise);
      new Pass(rules(order), allowed, sink).cover(Piece.whole(mesh, cell));
    }
  }

  private Rules rules(int order) {
    Rules known = rules[order];
    if (known == null) {
      int dimension = mesh.dimension();
      Rule piece = Rule.of(dimension, 2 * order - dimension);
      Rule panel = Rule.of(1, 2 * order - 1);
      boolean waves = Double.isFinite(wavelength);
      // A check must not touch a formula's breaks, and must find those that samples have missed.
      Rule panelCheck = bounded ? Rule.of(1, order == 5 ? 11 : 9) : Rule.onCube(1, true);
      known =
          new Rules(
              piece,
              panel,
              waves ? piece : Rule.of(dimension, order - 1),
              waves ? panel : Rule.of(1, order - 1),
              bounded ? Rule.of(dimension, piece.degree() == 8 ? 10 : 8) : null,
              panelCheck);
      rules[order] = known;
    }
    return known;
  }

  /** The integration of one cell. Its errors are in the mean of f over the cell. */
  private final class Pass {
    private final Rules rules;
    private final Allowance allowed;
    private final Sink sink;

    /** The points of the panels that have not passed their check yet. */
    private final List<Point> pending = new ArrayList<>();

    /** The largest change of the mean that a piece has overlooked. */
    double doubt;

    double peak;
    double mass;

    /** The error allowed in a panel of the current sweep. */
    private double slack;

    Pass(Rules rules, Allowance allowed, Sink sink) {
      this.rules = rules;
      this.allowed = allowed;
      this.sink = sink;
      budget.enterCell();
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
          length > longest && !bounded ? Finding.halve(edge, 0) : inspect(piece, piece.share);
      if (finding.constant() == 0) {
        return;
      }
      if (!finding.splits() && length > (Double.isNaN(finding.constant()) ? longest : wavelength)) {
        finding = Finding.halve(edge, 0);
      }
      if (piece.depth() == 0) {
        slack = finding.action() == Action.SWEEP_CORNER ? allowed.corner : allowed.negligible;
      }
      if (finding.splits()) {
        cover(piece.part(finding.edge(), finding.at(), 0));
        cover(piece.part(finding.edge(), finding.at(), 1));
        return;
      }
      note(finding, piece, piece.share);
      if (finding.action() != Action.ACCEPT) {
        cover(piece.base(finding.edge()));
      } else if (piece.depth() > 0 || !integrateSmooth(piece, finding)) {
        if (piece.depth() == 0 && piece.share > LEAST_HALVED) {
          cover(piece.part(edge, 0.5, 0));
          cover(piece.part(edge, 0.5, 1));
        } else {
          cover(piece.base(edge));
        }
      }
    }

    /** What the inspector finds, unless it would split what rounding cannot. */
    private Finding inspect(Piece piece, double weight) {
      Finding finding = inspector.inspect(piece, allowed.negligible / weight);
      if (finding.action() == Action.SWEEP_CORNER && finding.doubt() * weight > allowed.corner) {
        finding = Finding.halve(piece.longestEdge(), finding.doubt());
      }
      if (!finding.splits()) {
        return finding;
      }
      double least = SHORTEST * grain / piece.length(finding.edge());
      if (least < 0.5) {
        double at = Math.max(least, Math.min(1 - least, finding.at()));
        return at == finding.at() ? finding : Finding.cut(finding.edge(), at, finding.doubt());
      }
      if (finding.doubt() * weight > allowed.unresolved && Double.isFinite(finding.doubt())) {
        throw budget.refusal(piece.positions(0)[0]);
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
            > tolerance * Math.abs(mean) + allowed.spread + allowed.noise + slack / piece.share) {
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

    /** A feature that meets a short panel of a base reaches no further along the lines over it. */
    private double weight(Piece piece, double width) {
      return piece.share * (piece.depth() == 0 ? 1 : piece.depth() == 1 ? width : width * width);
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
      if (panel.finding.action() == Action.HALVE && bounded) {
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
      boolean faint =
          segment.depth() == 0 && finding.peak() * segment.share * width < allowed.negligible;
      Rule rule = faint ? centre : flat ? rules.flatPanel : rules.panel;
      int before = pending.size();
      double integral = sum(segment, rule, finding, start, width, weight);
      if (flat || faint || rules.panelCheck == null || (!bounded && segment.depth() == 0)) {
        return integral;
      }
      double error = Math.abs(integral - sum(segment, rules.panelCheck, finding, start, width, 0));
      // The errors of the lines are noise to their base, so they must be smaller than its own.
      double strictness = 1 << (2 * (mesh.dimension() - 1 - segment.depth()));
      double most = (tolerance * Math.abs(integral) + allowed.spread * width) / strictness;
      if (error <= most + allowed.noise + slack / segment.share
          || width * segment.length(0) < SHORTEST * grain) {
        return integral;
      }
      pending.subList(before, pending.size()).clear();
      double middle = (start + end) / 2;
      return integrate(segment, panel, start, middle, weight)
          + integrate(segment, panel, middle, end, weight);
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
        budget.spend(1, at);
        value = field.at(at[0], at[1], at[2]);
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
}
