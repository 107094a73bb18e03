package calder.stages.measurement;

import calder.engine.stage.RowException;
import calder.schemas.Table;
import java.util.Arrays;

/**
 * The exact measurements I(ε) = Σ weight · flux of a forward table, in the order of probe and then
 * ε. A value of ε that the table repeats gives as many measurements.
 */
final class BranchSums {
  final ProbeRows probes;
  final double[] eps;
  final double[] re;
  final double[] im;

  /** The first measurement of each probe, and then their number. */
  final int[] starts;

  BranchSums(Table forward, String input) {
    probes = new ProbeRows(forward, input);
    long[] branch = forward.longs("branch");
    double[] fluxRe = forward.doubles("flux_re");
    double[] fluxIm = forward.doubles("flux_im");
    double[] weightRe = forward.doubles("weight_re");
    double[] weightIm = forward.doubles("weight_im");
    double[] amplitudes = new double[forward.rows()];
    double[] sumsRe = new double[forward.rows()];
    double[] sumsIm = new double[forward.rows()];
    starts = new int[probes.count() + 1];
    int count = 0;
    for (int j = 0; j < probes.count(); j++) {
      int branches = 0;
      for (int first = probes.start(j), end; first < probes.end(j); first = end) {
        double sumRe = 0;
        double sumIm = 0;
        int repeats = 0;
        for (end = first; end < probes.end(j) && probes.eps[end] == probes.eps[first]; end++) {
          int row = probes.row(end);
          sumRe += weightRe[row] * fluxRe[row] - weightIm[row] * fluxIm[row];
          sumIm += weightRe[row] * fluxIm[row] + weightIm[row] * fluxRe[row];
          repeats += branch[row] == branch[probes.row(first)] ? 1 : 0;
        }
        branches = branches == 0 ? (end - first) / repeats : branches;
        if (end - first != branches * repeats) {
          throw new RowException(
              input,
              probes.row(first),
              probes.describe(j) + " does not have the same branches at every ε.");
        }
        for (int repeat = 0; repeat < repeats; repeat++, count++) {
          amplitudes[count] = probes.eps[first];
          sumsRe[count] = sumRe / repeats;
          sumsIm[count] = sumIm / repeats;
        }
      }
      starts[j + 1] = count;
    }
    eps = Arrays.copyOf(amplitudes, count);
    re = Arrays.copyOf(sumsRe, count);
    im = Arrays.copyOf(sumsIm, count);
  }
}
