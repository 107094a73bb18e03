package calder.numerics.forward;

import calder.numerics.formula.Formula;
import calder.numerics.formula.Potential;
import calder.numerics.mesh.DiskMesh;
import calder.numerics.mesh.Mesh;
import calder.numerics.parallel.Crew;
import calder.numerics.probe.Family;
import calder.numerics.probe.Frequency;
import calder.numerics.probe.Probing;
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
 * The steps of one term of the series, for the bump at the paper's size. The class shares the
 * solver's package, as the kernels are not public.
 */
@State(Scope.Thread)
@Fork(1)
@SuppressWarnings("NullAway.Init") // JMH calls prepare.
public class Kernels {
  private static final int TERMS = 6;

  /** The complex columns of a block. */
  @Param({"1", "16", "32"})
  public int columns;

  private Model model;
  private double[][] rows;
  private Values values;
  private final Values[] series = new Values[TERMS];

  @Setup
  public void prepare() {
    Mesh mesh = DiskMesh.of(64, 1);
    Potential bump = Potential.of(Formula.parse("bump(x, y, 0.4)"));
    Probing probing = new Probing(Family.POLARIZATION, 2, 0, 0);
    Experiment experiment =
        new Experiment(
            mesh, probing, List.of(new Frequency(5, 0)), new double[] {2}, Settings.DEFAULT);
    model = new Model(experiment, bump, Crew.ALONE);
    Excitation probe = new Excitation(new Frequency(3, 1), 0, new double[] {1});
    values = new Workspace(model).start(Collections.nCopies(columns, probe)).harmonic;
    Arrays.setAll(series, n -> values.copy());
    rows = model.laplacian.rows(2 * columns);
  }

  /** The rows stay zero, which costs the same as any numbers and cannot overflow. */
  @Benchmark
  public void solve(Flops counter) {
    model.laplacian.solve(rows, 2 * columns);
    counter.flops += 4L * columns * model.laplacian.entries();
  }

  @Benchmark
  public void evaluate(Flops counter) {
    model.sampling.evaluate(rows, values);
    counter.flops += samplingFlops();
  }

  @Benchmark
  public void load(Flops counter) {
    model.sampling.subtractLoad(values, rows);
    counter.flops += samplingFlops();
  }

  @Benchmark
  public void convolve(Flops counter) {
    Values.convolution(series, series, TERMS - 1).close();
    counter.flops += (4L * TERMS + 2) * columns * values.points;
  }

  private long samplingFlops() {
    return 4L * columns * values.points * model.space.element().size();
  }
}
