package calder.benchmarks;

import calder.numerics.discrete.Flops;
import java.util.Arrays;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** What one core can do from Java: vectorized fused multiply-adds on data in the first cache. */
@State(Scope.Thread)
@Fork(value = 1, jvmArgsAppend = "-XX:LoopUnrollLimit=400")
public class Peak {
  private final double[] x = new double[1024];
  private final double[] y = new double[1024];

  @Setup
  public void fill() {
    Arrays.fill(x, 0.5);
  }

  @Benchmark
  public double[] peak(Flops counter) {
    polynomial(x, y);
    counter.flops += 16L * x.length;
    return y;
  }

  private static void polynomial(double[] x, double[] y) {
    for (int i = 0; i < x.length; i++) {
      double t = x[i];
      double low = Math.fma(Math.fma(Math.fma(t, t, t), t, t), t, t);
      double high = Math.fma(Math.fma(Math.fma(y[i], t, t), t, t), t, t);
      y[i] = Math.fma(Math.fma(high, t, low), t, t);
    }
  }
}
