package calder.benchmarks;

import calder.numerics.discrete.ExampleDomain;
import calder.numerics.discrete.Flops;
import calder.numerics.discrete.TermWork;
import calder.numerics.forward.Curve;
import calder.numerics.forward.Experiment;
import calder.numerics.forward.FluxMethod;
import calder.numerics.forward.ForwardSolver;
import calder.numerics.forward.FrequencyLine;
import calder.numerics.forward.Settings;
import calder.numerics.probe.Family;
import calder.numerics.probe.Frequency;
import calder.numerics.probe.Probing;
import java.util.List;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * All that the forward stage computes for the bump, its set-up included. It is credited only with
 * the terms of the series that each column needed.
 */
@State(Scope.Thread)
@Fork(value = 1, jvmArgsAppend = "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED")
@SuppressWarnings("NullAway.Init") // JMH calls prepare.
public class WholeForward {
  @Param public ExampleDomain domain;

  private Experiment experiment;
  private TermWork term;

  @Setup
  public void prepare() {
    term = TermWork.of(domain);
    experiment =
        new Experiment(
            domain.space().mesh(),
            new Probing(Family.POLARIZATION, 2, 0, 0, 0),
            domain == ExampleDomain.PLANE
                ? Frequency.polar(60, 30, 5, false)
                : Frequency.spherical(16, 100, 5, true),
            IntStream.range(0, 64).mapToDouble(k -> (2 * k - 63) * 2.0 / 63).toArray(),
            new Settings(
                domain.space().element().degree(),
                Settings.Solver.SERIES,
                Settings.Flux.VOLUME,
                1e-6,
                true));
  }

  @Benchmark
  public void forward(Flops counter) {
    List<List<Curve>> curves = new ForwardSolver(experiment, domain.bump()).solve();
    for (int i = 0; i < curves.size(); i++) {
      // The other half of each line follows by symmetry. The one solve at ξ = 0 is left out.
      if (FrequencyLine.isUpper(experiment.frequencies().get(i))) {
        counter.flops += curves.get(i).stream().mapToLong(this::flops).sum();
      }
    }
  }

  /** The harmonic extension counts as the first term's solve. */
  private long flops(Curve curve) {
    int terms =
        IntStream.range(0, curve.size())
            .filter(k -> curve.method(k) == FluxMethod.SERIES)
            .map(curve::steps)
            .max()
            .orElse(0);
    return IntStream.rangeClosed(1, terms)
        .mapToLong(n -> term.solve() + term.evaluate() + term.convolve(n) + term.load())
        .sum();
  }
}
