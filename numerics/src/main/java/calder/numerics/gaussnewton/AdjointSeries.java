package calder.numerics.gaussnewton;

import calder.numerics.block.PointValues;
import calder.numerics.discrete.MediumOperators;
import calder.numerics.forward.FluxSum;
import calder.numerics.probe.Complex;
import calder.numerics.series.Expansion;
import calder.numerics.survey.BoundaryFunction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The fluxes of a block of columns, and their derivatives by q:
 *
 * <pre>δflux = ∫ δq uᵖ z,   where −Δz + p q uᵖ⁻¹ z = 0 and z = g on the boundary.</pre>
 *
 * Like u, z is a series in εᵖ⁻¹ on the factor of the Laplacian: z₀ is the harmonic extension of the
 * sensor g, and zₙ₊₁ = p G (uᵖ⁻¹ z)ₙ. Columns of one drive share its u.
 */
final class AdjointSeries implements AutoCloseable {
  private record Drive(BoundaryFunction function, double reach) {}

  private final MediumOperators operators;
  private final List<Flux> fluxes;
  private final int power;

  /** The place of each column's drive among the distinct drives. */
  private final int[] drives;

  private final Expansion expansion;
  private final PointValues sensors;

  /** Expands u until every flux is summed, or no term can help. */
  AdjointSeries(MediumOperators operators, List<Flux> fluxes) {
    this.operators = operators;
    this.fluxes = fluxes;
    power = fluxes.get(0).amplitudes.power;
    List<Drive> all =
        fluxes.stream().map(f -> new Drive(f.column.drive(), f.amplitudes.reach)).toList();
    List<Drive> distinct = all.stream().distinct().toList();
    drives = all.stream().mapToInt(distinct::indexOf).toArray();
    try (PointValues harmonic =
        operators.harmonic(distinct.stream().map(Drive::function).toList())) {
      PointValues first = harmonic.zeros();
      first.add(
          distinct.stream().map(d -> new Complex(d.reach, 0)).toArray(Complex[]::new), harmonic);
      expansion = new Expansion(power, first, FluxSum.MAX_TERMS);
    }
    sensors = operators.harmonic(fluxes.stream().map(flux -> flux.column.sensor()).toList());
    try (PointValues weighted = sensors.copy()) {
      operators.weigh(weighted);
      expand(weighted);
    }
  }

  private void expand(PointValues weightedSensors) {
    for (int n = 1; ; n++) {
      try (PointValues source = expansion.source();
          PointValues spread = spread(source.copy())) {
        Complex[][] sums = weightedSensors.bothDots(spread);
        Complex[] terms = sums[0];
        double[] sizes = Arrays.stream(sums[1]).mapToDouble(Complex::re).toArray();
        boolean more = false;
        for (int c = 0; c < terms.length; c++) {
          more |= fluxes.get(c).add(terms[c], sizes[c]);
        }
        if (!more || n == FluxSum.MAX_TERMS) {
          return;
        }
        expansion.append(operators.respond(source));
      }
    }
  }

  /** Turns values for each drive into values for each column. */
  private PointValues spread(PointValues values) {
    return values.columns == drives.length ? values : values.keep(drives);
  }

  /**
   * The kernels of the coordinates of the fluxes, by node. A node has for each coordinate the real
   * parts of all columns and then their imaginary parts.
   */
  double[][] kernels() {
    Complex[][][] weights = fluxes.stream().map(Flux::weights).toArray(Complex[][][]::new);
    int terms = Arrays.stream(weights).mapToInt(w -> w.length).max().orElseThrow();
    int coordinates = Arrays.stream(weights).mapToInt(w -> w[0].length).max().orElseThrow();
    PointValues[] sums = new PointValues[coordinates];
    Arrays.setAll(sums, k -> sensors.zeros());
    PointValues[] own = Arrays.copyOf(expansion.terms(), terms);
    PointValues[] lower = power == 2 ? own : lowerPower(own);
    PointValues[] u = Arrays.stream(own).map(v -> spread(v.copy())).toArray(PointValues[]::new);
    PointValues[] factor =
        power == 2 ? u : Arrays.stream(lower).map(this::spread).toArray(PointValues[]::new);
    expansion.close();
    PointValues[] z = new PointValues[terms];
    PointValues[] product = new PointValues[terms];
    z[0] = sensors;
    for (int n = 0; n < terms; n++) {
      product[n] = PointValues.convolution(factor, z, n);
      try (PointValues kernel = PointValues.convolution(u, product, n)) {
        for (int k = 0; k < coordinates; k++) {
          sums[k].add(weights(weights, n, k), kernel);
        }
      }
      if (n + 1 < terms) {
        try (PointValues response = operators.respond(product[n])) {
          z[n + 1] = response.zeros();
          z[n + 1].add(power, response);
        }
      }
    }
    double[][] kernels = byNode(sums);
    for (PointValues[] series : List.of(sums, u, factor, z, product)) {
      Arrays.stream(series).forEach(PointValues::close);
    }
    return kernels;
  }

  /** The terms of uᵖ⁻¹, for p above 2. */
  private PointValues[] lowerPower(PointValues[] u) {
    List<PointValues> terms = new ArrayList<>();
    try (Expansion lower = new Expansion(power - 1, u[0].copy(), u.length)) {
      terms.add(lower.source());
      for (int n = 1; n < u.length; n++) {
        lower.append(u[n].copy());
        terms.add(lower.source());
      }
    }
    return terms.toArray(PointValues[]::new);
  }

  private static Complex[] weights(Complex[][][] byColumn, int term, int coordinate) {
    return Arrays.stream(byColumn)
        .map(w -> term < w.length && coordinate < w[0].length ? w[term][coordinate] : Complex.ZERO)
        .toArray(Complex[]::new);
  }

  private static double[][] byNode(PointValues[] sums) {
    double[] row = new double[2 * sums[0].columns];
    double[][] kernels = new double[sums[0].points][sums.length * row.length];
    for (int node = 0; node < kernels.length; node++) {
      for (int k = 0; k < sums.length; k++) {
        sums[k].get(node, row);
        System.arraycopy(row, 0, kernels[node], k * row.length, row.length);
      }
    }
    return kernels;
  }

  @Override
  public void close() {
    expansion.close();
    sensors.close();
  }
}
