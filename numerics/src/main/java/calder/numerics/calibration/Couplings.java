package calder.numerics.calibration;

import calder.numerics.dense.Packing;
import calder.numerics.discrete.Discretization;
import calder.numerics.probe.Complex;
import calder.numerics.survey.Patch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The linear term that each patch alone gives at each sensor, and how it changes as the driven
 * patch moves or widens. By reciprocity the transposes tell the same of the sensor. Without patches
 * there are only the terms of the drives.
 *
 * @param shifts where the patches are, as {@link PatchWiring#placed} takes it
 * @param terms blocks of rows: the terms, and their derivatives by the shift and by the widening
 */
record Couplings(double[] shifts, double widening, Complex[][] terms) {
  /** The step of the finite differences, in widths. */
  private static final double STEP = 1e-4;

  /** Of the instrument as it is described. */
  static Couplings nominal(PatchWiring wiring, LinearPhysics physics, boolean coarser) {
    double[] shifts = new double[wiring.patches.size()];
    Supplier<double[]> build =
        () -> {
          Discretization model = coarser ? physics.coarser() : physics.discretization();
          return packed(at(wiring, model, shifts, 0).terms);
        };
    return new Couplings(shifts, 0, unpacked(physics.recall(coarser ? "coarser" : "own", build)));
  }

  static Couplings at(PatchWiring wiring, Discretization model, double[] shifts, double widening) {
    if (!wiring.hasPatches()) {
      return new Couplings(
          shifts, 0, model.linearTerms(wiring.instrument.drives(), wiring.instrument.sensors()));
    }
    List<Patch> patches = wiring.placed(shifts, widening);
    List<Patch> drives = new ArrayList<>(patches);
    drives.addAll(wiring.placed(Arrays.stream(shifts).map(s -> s + STEP).toArray(), widening));
    drives.addAll(wiring.placed(shifts, widening + STEP));
    Complex[][] terms = model.linearTerms(drives, patches);
    int n = patches.size();
    double heights = PatchWiring.height(2 * widening, wiring.mesh.dimension());
    for (int j = 0; j < n; j++) {
      for (int s = 0; s < n; s++) {
        Complex own = terms[j][s];
        terms[j][s] = own.times(heights);
        terms[n + j][s] = terms[n + j][s].minus(own).times(heights / STEP);
        terms[2 * n + j][s] =
            terms[2 * n + j][s]
                .times(PatchWiring.height(STEP, wiring.mesh.dimension()))
                .minus(own)
                .times(heights / STEP);
      }
    }
    return new Couplings(shifts, widening, terms);
  }

  /** Of a patch, or of a drive where there are no patches. */
  Complex of(int source, int sensor) {
    return terms[source][sensor];
  }

  /** The derivative of the coupling of two patches by the shift of the first. */
  Complex byShift(int moved, int other) {
    return terms[shifts.length + moved][other];
  }

  /** The derivative by the widening of both. */
  Complex byWidening(int first, int second) {
    return terms[2 * shifts.length + first][second].plus(terms[2 * shifts.length + second][first]);
  }

  /** The term of a whole drive. */
  Complex ofDrive(PatchWiring wiring, int drive, int sensor) {
    return wiring.hasPatches()
        ? PatchWiring.sum(wiring.weights[drive], patch -> terms[patch][sensor])
        : terms[drive][sensor];
  }

  static double[] packed(Complex[]... rows) {
    double[][] parts = new double[rows.length][];
    Arrays.setAll(
        parts,
        k ->
            IntStream.range(0, 2 * rows[k].length)
                .mapToDouble(i -> i % 2 == 0 ? rows[k][i / 2].re() : rows[k][i / 2].im())
                .toArray());
    return Packing.packedRows(parts);
  }

  static Complex[][] unpacked(double[] packed) {
    return Packing.unpackedRows(packed).stream()
        .map(
            row ->
                IntStream.range(0, row.length / 2)
                    .mapToObj(i -> new Complex(row[2 * i], row[2 * i + 1]))
                    .toArray(Complex[]::new))
        .toArray(Complex[][]::new);
  }
}
