package calder.numerics.inversion;

import calder.numerics.Heap;
import calder.numerics.dense.RowReduction;
import calder.numerics.dense.Vectors;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Reduces Fourier data to a {@link DataTerm}. Once the phase is measured from the middle of the
 * grid, the real part of the data sees only the even modes of Re q and the odd ones of Im q, and
 * the imaginary part sees the others, so the two are reduced apart.
 */
final class FourierReduction {
  private static final int FREQUENCIES_PER_BLOCK = 2048;

  private final Modes modes;

  /** A mode of one channel, with the sign that it has in one part of the data. */
  private record Term(int moment, int i, int j, int k, int sign) {}

  FourierReduction(Modes modes) {
    this.modes = modes;
  }

  /**
   * The number of observations, the rest, and then for each row of R its part, d and its entries.
   */
  double[] of(FourierData data, double tolerance) {
    long moments = modes.moments();
    Heap.require(
        12 * moments * Math.min(FREQUENCIES_PER_BLOCK + moments, 2L * data.size()),
        "The Fourier matrix",
        "Leave out the highest frequencies");
    FourierData centred = data.measuredFrom(modes.lattice().middle());
    List<double[]> rows = new ArrayList<>();
    double rest = 0;
    for (int part = 0; part < 2; part++) {
      List<Term> terms = terms(part);
      RowReduction reduction = new RowReduction(terms.size(), tolerance);
      for (int from = 0; from < data.size(); from += FREQUENCIES_PER_BLOCK) {
        FourierData block =
            centred.slice(from, Math.min(data.size(), from + FREQUENCIES_PER_BLOCK));
        reduction.append(
            columns(terms, block),
            Vectors.times(block.weight(), part == 0 ? block.re() : block.im()));
      }
      for (int r = 0; r < reduction.rank(); r++) {
        double[] row = new double[2 + terms.size()];
        row[0] = part;
        row[1] = reduction.target(r);
        for (int t = 0; t < terms.size(); t++) {
          row[2 + t] = reduction.entry(r, t);
        }
        rows.add(row);
      }
      rest += reduction.rest();
    }
    rows.sort(Comparator.comparingDouble(row -> -Vectors.dot(row, row, 2)));
    rows.add(0, new double[] {2.0 * data.size(), rest});
    return Vectors.joined(rows);
  }

  /** The moments that the real (0) or imaginary (1) part of the data sees. */
  int[] seenBy(int part) {
    return terms(part).stream().mapToInt(Term::moment).toArray();
  }

  /** The unknowns of the real (0) or imaginary (1) part of the data. */
  private List<Term> terms(int part) {
    List<Term> terms = new ArrayList<>();
    for (int channel = 0; channel < modes.channels(); channel++) {
      for (int i = 0; i < modes.polynomials(0).count(); i++) {
        for (int j = 0; j < modes.countWith(i); j++) {
          for (int k = 0; k < modes.countWith(i, j); k++) {
            // The term carries the factor √−1 to this power.
            int quarterTurns = Math.floorMod(channel - i % 2 - j % 2 - k % 2, 4);
            if (quarterTurns % 2 == part) {
              int sign = quarterTurns < 2 ? 1 : -1;
              terms.add(new Term(modes.moment(channel, i, j, k), i, j, k, sign));
            }
          }
        }
      }
    }
    return terms;
  }

  private double[][] columns(List<Term> terms, FourierData data) {
    double[][] across = modes.polynomials(0).transforms(data.component(0));
    double[][] up = modes.polynomials(1).transforms(data.component(1));
    double[][] deep = modes.polynomials(2).transforms(data.component(2));
    double[][] columns = new double[terms.size()][];
    for (int t = 0; t < columns.length; t++) {
      Term term = terms.get(t);
      columns[t] = product(term.sign, across[term.i], up[term.j], deep[term.k], data.weight());
    }
    return columns;
  }

  private static double[] product(int sign, double[] a, double[] b, double[] c, double[] weight) {
    double[] product = new double[a.length];
    for (int k = 0; k < a.length; k++) {
      product[k] = sign * a[k] * b[k] * c[k] * weight[k];
    }
    return product;
  }
}
