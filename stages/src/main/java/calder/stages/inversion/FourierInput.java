package calder.stages.inversion;

import calder.engine.stage.Context;
import calder.numerics.dense.Vectors;
import calder.numerics.inversion.FourierData;
import calder.numerics.inversion.FourierObservations;
import calder.numerics.inversion.Inversion;
import calder.numerics.inversion.PixelGrid;
import calder.numerics.inversion.Prior;
import calder.numerics.inversion.operator.NoiseWeights;
import calder.numerics.inversion.uncertainty.DataNoise;
import calder.numerics.parallel.Crew;
import calder.schemas.Axes;
import calder.schemas.Table;
import calder.schemas.Variant;
import calder.stages.grid.Grids;
import calder.stages.inversion.Weighting.HighFrequencies;
import calder.stages.inversion.Weighting.Weights;
import java.util.ArrayList;
import java.util.List;

/** The input {@code fourier} of an inversion. */
final class FourierInput implements Observed {

  private final Context context;
  private final PixelGrid lattice;
  private final boolean complex;
  private final FourierData data;
  private final boolean unitNoise;
  private final String operator;

  FourierInput(Context context, Weighting weighting, boolean complex) {
    this.context = context;
    lattice = Grids.read(context);
    this.complex = complex;
    FourierData read = read(context.input("fourier"));
    if (weighting.weights() == Weights.NOISE) {
      double[] sigma = Observed.sigma(context, "fourier", "Fourier data");
      unitNoise = NoiseWeights.isNoisy(sigma, read.re(), read.im());
      read = read.weighted(NoiseWeights.of(sigma, read.re(), read.im()));
    } else {
      unitNoise = false;
    }
    HighFrequencies high = weighting.highFrequencies();
    data = high == null ? read : read.regularizedAbove(high.above(), high.factor());
    operator = StoredParts.operator(context, data.xi(), data.weight(), complex);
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
  public String key() {
    return operator + " " + context.digest("fourier");
  }

  @Override
  public Inversion inversion(Prior prior) {
    return Inversion.of(
        new FourierObservations(lattice, data, prior.channels()),
        prior,
        new StoredParts(context, operator, context.digest("fourier"), prior),
        Crew.shared(context.threads()));
  }

  @Override
  public double norm() {
    return data.norm();
  }

  @Override
  public boolean hasUnitNoise() {
    return unitNoise;
  }

  @Override
  public DataNoise noise(Inversion inversion) {
    return DataNoise.of(
        inversion.term(),
        data.weight(),
        Observed.statedSigma(context, "fourier"),
        weight ->
            new FourierObservations(lattice, data.weighted(weight), inversion.prior().channels()));
  }

  @Override
  public List<String> warnings() {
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
