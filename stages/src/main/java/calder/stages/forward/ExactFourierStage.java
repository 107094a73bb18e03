package calder.stages.forward;

import calder.engine.stage.Context;
import calder.engine.stage.Input;
import calder.engine.stage.Output;
import calder.numerics.fem.FourierTransform;
import calder.numerics.formula.Potential;
import calder.numerics.mesh.Mesh;
import calder.numerics.probe.Complex;
import calder.schemas.Datasets;
import calder.schemas.Schema;
import calder.schemas.Variant;
import calder.stages.NumericStage;
import calder.stages.mesh.Meshes;
import calder.stages.potential.Potentials;
import calder.stages.probe.Probes;
import java.util.List;
import java.util.Set;

/** The stage {@code exact-fourier}. */
public final class ExactFourierStage implements NumericStage<ExactFourierStage.Parameters> {
  /** It has no parameters. */
  public record Parameters() {}

  @Override
  public String type() {
    return "exact-fourier";
  }

  @Override
  public int version() {
    return 2;
  }

  @Override
  public String description() {
    return "Gives the Fourier transform ∫ q exp(−iξ·x) dx of the potential over the mesh at the"
        + " probes' frequencies, by adaptive quadrature.";
  }

  @Override
  public Class<Parameters> parameters() {
    return Parameters.class;
  }

  @Override
  public List<Input> inputs() {
    return List.of(
        Input.of(Datasets.MESH), Input.of(Datasets.POTENTIAL), Input.of(Datasets.PROBES));
  }

  @Override
  public Set<Variant> variants() {
    return Set.of(Variant.SOLID, Variant.CELLS);
  }

  @Override
  public Schema output() {
    return Datasets.FOURIER;
  }

  @Override
  public Output compute(Parameters parameters, Context context) {
    Mesh mesh = Meshes.read(context.input("mesh"));
    Potential q = Potentials.read(context.input("potential"), mesh);
    Probes probes = Probes.read(context.input("probes"));
    List<Complex> values = FourierTransform.of(mesh, q, probes.frequencies());
    return Output.of(
        probes
            .describe(probes.builder(Datasets.FOURIER), 1)
            .column("re", values.stream().mapToDouble(Complex::re).toArray())
            .column("im", values.stream().mapToDouble(Complex::im).toArray())
            .column("sigma", new double[values.size()])
            .build());
  }
}
