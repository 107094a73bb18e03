package calder.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import calder.numerics.discrete.ExampleDomain;
import calder.numerics.discrete.InnerMatrix;
import calder.numerics.kernel.FlatRows;
import calder.numerics.parallel.Crew;
import calder.numerics.sparse.SparseCholesky;
import calder.numerics.sparse.Substitution;
import java.io.IOException;
import java.io.PrintWriter;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Locale;
import org.ejml.data.DMatrixSparseCSC;

/**
 * Times the factorization and a block solve of the Dirichlet Laplacian, and has the program of
 * cholmod.c, whose path is the argument, do the same. Each side uses its own ordering and one
 * thread, and leaves out the symbolic analysis. A time is the least CPU time of many.
 */
final class BesideCholmod {
  private static final int COLUMNS = 64;
  private static final long BUDGET_NANOS = 2_500_000_000L;

  private BesideCholmod() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    System.out.println("| | Unknowns | | Calder | CHOLMOD | Ratio |\n|---|---|---|---|---|---|");
    for (ExampleDomain domain : ExampleDomain.values()) {
      InnerMatrix inner = InnerMatrix.of(domain);
      double[] ours = calder(inner.matrix(), inner.order());
      double[] theirs = cholmod(arguments[0], inner.matrix());
      String[] names = {"Entries, millions", "Factorization, ms", COLUMNS + " solves, ms"};
      for (int k = 0; k < names.length; k++) {
        System.out.printf(
            Locale.ROOT,
            "| %s | %,d | %s | %.1f | %.1f | %.2f |%n",
            domain.name().toLowerCase(Locale.ROOT),
            inner.order().length,
            names[k],
            ours[k] / 1e6,
            theirs[k] / 1e6,
            ours[k] / theirs[k]);
      }
    }
  }

  /** The entries of L, and the nanoseconds of a factorization and of a block solve. */
  private static double[] calder(DMatrixSparseCSC matrix, int[] order) {
    SparseCholesky.Analysis analysis = new SparseCholesky.Analysis(matrix, order);
    SparseCholesky factor = analysis.factor(matrix, Crew.ALONE);
    boolean[] all = new boolean[matrix.numCols];
    Arrays.fill(all, true);
    int[] rowOf = new int[order.length];
    for (int row = 0; row < order.length; row++) {
      rowOf[order[row]] = row;
    }
    Substitution forward = factor.forward(all, rowOf);
    Substitution backward = factor.backward(all, rowOf);
    FlatRows rows = FlatRows.zeros(order.length, COLUMNS);
    double solve =
        least(
            () -> {
              forward.apply(rows, Crew.ALONE);
              backward.apply(rows, Crew.ALONE);
            });
    return new double[] {factor.entries(), least(() -> analysis.factor(matrix, Crew.ALONE)), solve};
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

  private static double[] cholmod(String program, DMatrixSparseCSC matrix)
      throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(program, String.valueOf(COLUMNS))
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    try (PrintWriter out = new PrintWriter(process.outputWriter(UTF_8))) {
      int size = matrix.numCols;
      out.println("%%MatrixMarket matrix coordinate real symmetric");
      out.println(size + " " + size + " " + (matrix.nz_length + size) / 2);
      for (int j = 0; j < size; j++) {
        for (int k = matrix.col_idx[j]; k < matrix.col_idx[j + 1]; k++) {
          if (matrix.nz_rows[k] >= j) {
            out.println((matrix.nz_rows[k] + 1) + " " + (j + 1) + " " + matrix.nz_values[k]);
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
