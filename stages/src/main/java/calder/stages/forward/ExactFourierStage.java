package calder.stages.forward;

import calder.engine.stage.Context;
import calder.engine.stage.Output;
import calder.numerics.fem.FourierTransform;
import calder.numerics.formula.Potential;
import calder.numerics.mesh.Mesh;
import calder.numerics.probe.Complex;
import calder.schemas.Datasets;
import calder.schemas.Variant;
import calder.stages.BuiltInStage;
import calder.stages.Declaration;
import calder.stages.mesh.Meshes;
import calder.stages.potential.Potentials;
import calder.stages.probe.Probes;
import java.util.List;

/** The stage {@code exact-fourier}. */
public final class ExactFourierStage extends BuiltInStage<ExactFourierStage.Parameters> {
  /** It has no parameters. */
  public record Parameters() {}

  public ExactFourierStage() {
    super(
        Declaration.of(
                "exact-fourier",
                3,
                Parameters.class,
                Datasets.FOURIER,
                "Gives the Fourier transform ∫ q exp(−iξ·x) dx of the potential over the mesh at the"
                    + " probes' frequencies, by adaptive quadrature.")
            .reads(Datasets.MESH, Datasets.POTENTIAL, Datasets.PROBES)
            .accepts(Variant.SOLID, Variant.CELLS));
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
