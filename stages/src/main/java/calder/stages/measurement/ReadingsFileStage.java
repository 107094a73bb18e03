package calder.stages.measurement;

import calder.engine.stage.Context;
import calder.engine.stage.InputFile;
import calder.engine.stage.Output;
import calder.engine.stage.Param;
import calder.engine.stage.ParameterException;
import calder.schemas.Datasets;
import calder.schemas.InputException;
import calder.schemas.Schema;
import calder.schemas.Table;
import calder.schemas.Variant;
import calder.schemas.reading.ImportedTable;
import calder.schemas.reading.TableReader.HiddenRows;
import calder.stages.BuiltInStage;
import calder.stages.Declaration;
import calder.stages.probe.Probes;
import calder.stages.survey.Surveys;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The stage {@code readings-file}. */
public final class ReadingsFileStage extends BuiltInStage<ReadingsFileStage.Parameters> {
  /** The parameters. */
  public record Parameters(
      @Param("Table with drive, sensor, eps, re, and optionally im and sigma") InputFile path,
      @Param(value = MeasuredFile.SKIP_GAPS, or = "false") boolean skipGaps,
      @Param(MeasuredFile.SHEET) @Nullable String sheet,
      @Param(value = MeasuredFile.HIDDEN_ROWS, added = true) @Nullable HiddenRows hiddenRows,
      @Param(
              value =
                  "Whether drives and sensors count from 0 or from 1. Needed only if the numbers fit both",
              min = 0,
              max = 1,
              added = true)
          @Nullable Integer numberedFrom,
      @Param(
              value = "The readings are this many times those of the equation",
              or = "1",
              min = -1e30,
              max = 1e30,
              added = true)
          double gain,
      @Param(value = Baseline.DESCRIPTION, added = true) @Nullable InputFile baseline) {
    public Parameters {
      if (Math.abs(gain) < 1e-30) {
        throw new ParameterException("gain", "must be at least 1e-30 in size.");
      }
    }

    /** The baseline, once it has passed a check, matched to the later file as that is written. */
    private Optional<Baseline> earlier(ImportedTable later, Consumer<ImportedTable> check) {
      return Optional.ofNullable(baseline)
          .map(
              other -> {
                MeasuredFile file = new MeasuredFile(other, skipGaps, sheet, hiddenRows);
                ImportedTable earlier = file.read(Datasets.READINGS, "im");
                check.accept(earlier);
                return new Baseline(new SortedFile(later), new SortedFile(earlier), file);
              });
    }

    private MeasuredFile file() {
      return new MeasuredFile(path, skipGaps, sheet, hiddenRows);
    }

    private ImportedTable read() {
      return file().read(Datasets.READINGS, "im");
    }
  }

  public ReadingsFileStage() {
    super(
        Declaration.of(
                "readings-file",
                2,
                Parameters.class,
                Datasets.READINGS,
                "Reads an instrument's readings from a file, in any order. Pairs of drive and sensor may"
                    + " be missing.")
            .reads(Datasets.SURVEY)
            .accepts(Variant.SOLID));
  }

  @Override
  public Schema output(Parameters parameters) {
    return parameters.baseline == null ? output() : output().with(Baseline.RE, Baseline.IM);
  }

  @Override
  public Output compute(Parameters parameters, Context context) {
    Table survey = context.input("survey");
    int power = Probes.power(survey);
    int[] counts = {Surveys.drives(survey), Surveys.sensors(survey)};
    ImportedTable read = parameters.read();
    SortedFile file =
        new SortedFile(
            Numbering.fromZero(read, parameters.numberedFrom, counts, parameters.path.name()));
    Optional<String> written = file.otherPower(power);
    if (written.isPresent()) {
      throw new InputException(
          "%s was written for power %s, but the survey's is %s. Set power: %s there."
              .formatted(parameters.path.name(), written.get(), power, written.get()));
    }

    Table.Builder builder = file.builder(Datasets.READINGS, power);
    if (!file.source.table().has("im")) {
      builder.column("im", new double[file.source.table().rows()]);
    }
    Table table = builder.build();
    file.requireNoiseThroughout(table, "pair");
    long pairs = (long) Surveys.drives(survey) * Surveys.sensors(survey);
    Optional<Baseline> baseline =
        parameters.earlier(read, earlier -> Numbering.requireAlike(read, earlier, counts));
    Table change =
        baseline
            .map(earlier -> earlier.subtractedFrom(table, Baseline.RE, Baseline.IM))
            .orElse(table);
    Output output = parameters.file().output(over(change, parameters.gain), file.source);
    baseline.ifPresent(earlier -> earlier.report(output));
    return output
        .summary("pairs", file.sweeps.count())
        .summary("missing_pairs", pairs - file.sweeps.count());
  }

  /** In the equation's unit. */
  private static Table over(Table readings, double gain) {
    if (gain == 1) {
      return readings;
    }
    Table.Builder scaled =
        Table.builder(readings.schema())
            .metadata(readings.metadata())
            .copy(readings, "drive", "sensor", "eps");
    for (String column : List.of("re", "im", "sigma", Baseline.RE.name(), Baseline.IM.name())) {
      if (readings.has(column)) {
        double divisor = column.equals("sigma") ? Math.abs(gain) : gain;
        scaled.column(
            column,
            Arrays.stream(readings.doubles(column)).map(value -> value / divisor + 0.0).toArray());
      }
    }
    return scaled.build();
  }

  /** The numbering does not change the order of the rows. */
  @Override
  public Optional<String> locate(Parameters parameters, int row) {
    ImportedTable read = parameters.read();
    Optional<Baseline> baseline = parameters.earlier(read, checkedBefore -> {});
    return Optional.of(
        new SortedFile(read).place(baseline.map(earlier -> earlier.laterRow(row)).orElse(row)));
  }
}
