package calder.benchmarks;

import calder.numerics.discrete.ExampleDomain;
import calder.numerics.discrete.Flops;
import calder.numerics.discrete.InnerMatrix;
import calder.numerics.parallel.Crew;
import calder.numerics.sparse.ColumnCounts;
import calder.numerics.sparse.FactorWork;
import calder.numerics.sparse.SparseCholesky;
import org.ejml.data.DMatrixSparseCSC;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The numeric factorization of the Laplacian. */
@State(Scope.Thread)
@Fork(value = 1, jvmArgsAppend = "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED")
@SuppressWarnings("NullAway.Init") // JMH calls prepare.
public class Factorization {
  @Param public ExampleDomain domain;

  private DMatrixSparseCSC matrix;
  private SparseCholesky.Analysis analysis;
  private long flops;

  @Setup
  public void prepare() {
    InnerMatrix inner = InnerMatrix.of(domain);
    matrix = inner.matrix();
    ColumnCounts counts = new ColumnCounts(matrix, inner.order());
    analysis = new SparseCholesky.Analysis(counts);
    flops = FactorWork.flops(counts);
  }

  @Benchmark
  public SparseCholesky factor(Flops counter) {
    counter.flops += flops;
    return analysis.factor(matrix, Crew.ALONE);
  }
}
