package calder.stages.measurement;

import calder.engine.stage.Context;
import calder.engine.stage.InputFile;
import calder.engine.stage.Output;
import calder.engine.stage.Param;
import calder.schemas.Column;
import calder.schemas.Datasets;
import calder.schemas.Table;
import calder.schemas.reading.ImportedTable;
import calder.schemas.reading.TableReader.HiddenRows;
import calder.stages.BuiltInStage;
import calder.stages.Declaration;
import java.util.Optional;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** The stage {@code fourier-file}. */
public final class FourierFileStage extends BuiltInStage<FourierFileStage.Parameters> {
  /** The parameters. */
  public record Parameters(
      @Param("Table with xi_x, xi_y, re, im, and optionally xi_z, probe, sigma and bias")
          InputFile path,
      @Param(value = MeasuredFile.SKIP_GAPS, or = "false", added = true) boolean skipGaps,
      @Param(value = MeasuredFile.SHEET, added = true) @Nullable String sheet,
      @Param(value = MeasuredFile.HIDDEN_ROWS, added = true) @Nullable HiddenRows hiddenRows) {
    private MeasuredFile file() {
      return new MeasuredFile(path, skipGaps, sheet, hiddenRows);
    }

    private ImportedTable read() {
      return file().read(Datasets.FOURIER, "probe");
    }
  }

  public FourierFileStage() {
    super(
        Declaration.of(
            "fourier-file",
            3,
            Parameters.class,
            Datasets.FOURIER,
            "Reads values of the Fourier transform ∫ q exp(−iξ·x) dx from a file, one in each row."));
  }

  @Override
  public Output compute(Parameters parameters, Context context) {
    ImportedTable source = parameters.read();
    Table read = source.table();
    Table.Builder fourier =
        MeasuredFile.builder(Datasets.FOURIER, read)
            .copy(read, read.schema().columns().stream().map(Column::name).toArray(String[]::new));
    if (!read.has("probe")) {
      fourier.column("probe", LongStream.range(0, read.rows()).toArray());
    }
    return parameters.file().output(fourier.build(), source);
  }

  @Override
  public Optional<String> locate(Parameters parameters, int row) {
    return Optional.of(parameters.read().place(row));
  }
}
