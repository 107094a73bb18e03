package calder.stages.inversion;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import calder.cache.Json;
import calder.engine.stage.Context;
import calder.engine.stage.Output;
import calder.engine.stage.ParameterException;
import calder.engine.stage.StageException;
import calder.numerics.dense.Vectors;
import calder.numerics.inversion.FourierData;
import calder.numerics.inversion.PixelGrid;
import calder.numerics.inversion.PixelGrid.Axis;
import calder.numerics.mesh.DiskMesh;
import calder.numerics.probe.Frequency;
import calder.schemas.Datasets;
import calder.schemas.Table;
import calder.stages.Inputs;
import calder.stages.grid.Grids;
import calder.stages.grid.PixelGridStage.Square;
import calder.stages.grid.PixelGridStageTest;
import calder.stages.inversion.TikhonovStage.Norm;
import calder.stages.inversion.Weighting.Weights;
import calder.stages.quality.QualityOptions;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InversionStagesTest {
  private static final Table GRID =
      PixelGridStageTest.grid(DiskMesh.of(8, 1), new Square(16), null);

  /** The transform of exp(−|x|²/0.08) with noise, and a column sigma unless that is negative. */
  private static Table fourier(long seed, double sigma) {
    Random random = new Random(0);
    double[] x = random.doubles(200, -5, 5).toArray();
    double[] y = random.doubles(200, -5, 5).toArray();
    Random noise = new Random(seed);
    double[] re = new double[x.length];
    double[] im = new double[x.length];
    for (int k = 0; k < x.length; k++) {
      re[k] =
          0.08 * Math.PI * Math.exp(-0.02 * (x[k] * x[k] + y[k] * y[k]))
              + 1e-3 * noise.nextGaussian();
      im[k] = 1e-3 * noise.nextGaussian();
    }
    Table.Builder table =
        Table.builder(Datasets.FOURIER)
            .column("probe", IntStream.range(0, x.length).toArray())
            .column("xi_x", x)
            .column("xi_y", y)
            .column("re", re)
            .column("im", im);
    return (sigma < 0 ? table : table.column("sigma", Arrays.stream(x).map(k -> sigma).toArray()))
        .build();
  }

  private static final QualityOptions CHECKED = new QualityOptions(true, true, false);

  private static Inputs inputs(Table fourier) {
    return new Inputs(Map.of("grid", GRID, "fourier", fourier));
  }

  private static InversionOptions options(Lambda lambda, boolean complex) {
    return new InversionOptions(lambda, null, null, complex, 1e-6, 200, false, false, CHECKED);
  }

  private static Output tikhonov(Lambda lambda, Norm norm, Weights weights, Context context) {
    return new TikhonovStage()
        .compute(
            new TikhonovStage.Parameters(
                norm, options(lambda, false), new Weighting(weights, null)),
            context);
  }

  private static Output twoIterations(boolean keep) {
    return new TotalVariationStage()
        .compute(
            new TotalVariationStage.Parameters(
                false,
                new InversionOptions(
                    new Lambda.Fixed(1e-5), 0.0, null, false, 1e-6, 2, keep, false, CHECKED),
                new Weighting(Weights.NONE, null)),
            inputs(fourier(1, -1)));
  }

  @Test
  void anUnconvergedImageIsAnErrorUnlessAskedFor() {
    StageException failure = assertThrows(StageException.class, () -> twoIterations(false));
    assertTrue(String.valueOf(failure.getMessage()).contains("did not converge"));
    Output kept = twoIterations(true);
    assertEquals(Json.of(false), kept.summary().get("converged"));
    assertTrue(kept.warnings().get(0).contains("Raise max_iterations"));
  }

  @ParameterizedTest
  @CsvSource({
    "8, true, false, ''",
    "8, false, true, ''",
    "6, true, true, 210°",
    "1, true, false, 180°"
  })
  void warnsOfDirectionsThatNoFrequencySees(
      int angles, boolean halfPlane, boolean complex, String gap) {
    List<Frequency> xi = Frequency.polar(4, angles, 3, halfPlane);
    double[] ones = xi.stream().mapToDouble(k -> 1).toArray();
    Table fourier =
        Table.builder(Datasets.FOURIER)
            .column("probe", IntStream.range(0, xi.size()).toArray())
            .column("xi_x", xi.stream().mapToDouble(Frequency::x).toArray())
            .column("xi_y", xi.stream().mapToDouble(Frequency::y).toArray())
            .column("re", ones)
            .column("im", new double[ones.length])
            .build();
    TikhonovStage.Parameters parameters =
        new TikhonovStage.Parameters(
            Norm.H1, options(new Lambda.Fixed(1e-3), complex), new Weighting(Weights.NONE, null));
    List<String> warnings = new TikhonovStage().compute(parameters, inputs(fourier)).warnings();
    assertEquals(gap, String.join("", warnings).replaceAll(".* (\\d+°).*", "$1"));
  }

  @Test
  void anAutomaticLambdaKeepsItsCurve() {
    Output output = tikhonov(Lambda.Chosen.AUTO, Norm.H1, Weights.NOISE, inputs(fourier(1, 1e-3)));
    Table curve = output.sides().get("curve");
    assertTrue(
        Arrays.stream(curve.doubles("lambda"))
            .anyMatch(lambda -> Json.of(lambda).equals(output.summary().get("lambda"))));
    double[] score = curve.doubles("score");
    assertTrue(score[0] < 0 && score[score.length - 1] > 0);
  }

  @Test
  void noiseWeightsDivideBySigmaAndIgnoreRounding() {
    Table plain =
        tikhonov(new Lambda.Fixed(1e-6), Norm.H1, Weights.NONE, inputs(fourier(1, -1))).table();
    Table zero =
        tikhonov(new Lambda.Fixed(1e-6), Norm.H1, Weights.NOISE, inputs(fourier(1, 1e-17))).table();
    Table half =
        tikhonov(new Lambda.Fixed(4e-6), Norm.H1, Weights.NOISE, inputs(fourier(1, 0.5))).table();
    assertEquals(plain.digest(), zero.digest());
    assertEquals(plain.digest(), half.digest());
  }

  @ParameterizedTest
  @CsvSource({
    "6.283185307, 0, 0, multiplied by 2π",
    "1, 0, 5, 'middle of the grid, (5, 0)'",
    "-1, 5, 5, changes its sign"
  })
  void dataInAnotherConventionAreRefusedWithIt(
      double cycle, double place, double middle, String cause) {
    Table right = fourier(1, -1);
    FourierData moved =
        FourierData.of(
                right.doubles("xi_x"),
                right.doubles("xi_y"),
                right.doubles("re"),
                right.doubles("im"))
            .measuredFrom(new double[] {-place, 0});
    Table fourier =
        Table.builder(Datasets.FOURIER)
            .column("probe", right.longs("probe"))
            .column("xi_x", Vectors.scaled(1 / cycle, right.doubles("xi_x")))
            .column("xi_y", Vectors.scaled(1 / cycle, right.doubles("xi_y")))
            .column("re", moved.re())
            .column("im", moved.im())
            .build();
    PixelGrid cells =
        PixelGrid.of(new Axis(middle, 0.0625, 16), new Axis(0, 0.0625, 16), (x, y) -> true);
    Inputs inputs =
        new Inputs(Map.of("grid", Grids.table(Datasets.GRID, cells).build(), "fourier", fourier));
    StageException failure =
        assertThrows(
            StageException.class,
            () -> tikhonov(Lambda.Chosen.AUTO, Norm.H1, Weights.NONE, inputs));
    assertTrue(String.valueOf(failure.getMessage()).contains(cause), failure.getMessage());
  }

  @Test
  void aLambdaThatMissesTheDataIsNoOtherConvention() {
    Output output = tikhonov(new Lambda.Fixed(1e6), Norm.H1, Weights.NONE, inputs(fourier(1, -1)));
    assertEquals(List.of(), output.warnings());
  }

  @Test
  void aStatedBiasRaisesLambda() {
    Table plain = fourier(1, 1e-3);
    Table.Builder biased = Table.builder(Datasets.FOURIER).column("probe", plain.longs("probe"));
    for (String column : List.of("xi_x", "xi_y", "re", "im", "sigma")) {
      biased.column(column, plain.doubles(column));
    }
    biased.column("bias", Vectors.constant(plain.rows(), 3e-3));
    double[] lambda =
        Stream.of(plain, biased.build())
            .map(data -> tikhonov(Lambda.Chosen.AUTO, Norm.H1, Weights.NOISE, inputs(data)))
            .mapToDouble(output -> output.summary().get("lambda").asDouble())
            .toArray();
    // σ² grows from 1 to 1 + 3², and λ nearly in proportion.
    assertEquals(10, lambda[1] / lambda[0], 3);
  }

  @Test
  void noiseWeightsNeedASigma() {
    ParameterException failure =
        assertThrows(
            ParameterException.class,
            () -> tikhonov(Lambda.Chosen.AUTO, Norm.H1, Weights.NOISE, inputs(fourier(1, -1))));
    assertEquals("weights", failure.parameter());
  }

  @Test
  void keptPartsNeverChangeAnImage() {
    Map<String, Object> kept = new HashMap<>();
    for (Table fourier : List.of(fourier(1, 0.1), fourier(2, 0.1), fourier(2, 0.3))) {
      for (Weights weights : Weights.values()) {
        for (Norm norm : Norm.values()) {
          Lambda lambda = new Lambda.Fixed(1e-4);
          String fresh = tikhonov(lambda, norm, weights, inputs(fourier)).table().digest();
          Context keeping = new Keeping(inputs(fourier), kept);
          assertEquals(fresh, tikhonov(lambda, norm, weights, keeping).table().digest());
          int parts = kept.size();
          String other = tikhonov(new Lambda.Fixed(1), norm, weights, keeping).table().digest();
          assertNotEquals(fresh, other);
          assertEquals(parts, kept.size(), "another λ builds nothing");
        }
      }
    }
  }

  /** A context that keeps what is shared or stored. */
  private record Keeping(Inputs inputs, Map<String, Object> kept) implements Context {
    @Override
    public List<String> inputNames() {
      return inputs.inputNames();
    }

    @Override
    public Table input(String name) {
      return inputs.input(name);
    }

    @Override
    public String digest(String input) {
      return inputs.digest(input);
    }

    @Override
    public <T> T shared(Class<T> type, String key, Supplier<T> build) {
      Object value = kept.containsKey(type + key) ? kept.get(type + key) : build.get();
      kept.put(type + key, value);
      return type.cast(value);
    }

    @Override
    public Table stored(String key, Supplier<Table> build) {
      return shared(Table.class, key, build);
    }
  }
}
