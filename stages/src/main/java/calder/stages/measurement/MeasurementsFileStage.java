package calder.stages.measurement;

import calder.engine.stage.Context;
import calder.engine.stage.InputFile;
import calder.engine.stage.Output;
import calder.engine.stage.Param;
import calder.engine.stage.ParameterException;
import calder.engine.stage.RowException;
import calder.numerics.probe.Probing;
import calder.schemas.Datasets;
import calder.schemas.InputException;
import calder.schemas.Table;
import calder.schemas.reading.TableReader.HiddenRows;
import calder.stages.BuiltInStage;
import calder.stages.Declaration;
import calder.stages.equation.Equations;
import calder.stages.probe.Centre;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The stage {@code measurements-file}. */
public final class MeasurementsFileStage extends BuiltInStage<MeasurementsFileStage.Parameters> {
  /** The parameters. */
  public record Parameters(
      @Param("Table with xi_x, xi_y, eps, re, im, and optionally xi_z, probe, sigma and the centre")
          InputFile path,
      @Param(value = "The power p in −Δu + q uᵖ = 0", or = "2", min = 2, max = Probing.MAX_POWER)
          int power,
      @Param(
              value =
                  "The point from which the probes measured x, if that is not the origin and the file does not say",
              min = -1e30,
              max = 1e30,
              added = true)
          @Nullable List<Double> centre,
      @Param(value = MeasuredFile.SKIP_GAPS, or = "false", added = true) boolean skipGaps,
      @Param(value = MeasuredFile.SHEET, added = true) @Nullable String sheet,
      @Param(value = MeasuredFile.HIDDEN_ROWS, added = true) @Nullable HiddenRows hiddenRows,
      @Param(value = Baseline.DESCRIPTION, added = true) @Nullable InputFile baseline) {
    private Optional<Baseline> earlier(SortedFile later) {
      return Optional.ofNullable(baseline)
          .map(
              other -> {
                MeasuredFile file = new MeasuredFile(other, skipGaps, sheet, hiddenRows);
                return new Baseline(
                    later, new SortedFile(file.read(Datasets.MEASUREMENTS, "probe")), file);
              });
    }

    private MeasuredFile file() {
      return new MeasuredFile(path, skipGaps, sheet, hiddenRows);
    }

    private SortedFile read() {
      return new SortedFile(file().read(Datasets.MEASUREMENTS, "probe"));
    }
  }

  public MeasurementsFileStage() {
    super(
        Declaration.of(
                "measurements-file",
                3,
                Parameters.class,
                Datasets.MEASUREMENTS,
                "Reads measurements I(ε) from a file, in any order. Without a column probe, those at one"
                    + " frequency form one probe.")
            .readsEquation());
  }

  @Override
  public Output compute(Parameters parameters, Context context) {
    SortedFile file = parameters.read();
    int power = Equations.power(context, parameters.power);
    Optional<String> written = file.otherPower(power);
    if (written.isPresent()) {
      throw new ParameterException(
          "power",
          "%s was written for power %s, but power is %s. Set power: %s."
              .formatted(parameters.path.name(), written.get(), power, written.get()));
    }
    Table.Builder builder = file.builder(Datasets.MEASUREMENTS, power);
    if (!file.source.table().has("probe")) {
      builder.column("probe", file.sweeps.indices());
    }
    recordCentre(parameters, file, builder);
    Table table = builder.build();
    ProbeRows probes = file.checked(() -> new ProbeRows(table, parameters.path.name()));
    file.requireNoiseThroughout(table, "probe");
    Optional<Baseline> baseline = parameters.earlier(file);
    Output output =
        parameters
            .file()
            .output(
                baseline.map(earlier -> earlier.subtractedFrom(table)).orElse(table), file.source);
    baseline.ifPresent(earlier -> earlier.report(output));
    return output.summary("probes", probes.count());
  }

  /** That of the parameter or of the file, which must agree. */
  private static void recordCentre(Parameters parameters, SortedFile file, Table.Builder builder) {
    Table read = file.source.table();
    int dimension = read.has("xi_z") ? 3 : 2;
    Centre given = Centre.of(parameters.centre, dimension);
    Centre written;
    try {
      written = Centre.recordedIn(read, parameters.path.name());
    } catch (RowException e) {
      throw new InputException(file.source.place(e.row()) + ": " + e.getMessage());
    }
    if (given != null && written != null && !given.equals(written)) {
      throw new ParameterException(
          "centre",
          "%s was written for the centre %s. Leave centre out."
              .formatted(parameters.path.name(), written.yaml(dimension)));
    }
    Centre centre = given != null ? given : written;
    if (centre != null) {
      centre.record(builder, read.rows(), dimension);
    }
  }

  @Override
  public Optional<String> locate(Parameters parameters, int row) {
    SortedFile file = parameters.read();
    return Optional.of(
        file.place(parameters.earlier(file).map(earlier -> earlier.laterRow(row)).orElse(row)));
  }
}
