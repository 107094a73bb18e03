package calder.views.figure;

import calder.cli.figure.Dataset;
import calder.numerics.InvalidProblemException;
import calder.numerics.formula.Formula;
import calder.numerics.mesh.Mesh;
import calder.numerics.region.RegionIntegral;
import calder.schemas.Table;
import calder.stages.potential.Potentials;
import calder.views.geometry.Surroundings;
import calder.views.plot.Numerals;
import calder.views.plot.PlotSeries;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A region with its bounds, as a figure shows it.
 *
 * @param truth the integral of the pipeline's potential, or NaN if that is not known
 */
record RegionRow(
    String name, String formula, double low, double high, boolean detected, double truth) {
  private static final int GREY = 0x8C959F;

  /** The first rows of a table. */
  static List<RegionRow> of(Dataset regions, Optional<Mesh> domain, int most) {
    Table table = regions.table();
    Optional<Dataset> truth = new Surroundings(regions).truth();
    String[] names = table.texts("region");
    String[] formulas = table.texts("formula");
    double[] low = table.doubles("low");
    double[] high = table.doubles("high");
    long[] detected = table.longs("detected");
    return IntStream.range(0, Math.min(most, names.length))
        .mapToObj(
            k ->
                new RegionRow(
                    names[k],
                    formulas[k],
                    low[k],
                    high[k],
                    detected[k] != 0,
                    truth.isPresent() && domain.isPresent()
                        ? integral(formulas[k], truth.get(), domain.get())
                        : Double.NaN))
        .toList();
  }

  private static double integral(String formula, Dataset potential, Mesh domain) {
    try {
      return RegionIntegral.of(
          Formula.parse(formula), Potentials.read(potential.table()).real(), domain);
    } catch (InvalidProblemException tooIntricate) {
      return Double.NaN;
    }
  }

  int colour() {
    return detected ? PlotSeries.colour(0) : GREY;
  }

  /** Parts of opposite sign may cancel, so a region whose integral may be 0 need not be empty. */
  String verdict() {
    return detected ? "holds something" : low < 0 && high > 0 ? "may be 0" : "may be empty";
  }

  /** Both ends, rounded outwards so that they still hold. */
  String interval() {
    return rounded(low, RoundingMode.FLOOR) + " to " + rounded(high, RoundingMode.CEILING);
  }

  String trueValue() {
    return Numerals.brief(truth, digits());
  }

  private String rounded(double value, RoundingMode mode) {
    return Numerals.brief(
        BigDecimal.valueOf(value).round(new MathContext(digits(), mode)).doubleValue(), digits());
  }

  /** Enough to show the width to a tenth or so. */
  private int digits() {
    double size = Math.max(Math.abs(low), Math.abs(high));
    return high > low
        ? (int) Math.min(10, 3 + Math.max(0, Math.log10(size / (high - low)) - 0.5))
        : 3;
  }
}
