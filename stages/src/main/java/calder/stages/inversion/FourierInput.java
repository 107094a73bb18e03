package calder.stages.inversion;

import calder.engine.stage.Context;
import calder.numerics.inversion.FourierData;
import calder.numerics.inversion.FourierObservations;
import calder.numerics.inversion.Memo;
import calder.numerics.inversion.Observations;
import calder.numerics.inversion.PixelGrid;
import calder.numerics.inversion.Solution;
import calder.numerics.inversion.diagnosis.Convention;
import calder.schemas.Decimal;
import calder.stages.StoredNumbers;
import calder.stages.grid.Grids;
import calder.stages.inversion.Weighting.HighFrequencies;
import calder.stages.quality.CheckedData;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** The input {@code fourier} of an inversion. */
final class FourierInput implements DataInput {
  private final PixelGrid lattice;
  private final FourierData data;

  FourierInput(Context context, CheckedData checked) {
    lattice = Grids.read(context);
    data = CheckedData.fourier(checked.table());
  }

  @Override
  public String key() {
    return StoredNumbers.digest(data.xi());
  }

  @Override
  public double[] scales() {
    return data.scales();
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
  public Optional<String> otherConvention(double[] weight, Solution image) {
    return Convention.suspected(lattice, data.weighted(weight), image)
        .map(
            other ->
                "The data are those of a potential outside the grid. "
                    + switch (other) {
                      case FROM_THE_MIDDLE ->
                          "They fit it if x is measured from the middle of the grid, (%s), and not from the origin. Move the mesh, or multiply the data by exp(−iξ·x₀) for that point x₀ and give it as the measurements' centre."
                              .formatted(
                                  Arrays.stream(lattice.middle())
                                      .mapToObj(Decimal::format)
                                      .collect(Collectors.joining(", ")));
                      case OTHER_SIGN ->
                          "They fit it if ξ changes its sign. Calder's transform has exp(−iξ·x): if yours has exp(+iξ·x), give −ξ.";
                      case IN_CYCLES ->
                          "They fit it if ξ is multiplied by 2π. If ξ is in cycles per unit of length, give it in radians. If not, the mesh or the grid's box is too small, or lies in the wrong place.";
                    });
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
