package calder.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import calder.numerics.discrete.ExampleDomain;
import calder.numerics.discrete.InnerMatrix;
import calder.numerics.discrete.WaveMatrix;
import calder.numerics.equation.BoundaryCondition.BoundaryKind;
import calder.numerics.kernel.FlatRows;
import calder.numerics.parallel.Crew;
import calder.numerics.sparse.ColumnCounts;
import calder.numerics.sparse.ComplexMatrix;
import calder.numerics.sparse.NumericFactorization;
import calder.numerics.sparse.Substitution;
import calder.numerics.sparse.SymmetricFactor;
import java.io.IOException;
import java.io.PrintWriter;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Locale;
import org.ejml.data.DMatrixSparseCSC;

/**
 * Times the factorization and a block solve, and has a library's program do the same: cholmod.c for
 * the Dirichlet Laplacian, and mumps.c for waves. The arguments are "definite", "indefinite" or
 * "complex", and the program's path. Each side uses its own ordering and one thread, and leaves out
 * the symbolic analysis. A time is the least CPU time of many.
 */
final class BesideLibraries {
  private static final int COLUMNS = 64;
  private static final long BUDGET_NANOS = 2_500_000_000L;

  private BesideLibraries() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    String kind = arguments[0];
    boolean definite = kind.equals("definite");
    System.out.printf(
        "| %s | Unknowns | | Calder | %s | Ratio |%n|---|---|---|---|---|---|%n",
        kind, definite ? "CHOLMOD" : "MUMPS");
    for (ExampleDomain domain : ExampleDomain.values()) {
      ComplexMatrix matrix;
      int[] order;
      if (definite) {
        InnerMatrix inner = InnerMatrix.of(domain);
        matrix = new ComplexMatrix(inner.matrix(), null);
        order = inner.order();
      } else {
        WaveMatrix waves =
            WaveMatrix.of(
                domain, kind.equals("complex") ? BoundaryKind.ABSORBING : BoundaryKind.NEUMANN);
        matrix = waves.matrix();
        order = waves.order();
      }
      double[] ours = calder(matrix, order);
      double[] theirs = library(arguments[1], matrix);
      String[] names = {"Entries, millions", "Factorization, ms", COLUMNS + " solves, ms"};
      for (int k = 0; k < names.length; k++) {
        System.out.printf(
            Locale.ROOT,
            "| %s | %,d | %s | %.1f | %.1f | %.2f |%n",
            domain.name().toLowerCase(Locale.ROOT),
            order.length,
            names[k],
            ours[k] / 1e6,
            theirs[k] / 1e6,
            ours[k] / theirs[k]);
      }
    }
  }

  /** The entries of L, and the nanoseconds of a factorization and of a block solve. */
  private static double[] calder(ComplexMatrix matrix, int[] order) {
    ColumnCounts counts = new ColumnCounts(matrix.re(), order);
    SymmetricFactor factor = SymmetricFactor.of(matrix, counts, Crew.ALONE);
    boolean[] all = new boolean[order.length];
    Arrays.fill(all, true);
    int[] rowOf = new int[order.length];
    for (int row = 0; row < order.length; row++) {
      rowOf[order[row]] = row;
    }
    Substitution forward = factor.forward(all, rowOf);
    Substitution backward = factor.backward(all, rowOf);
    FlatRows rows = FlatRows.zeros(order.length, matrix.parts() * COLUMNS);
    double solve =
        least(
            () -> {
              forward.apply(rows, Crew.ALONE);
              backward.apply(rows, Crew.ALONE);
            });
    double factoring = least(new NumericFactorization(matrix, factor));
    return new double[] {counts.entries(all), factoring, solve};
  }

  private static double least(Runnable work) {
    long least = Long.MAX_VALUE;
    for (long spent = 0; spent < BUDGET_NANOS; ) {
      long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
      work.run();
      long time = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start;
      least = Math.min(least, time);
      spent += time;
    }
    return (double) least;
  }

  private static double[] library(String program, ComplexMatrix matrix)
      throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(program, String.valueOf(COLUMNS))
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    try (PrintWriter out = new PrintWriter(process.outputWriter(UTF_8))) {
      DMatrixSparseCSC re = matrix.re();
      DMatrixSparseCSC im = matrix.im();
      int size = re.numCols;
      out.println(
          "%%MatrixMarket matrix coordinate " + (im == null ? "real" : "complex") + " symmetric");
      out.println(size + " " + size + " " + (re.nz_length + size) / 2);
      for (int j = 0; j < size; j++) {
        for (int k = re.col_idx[j]; k < re.col_idx[j + 1]; k++) {
          int i = re.nz_rows[k];
          if (i >= j) {
            String imaginary = im == null ? "" : " " + im.get(i, j);
            out.println((i + 1) + " " + (j + 1) + " " + re.nz_values[k] + imaginary);
          }
        }
      }
    }
    String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException(program + " failed");
    }
    return printed.lines().mapToDouble(Double::parseDouble).toArray();
  }
}
