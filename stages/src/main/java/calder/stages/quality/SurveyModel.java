package calder.stages.quality;

import calder.engine.stage.Context;
import calder.numerics.calibration.Calibration;
import calder.numerics.calibration.LinearPhysics;
import calder.numerics.dense.Packing;
import calder.numerics.discrete.Discretization;
import calder.numerics.equation.Dispersion;
import calder.numerics.equation.Equation;
import calder.numerics.fem.Space;
import calder.numerics.inversion.PixelGrid;
import calder.numerics.inversion.operator.SmoothPrior;
import calder.numerics.inversion.operator.SurveyOperator;
import calder.numerics.inversion.transfer.CellWeights;
import calder.numerics.mesh.Mesh;
import calder.numerics.parallel.Crew;
import calder.numerics.survey.Instrument;
import calder.stages.StoredNumbers;
import calder.stages.equation.Equations;
import calder.stages.mesh.Meshes;
import calder.stages.probe.Probes;
import calder.stages.survey.Surveys;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The inputs {@code survey} and {@code mesh} as the model of an instrument, as it is described or
 * as it was calibrated. Nothing is solved that the cache has. One thread uses it.
 */
public final class SurveyModel implements LinearPhysics {
  /** Raise it whenever the bits or the layout of anything that is stored under its key change. */
  private static final int VERSION = 6;

  private final Context context;
  private @Nullable Calibration calibration;
  private @Nullable Space space;
  private @Nullable Instrument described;
  private @Nullable Discretization discretization;
  private @Nullable SurveyOperator operator;

  /** The instrument as it is described. */
  public SurveyModel(Context context) {
    this.context = context;
  }

  /** From here on it is the calibrated instrument. */
  void calibrate(Calibration found) {
    calibration = found;
    operator = null;
  }

  /** All that the described instrument depends on. */
  String describedKey() {
    return "survey "
        + VERSION
        + " "
        + context.digest("mesh")
        + " "
        + context.digest("survey")
        + Equations.key(context);
  }

  /** All that the operator depends on. */
  public String key() {
    return calibration == null || calibration.changes().length == 0
        ? describedKey()
        : describedKey() + " " + StoredNumbers.digest(calibration.changes());
  }

  public Equation equation() {
    return Equations.read(context, Probes.power(context.input("survey")));
  }

  /** All that the space depends on. */
  private String spaceKey() {
    return "space " + VERSION + " " + context.digest("mesh") + Equations.key(context);
  }

  /** Whatever is computed needs it, so the survey is checked against the mesh here. */
  public Space space() {
    if (space == null) {
      space =
          context.shared(
              Space.class,
              spaceKey(),
              () -> SurveyOperator.space(Meshes.read(context.input("mesh")), equation()));
      described = Surveys.read(context.input("survey"), space.mesh());
    }
    return space;
  }

  /** The weights of the input {@code grid} on the space, which the cache keeps. */
  public CellWeights cellWeights(PixelGrid grid) {
    String key = spaceKey() + " " + context.digest("grid");
    Supplier<double[]> build = () -> CellWeights.of(space(), grid, crew()).packed();
    return context.shared(
        CellWeights.class,
        key,
        () -> CellWeights.unpacked(StoredNumbers.recall(context, key, build)));
  }

  /** Refuses a grid whose cells cannot show what the waves see. */
  public void requireResolvedBy(PixelGrid grid) {
    Equation equation = equation();
    if (!equation.linear().annihilatesConstants()) {
      GridFineness.require(grid, Dispersion.halfPeriod(equation, mesh()));
    }
  }

  @Override
  public Mesh mesh() {
    return space().mesh();
  }

  Instrument described() {
    if (described == null) {
      described = Surveys.read(context.input("survey"));
    }
    return described;
  }

  public Instrument instrument() {
    return calibration == null ? described() : calibration.applied(described(), mesh());
  }

  @Override
  public Discretization discretization() {
    if (discretization == null) {
      SurveyOperator.requireRoom(space(), described());
      discretization = Discretization.of(equation(), mesh(), space().element().degree(), crew());
    }
    return discretization;
  }

  @Override
  public Discretization coarser() {
    return Discretization.rough(equation(), mesh(), space().element().degree() - 1, crew());
  }

  @Override
  public double[] recall(String name, Supplier<double[]> build) {
    return StoredNumbers.recall(context, describedKey() + " " + name, build);
  }

  /** The map from q to the responses, which the cache keeps. */
  public SurveyOperator operator() {
    if (operator == null) {
      String key = key();
      SurveyOperator.Store store =
          (piece, numbers) -> StoredNumbers.recall(context, key + " " + piece, numbers);
      operator =
          context.shared(
              SurveyOperator.class,
              key,
              () ->
                  SurveyOperator.kept(
                      store, () -> SurveyOperator.of(discretization(), instrument())));
      // The factor is the largest thing in a solid, and no later step needs it.
      discretization = null;
    }
    return operator;
  }

  /** The {@link SmoothPrior#root} for the operator, which the cache keeps for other readings. */
  double[][] prior(boolean buried) {
    Supplier<double[]> build =
        () -> Packing.packedRows(SmoothPrior.root(space(), operator(), buried, crew()));
    String name = key() + " prior " + CheckedData.VERSION + " " + buried;
    return Packing.unpackedRows(StoredNumbers.recall(context, name, build))
        .toArray(double[][]::new);
  }

  private Crew crew() {
    return Crew.shared(context.threads());
  }
}
