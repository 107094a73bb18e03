package calder.stages.region;

import calder.engine.stage.Context;
import calder.engine.stage.Output;
import calder.engine.stage.Param;
import calder.engine.stage.ParameterException;
import calder.engine.stage.Spliced;
import calder.numerics.InvalidProblemException;
import calder.numerics.region.RegionBounds;
import calder.numerics.region.ValueLimits;
import calder.schemas.Datasets;
import calder.schemas.Decimal;
import calder.schemas.InputException;
import calder.schemas.Table;
import calder.schemas.Variant;
import calder.stages.BuiltInStage;
import calder.stages.Declaration;
import calder.stages.grid.Grids;
import calder.stages.potential.Potentials;
import calder.stages.quality.CheckedData;
import calder.stages.quality.QualityOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The stage {@code region-bounds}. */
public final class RegionBoundsStage extends BuiltInStage<RegionBoundsStage.Parameters> {
  /**
   * Metadata of the table: the probability with which its rows hold together. It is 0 for data that
   * contradict the model.
   */
  public static final String CONFIDENCE = "confidence";

  /** Metadata of the table: the value of q that stands for nothing. */
  public static final String BACKGROUND = "background";

  private static final int MOST_REGIONS = 1000;

  /** The parameters. */
  public record Parameters(
      @Param("For each region its name and a formula w, such as {all: \"1\", left: \"x < 0\"}")
          Map<String, String> regions,
      @Param(value = "Least value of the real part of q", min = -1e60, max = 1e60) double min,
      @Param(
              value = "Greatest value of the real part of q; a survey requires it",
              min = -1e60,
              max = 1e60)
          @Nullable Double max,
      @Param(value = "Greatest size of the imaginary part of q", or = "0", min = 0, max = 1e60)
          double maxImaginary,
      @Param(
              value = "The least probability with which all bounds hold together",
              or = "0.9",
              min = 0.5,
              max = 0.999999)
          double confidence,
      @Spliced QualityOptions quality) {
    public Parameters {
      if (regions.isEmpty() || regions.size() > MOST_REGIONS) {
        throw new ParameterException(
            "regions", "must name from 1 to %s regions.".formatted(MOST_REGIONS));
      }
      regions.forEach((name, formula) -> Potentials.formula("regions." + name, formula));
      if (max != null && !(min < max)) {
        throw new ParameterException("max", "must be above min");
      }
    }

    ValueLimits limits() {
      return new ValueLimits(
          min, Objects.requireNonNullElse(max, Double.POSITIVE_INFINITY), maxImaginary);
    }
  }

  public RegionBoundsStage() {
    super(
        Declaration.of(
                "region-bounds",
                3,
                Parameters.class,
                Datasets.REGIONS,
                "Gives the least and the greatest ∫ w q dx that Fourier data or a survey's responses allow, for any q between min and max. It has no prior and no λ.")
            .reads(Datasets.FOURIER, Datasets.GRID)
            .reads(Datasets.RESPONSES, Datasets.SURVEY, Datasets.MESH, Datasets.GRID)
            .readsEquation()
            .accepts(Variant.SOLID)
            .alwaysHeavy());
  }

  @Override
  public Output compute(Parameters parameters, Context context) {
    if (parameters.max == null && context.inputNames().contains("responses")) {
      throw new ParameterException(
          "max",
          "is required for a survey, since any amount of q could hide where it is blind. Give the greatest value that q can have.");
    }
    if (context.inputNames().contains("fourier")
        && context.input("grid").metadata().containsKey(Grids.CROPPED)) {
      throw new InputException(
          "the box of the input \"grid\" leaves out a part of the domain, and no bound would hold if q is not 0 there. Give this stage a grid with no box.");
    }
    ValueLimits limits = parameters.limits();
    CheckedData checked = CheckedData.ofInput(context, parameters.quality, limits.imaginary() > 0);
    checked.unexplained().ifPresent(checked::refuse);
    RegionBounds bounds = StatedModel.bounds(context, checked, limits, parameters.confidence);
    if (bounds.excess() > 1) {
      checked.refuse(StatedModel.contradiction(bounds));
    }
    boolean sound = !checked.isContradicted();
    List<Table> rows = new ArrayList<>();
    parameters.regions.forEach(
        (name, formula) -> rows.add(context.step(name, () -> row(name, formula, bounds, sound))));
    Table table =
        Table.builder(Datasets.REGIONS)
            .column("region", parameters.regions.keySet().toArray(String[]::new))
            .column("low", rows.stream().mapToDouble(row -> row.doubles("low")[0]).toArray())
            .column("high", rows.stream().mapToDouble(row -> row.doubles("high")[0]).toArray())
            .column("detected", rows.stream().mapToLong(row -> row.longs("detected")[0]).toArray())
            .column("formula", parameters.regions.values().toArray(String[]::new))
            .metadata(CONFIDENCE, Decimal.format(sound ? parameters.confidence : 0))
            .metadata(BACKGROUND, Decimal.format(limits.background()))
            .build();
    Output output = Output.of(table);
    List<String> absent = new ArrayList<>();
    for (Table row : rows) {
      if (row.doubles("low")[0] == 0 && row.doubles("high")[0] == 0) {
        absent.add('"' + row.texts("region")[0] + '"');
      }
      for (String end : List.of("low", "high")) {
        output.summary(row.texts("region")[0] + "_" + end, row.doubles(end)[0]);
      }
    }
    output.summary("components", bounds.components());
    if (!absent.isEmpty()) {
      output.warn(
          "the formula is 0 on the whole domain for %s, so those bounds say nothing about q. A region is given in the coordinates of the mesh."
              .formatted(String.join(", ", absent)));
    }
    if (!checked.table().has("sigma")) {
      output.warn(
          "the data have no column sigma, so the bounds take them to be equally noisy, and allow for any fit's bias of up to 10 %. Give them a sigma for narrower bounds.");
    }
    return checked.report(output);
  }

  private static Table row(String name, String formula, RegionBounds bounds, boolean sound) {
    RegionBounds.Range range;
    try {
      range = bounds.of(Potentials.formula("regions." + name, formula));
    } catch (InvalidProblemException e) {
      throw new ParameterException("regions." + name, String.valueOf(e.getMessage()));
    }
    return Table.builder(Datasets.REGIONS)
        .column("region", new String[] {name})
        .column("low", new double[] {range.low()})
        .column("high", new double[] {range.high()})
        .column("detected", new long[] {sound && range.detected() ? 1 : 0})
        .column("formula", new String[] {formula})
        .build();
  }
}
