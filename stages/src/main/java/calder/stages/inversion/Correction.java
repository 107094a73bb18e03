package calder.stages.inversion;

import calder.engine.stage.Context;
import calder.engine.stage.Output;
import calder.engine.stage.StageException;
import calder.numerics.NumericalException;
import calder.numerics.equation.Equation;
import calder.numerics.formula.Potential;
import calder.numerics.inversion.Errors;
import calder.numerics.inversion.HigherTerms;
import calder.numerics.inversion.PixelGrid;
import calder.numerics.inversion.transfer.Smoothed;
import calder.numerics.mesh.Mesh;
import calder.numerics.probe.Complex;
import calder.numerics.probe.Family;
import calder.numerics.probe.Frequency;
import calder.numerics.probe.Probing;
import calder.schemas.Datasets;
import calder.schemas.Decimal;
import calder.schemas.InputException;
import calder.schemas.Table;
import calder.schemas.Variant;
import calder.stages.equation.Equations;
import calder.stages.grid.Grids;
import calder.stages.measurement.Sweeps;
import calder.stages.mesh.Meshes;
import calder.stages.probe.Probes;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Subtracts from each measurement the {@link HigherTerms} of a draft image, on as much of the range
 * of ε as the draft has solutions for. Rows outside that are dropped.
 */
final class Correction {
  /**
   * The shares of the range of ε to try. A draft may fold where the true potential just does not.
   */
  private static final double[] SHARES = {1, 0.85, 0.7, 0.5};

  private final Table table;
  private final double[] eps;
  private final Mesh mesh;
  private final Potential draft;
  private final Probing probing;
  private final Equation equation;

  /** The distinct frequencies with their indices, so that each is simulated once. */
  private final Map<Frequency, Integer> frequencies = new LinkedHashMap<>();

  private final int[] frequencyOfRow;

  Correction(Context context, @Nullable Family family) {
    table = context.input("measurements");
    Sweeps.requireNoBaseline(table, "nonlinear-correction");
    eps = table.doubles("eps");
    if (Arrays.stream(eps).allMatch(value -> value == 0)) {
      throw new InputException("there are no measurements with an ε other than 0 to correct.");
    }
    mesh = Meshes.read(context.input("mesh"));
    Table image = context.input("draft");
    PixelGrid grid = Grids.of(image);
    draft =
        new Potential(
            Smoothed.of(grid, image.doubles("re")), Smoothed.of(grid, image.doubles("im")));
    probing = Probes.probing(table, mesh, family);
    equation = Equations.read(context, probing.power());
    frequencyOfRow =
        Probes.frequencyOfEachRow(table).stream()
            .mapToInt(xi -> frequencies.computeIfAbsent(xi, first -> frequencies.size()))
            .toArray();
  }

  Output output() {
    double least = Math.min(0, Arrays.stream(eps).min().orElseThrow());
    double greatest = Math.max(0, Arrays.stream(eps).max().orElseThrow());
    String cause = "";
    for (double share : SHARES) {
      try {
        return within(share * least, share * greatest);
      } catch (NumericalException e) {
        cause = String.valueOf(e.getMessage());
      }
    }
    throw new StageException(
        "The draft image cannot be simulated on even half the range of ε, so it is far from the"
            + " potential that was measured: "
            + cause);
  }

  private Output within(double min, double max) {
    HigherTerms terms =
        new HigherTerms(
            equation, mesh, draft, probing, List.copyOf(frequencies.keySet()), min, max);
    int[] rows =
        IntStream.range(0, eps.length).filter(r -> eps[r] >= min && eps[r] <= max).toArray();
    double[] re = column("re", rows);
    double[] im = column("im", rows);
    for (int i = 0; i < rows.length; i++) {
      Complex higher = terms.at(frequencyOfRow[rows[i]], eps[rows[i]]);
      re[i] -= higher.re();
      im[i] -= higher.im();
    }
    Errors change = Errors.of(re, im, column("re", rows), column("im", rows));
    Output output =
        Output.of(copy(rows).column("re", re).column("im", im).build())
            .summary(
                "relative_correction", change.norm() == 0 ? 0 : change.norm() / change.trueNorm());
    return rows.length == eps.length
        ? output
        : output.warn(
            "the draft image has no solution at the ends of the range of ε, so only the measurements from %s to %s are kept."
                .formatted(Decimal.format(min), Decimal.format(max)));
  }

  /** The columns that stay as they are. */
  private Table.Builder copy(int[] rows) {
    long[] probe = table.longs("probe");
    Table.Builder copy =
        Variant.builder(Datasets.MEASUREMENTS, Variant.of(table))
            .metadata(table.metadata())
            .column("probe", Arrays.stream(rows).mapToLong(row -> probe[row]).toArray());
    for (String name :
        List.of("xi_x", "xi_y", "xi_z", "eps", "sigma", "centre_x", "centre_y", "centre_z")) {
      if (table.has(name)) {
        copy.column(name, column(name, rows));
      }
    }
    return copy;
  }

  private double[] column(String name, int[] rows) {
    double[] values = table.doubles(name);
    return Arrays.stream(rows).mapToDouble(row -> values[row]).toArray();
  }
}
