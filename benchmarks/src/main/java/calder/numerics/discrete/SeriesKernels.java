package calder.numerics.discrete;

import calder.numerics.block.PointValues;
import calder.numerics.probe.Family;
import calder.numerics.probe.Frequency;
import calder.numerics.probe.Probing;
import calder.numerics.survey.BoundaryFunction;
import calder.numerics.survey.ProbeSurvey;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * The steps of one term of the series, for a bump at the size of the examples. The class shares the
 * operators' package, as the kernels are not public.
 */
@State(Scope.Thread)
@Fork(value = 1, jvmArgsAppend = "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED")
@SuppressWarnings("NullAway.Init") // JMH calls prepare.
public class SeriesKernels {
  private static final int TERMS = 6;

  @Param public ExampleDomain domain;

  private TermWork term;
  private Medium medium;
  private int columns;
  private NodeRows rows;
  private PointValues values;
  private final PointValues[] series = new PointValues[TERMS];

  @Setup
  public void prepare() {
    columns = domain.columns();
    Probing probing = new Probing(Family.POLARIZATION, 2, 0, 0, 0);
    term = TermWork.of(domain);
    medium = term.medium();
    BoundaryFunction probe = new ProbeSurvey(probing, List.of(new Frequency(3, 1))).drives().get(0);
    values = new MediumOperators(medium).harmonic(Collections.nCopies(columns, probe));
    Arrays.setAll(series, n -> values.copy());
    rows = medium.discretization().problem.rows(2 * columns);
  }

  /** The rows stay zero, which costs the same as any numbers and cannot overflow. */
  @Benchmark
  public void solve(Flops counter) {
    medium.discretization().problem.solve(rows);
    counter.flops += columns * term.solve();
  }

  @Benchmark
  public void evaluate(Flops counter) {
    medium.sampling().evaluate(rows, values);
    counter.flops += columns * term.evaluate();
  }

  @Benchmark
  public void load(Flops counter) {
    medium.sampling().load(medium.potential(), values, rows);
    counter.flops += columns * term.load();
  }

  @Benchmark
  public void convolve(Flops counter) {
    PointValues.convolution(series, series, TERMS - 1).close();
    counter.flops += columns * term.convolve(TERMS);
  }
}
