package calder.schemas;

import static calder.schemas.Column.integer;
import static calder.schemas.Column.real;
import static calder.schemas.Column.text;

import java.util.List;
import java.util.Optional;

/**
 * The datasets that the built-in stages exchange, each named after the stage that usually makes it.
 * A stage may add columns of its own with {@link Schema#with}, and {@link Variant} gives the
 * columns of a solid.
 */
public final class Datasets {
  /** Metadata from the probes to the derivatives: the power p of the nonlinearity. */
  public static final String POWER = "power";

  /** Metadata from the probes to the derivatives: the probe family, as YAML spells it. */
  public static final String FAMILY = "family";

  /** Metadata of responses: the largest |ε| that was fitted. */
  public static final String AMPLITUDE = "amplitude";

  /** Metadata of measurements or readings: a baseline was subtracted. */
  public static final String BASELINE = "baseline";

  /** Metadata of a grid and an inversion: the width of a pixel. */
  public static final String PIXEL_WIDTH = "pixel_width";

  /** Metadata of a grid and an inversion: the height of a pixel. */
  public static final String PIXEL_HEIGHT = "pixel_height";

  /** Metadata of a solid's grid and inversion: the extent of a voxel in z. */
  public static final String PIXEL_DEPTH = "pixel_depth";

  /**
   * Metadata from the probes to the measurements: the point from which the probes measure x, as "x
   * y" or "x y z".
   */
  public static final String CENTRE = "centre";

  private static final Column PROBE = integer("probe", "Number of the probe").key();
  private static final Column XI_X = real("xi_x", "Frequency ξ, x component");
  private static final Column XI_Y = real("xi_y", "Frequency ξ, y component");
  private static final Column EPS = real("eps", "Amplitude ε of the boundary values").key();
  private static final Column X = real("x", "Centre of the pixel, x").key();
  private static final Column Y = real("y", "Centre of the pixel, y").key();
  private static final Column SIGMA =
      real("sigma", "Standard deviation of re and of im; 0 where there is no noise").optional();

  private static final Column BIAS =
      real("bias", "Size of the fit's systematic error in re and in im; 0 where the data show none")
          .optional();
  private static final Column DRIVE = integer("drive", "Number of the drive, from 0").key();
  private static final Column SENSOR = integer("sensor", "Number of the sensor, from 0").key();

  public static final Schema MESH =
      Schema.of(
          "mesh",
          integer("triangle", "Number of the triangle").key(),
          integer("v0", "Number of its first vertex, counter-clockwise"),
          integer("v1", "Number of its second vertex"),
          integer("v2", "Number of its third vertex"),
          real("x0", "First vertex, x"),
          real("y0", "First vertex, y"),
          real("x1", "Second vertex, x"),
          real("y1", "Second vertex, y"),
          real("x2", "Third vertex, x"),
          real("y2", "Third vertex, y"));

  public static final Schema POTENTIAL =
      Schema.of(
          "potential",
          text("real", "Formula of the real part of q"),
          text("imag", "Formula of the imaginary part of q"));

  /** A potential in the variant {@link Variant#CELLS}. Its metadata gives the cells' size. */
  static final Schema CELLS =
      Schema.of(
          POTENTIAL.name(),
          X,
          Y,
          real("re", "Potential in the cell, real part"),
          real("im", "Potential in the cell, imaginary part"));

  public static final Schema EQUATION =
      Schema.of(
          "equation",
          text("conductivity", "Formula of σ"),
          text("absorption_real", "Formula of the real part of a"),
          text("absorption_imag", "Formula of the imaginary part of a"),
          real("wavenumber", "Wavenumber k"),
          text("refraction", "Formula of n"),
          text("boundary", "dirichlet, neumann, robin or absorbing"),
          text("impedance_real", "Formula of the real part of β for robin, and otherwise 0"),
          text("impedance_imag", "Formula of the imaginary part of that β"),
          text("nonlinearity", "power, kerr or second-harmonic"));

  public static final Schema PROBES = Schema.of("probes", PROBE, XI_X, XI_Y);

  public static final Schema FORWARD =
      Schema.of(
          "forward",
          PROBE,
          XI_X,
          XI_Y,
          EPS,
          integer("branch", "Which of the probe's boundary functions was applied").key(),
          real("flux_re", "Flux ∫ v₀ ∂u/∂ν ds, real part"),
          real("flux_im", "Flux, imaginary part"),
          real("weight_re", "Weight c of the branch in I(ε) = Σ c·flux, real part"),
          real("weight_im", "Weight of the branch, imaginary part"));

  public static final Schema MEASUREMENTS =
      Schema.of(
          "measurements",
          PROBE,
          XI_X,
          XI_Y,
          EPS,
          real("re", "Measurement I(ε), real part"),
          real("im", "Measurement I(ε), imaginary part"),
          SIGMA,
          real("centre_x", "The point from which all probes measure x, its x").optional(),
          real("centre_y", "That point's y").optional(),
          real("centre_z", "That point's z, in a solid").optional());

  public static final Schema DERIVATIVES =
      Schema.of(
          "derivatives",
          PROBE,
          XI_X,
          XI_Y,
          real("re", "Derivative of order p of I at ε = 0, real part"),
          real("im", "Derivative of order p of I at ε = 0, imaginary part"),
          SIGMA,
          BIAS);

  /** The side table {@code fit} of a derivatives stage: the fitted curves of a few probes. */
  public static final Schema FIT =
      Schema.of(
          "fit",
          PROBE,
          EPS,
          real("re", "Fitted I(ε), real part"),
          real("im", "Fitted I(ε), imaginary part"));

  public static final Schema FOURIER =
      Schema.of(
          "fourier",
          PROBE,
          XI_X,
          XI_Y,
          real("re", "Fourier transform of q at ξ, real part"),
          real("im", "Fourier transform of q at ξ, imaginary part"),
          SIGMA,
          BIAS);

  /** A row is one term of a drive or a sensor: a weight times a patch or a formula. */
  public static final Schema SURVEY =
      Schema.of(
          "survey",
          text("role", "drive or sensor").key(),
          integer("number", "Number of the drive or sensor, from 0; its rows are summed").key(),
          integer("patch", "Number of the patch, or -1 for a formula").key(),
          real("weight_re", "Weight of the term, real part"),
          real("weight_im", "Weight of the term, imaginary part"),
          real("x", "Centre of the patch, x"),
          real("y", "Centre of the patch, y"),
          real("width", "Diameter of the patch"),
          text("real", "Formula of the real part; empty for a patch"),
          text("imag", "Formula of the imaginary part; empty for a patch"));

  /** A mesh whose vertices are the nodes of the finite elements, with the solution at each. */
  public static final Schema FIELD =
      new Schema("field", MESH.columns())
          .with(
              real("re0", "First vertex, real part of u"),
              real("im0", "First vertex, imaginary part of u"),
              real("re1", "Second vertex, real part of u"),
              real("im1", "Second vertex, imaginary part of u"),
              real("re2", "Third vertex, real part of u"),
              real("im2", "Third vertex, imaginary part of u"));

  public static final Schema SIMULATION =
      Schema.of(
          "simulation",
          DRIVE,
          SENSOR,
          EPS,
          real("re", "Reading ∫ g ∂u/∂ν ds, real part"),
          real("im", "Reading, imaginary part; 0 throughout where the readings are real"));

  public static final Schema READINGS = new Schema("readings", SIMULATION.columns()).with(SIGMA);

  public static final Schema RESPONSES =
      Schema.of(
          "responses",
          DRIVE,
          SENSOR,
          real("re", "Coefficient of εᵖ in the reading, real part"),
          real("im", "Coefficient of εᵖ, imaginary part; 0 where the readings are real"),
          SIGMA,
          BIAS);

  /** The side table {@code fit} of {@code response-fit}: the fitted curves of a few pairs. */
  public static final Schema RESPONSE_FIT =
      Schema.of(
          "response-fit",
          DRIVE,
          SENSOR,
          EPS,
          real("re", "Fitted reading less its linear term, real part"),
          real("im", "Fitted reading less its linear term, imaginary part"));

  /**
   * The side table {@code rejected} of a fit or an inversion. It has the column probe, or else
   * drive and sensor, and eps where single values of ε were left out.
   */
  public static final Schema REJECTED =
      Schema.of(
          "rejected",
          PROBE.optional(),
          DRIVE.optional(),
          SENSOR.optional(),
          EPS.optional(),
          text("reason", "Why it was left out"),
          real(
              "deviation",
              "Its distance from what the other data predict, in standard deviations"));

  /** The side table {@code channels} of a survey's inversion: what the calibration found. */
  public static final Schema CHANNELS =
      Schema.of(
          "channels",
          SENSOR,
          real("gain", "Its readings over the model's; 0 if it is dead, negative if reversed"),
          real("phase", "Phase of that gain in degrees, for complex readings"),
          real("drive_gain", "What its patch applies over what the drives say; 1 for a formula"),
          real("drive_phase", "Phase of that gain in degrees"),
          real("shift", "Length by which its patch lies further counter-clockwise, on a plane"),
          real("offset", "Constant in its readings, real part"),
          text("status", "ok, or what is dead, reversed, contradicted or unread"));

  public static final Schema GRID = Schema.of("grid", X, Y);

  public static final Schema INVERSION =
      Schema.of(
          "inversion",
          X,
          Y,
          real("re", "Recovered potential, real part"),
          real("im", "Recovered potential, imaginary part"));

  /** An inversion with {@code uncertainty: true}. */
  public static final Schema UNCERTAIN_INVERSION =
      INVERSION.with(
          real("noise", "Standard deviation of re over repeats of the measurement"),
          real("resolution", "Diameter to which a point here is blurred"),
          real("low", "Lower end of a 90 % band for the real part of q"),
          real("high", "Upper end of that band"));

  /** The side table {@code curve} of an inversion with {@code lambda: auto}. */
  public static final Schema CURVE =
      Schema.of(
          "curve",
          real("lambda", "Regularization parameter λ that was tried").key(),
          real("misfit", "Squared weighted residual at this λ"),
          real("penalty", "Penalty at this λ"),
          real("score", "Above zero where λ is too large, below where too small"));

  /** The side table {@code steps} of {@code gauss-newton}. */
  public static final Schema STEPS =
      Schema.of(
          "steps",
          integer("step", "Number of the step, from 1").key(),
          integer("cells", "Cells of its image; the first steps run on a coarser grid"),
          integer("degree", "Degree of the model's finite elements"),
          real("lambda", "Regularization parameter λ, on those cells"),
          real("length", "Share of the full step that was taken"),
          real("eps_min", "Least ε that was fitted"),
          real("eps_max", "Greatest ε that was fitted"),
          real("misfit", "χ² of all samples after the step"),
          integer("rank", "Number of components of the data that depend on q"),
          real("reduced_misfit", "χ² of those components over their number; noise gives 1 or less"),
          real("penalty", "Penalty after the step"),
          real("objective", "misfit + lambda · penalty"),
          real("change", "Change of the image, relative to its norm"),
          real("nonlinearity", "Distance of the misfit from the step's linear prediction"));

  /** The side table {@code sensitivity} of a survey's inversion or singular values. */
  public static final Schema SENSITIVITY =
      Schema.of(
          "sensitivity",
          X,
          Y,
          real(
              "value", "Norm of the change in the weighted responses per unit of ∫ q placed here"));

  public static final Schema SPECTRUM =
      Schema.of(
          "spectrum",
          integer("index", "Rank of the singular value, from 1").key(),
          real("value", "Singular value of the Fourier matrix E"));

  public static final Schema METRICS =
      Schema.of("metrics", text("name", "Name of the metric").key(), real("value", "Its value"));

  public static final Schema REGIONS =
      Schema.of(
          "regions",
          text("region", "Name of the region").key(),
          real("low", "Lower bound on ∫ w q dx, for the real part of q"),
          real("high", "Upper bound on it"),
          integer("detected", "1 if the bounds show that the region holds something, and else 0"),
          text("formula", "Formula of w"));

  /** The schemas that a stage can give. */
  public static final List<Schema> ALL =
      List.of(
          MESH,
          POTENTIAL,
          EQUATION,
          PROBES,
          FORWARD,
          MEASUREMENTS,
          DERIVATIVES,
          FOURIER,
          GRID,
          INVERSION,
          SPECTRUM,
          METRICS,
          FIELD,
          SURVEY,
          SIMULATION,
          READINGS,
          RESPONSES,
          REGIONS);

  private Datasets() {}

  /** The schema of this name, if there is one. */
  public static Optional<Schema> named(String name) {
    return ALL.stream().filter(schema -> schema.name().equals(name)).findFirst();
  }
}
