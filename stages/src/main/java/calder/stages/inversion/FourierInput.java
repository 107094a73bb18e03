package calder.stages.inversion;

import calder.engine.stage.Context;
import calder.numerics.dense.Vectors;
import calder.numerics.inversion.FourierData;
import calder.numerics.inversion.FourierObservations;
import calder.numerics.inversion.Memo;
import calder.numerics.inversion.Observations;
import calder.numerics.inversion.PixelGrid;
import calder.schemas.Axes;
import calder.schemas.Table;
import calder.schemas.Variant;
import calder.stages.grid.Grids;
import calder.stages.inversion.Weighting.HighFrequencies;
import java.util.ArrayList;
import java.util.List;

/** The input {@code fourier} of an inversion. */
final class FourierInput implements DataInput {
  private final PixelGrid lattice;
  private final FourierData data;

  FourierInput(Context context) {
    lattice = Grids.read(context);
    data = read(context.input("fourier"));
  }

  /** The samples of a table, with weight 1. */
  static FourierData read(Table fourier) {
    double[][] xi =
        Axes.frequency(Variant.dimension(fourier)).stream()
            .map(fourier::doubles)
            .toArray(double[][]::new);
    double[] re = fourier.doubles("re");
    return new FourierData(xi, re, fourier.doubles("im"), Vectors.constant(re.length, 1));
  }

  @Override
  public String name() {
    return "fourier";
  }

  @Override
  public String key() {
    return StoredParts.digest(data.xi());
  }

  @Override
  public double[] regularized(double[] weight, HighFrequencies high) {
    return data.weighted(weight).regularizedAbove(high.above(), high.factor()).weight();
  }

  @Override
  public Observations observe(double[] weight, int channels, Memo memo) {
    return new FourierObservations(lattice, data.weighted(weight), channels);
  }

  @Override
  public List<String> warnings(boolean complex) {
    List<String> warnings = new ArrayList<>();
    long gap = Math.round(data.widestGap(!complex));
    if (gap > FourierData.WIDEST_GAP) {
      String whole = lattice.dimension() == 2 ? "the whole plane" : "the whole sphere";
      warnings.add(
          "the frequencies leave %s° around ξ = 0 empty, so the image is a guess in those directions. Measure in more of them%s."
              .formatted(gap, complex ? ": a complex q needs " + whole : ""));
    }
    Grids.mixedUnits(lattice, data.bandwidth()).ifPresent(warnings::add);
    return warnings;
  }
}
