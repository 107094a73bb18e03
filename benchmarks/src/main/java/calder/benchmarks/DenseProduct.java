package calder.benchmarks;

import calder.numerics.dense.Products;
import calder.numerics.discrete.Flops;
import calder.numerics.parallel.Crew;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The dense product of an inversion: 128 rows of an operator from 256 functions on the nodes. */
@State(Scope.Thread)
@Fork(value = 1, jvmArgsAppend = "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED")
public class DenseProduct {
  private final double[][] coefficients = new double[128][256];
  private final double[][] functions = new double[256][4096];

  @Benchmark
  public double[][] product(Flops counter) {
    counter.flops += 2L * coefficients.length * functions.length * functions[0].length;
    return Products.of(coefficients, functions, Crew.ALONE);
  }
}
