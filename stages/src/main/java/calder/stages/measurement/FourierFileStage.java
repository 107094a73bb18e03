package calder.stages.measurement;

import calder.engine.stage.Context;
import calder.engine.stage.Input;
import calder.engine.stage.InputFile;
import calder.engine.stage.Output;
import calder.engine.stage.Param;
import calder.schemas.Datasets;
import calder.schemas.Schema;
import calder.schemas.Table;
import calder.schemas.TableImport;
import calder.stages.NumericStage;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;

/** The stage {@code fourier-file}. */
public final class FourierFileStage implements NumericStage<FourierFileStage.Parameters> {
  /** The parameters. */
  public record Parameters(
      @Param("CSV or Parquet file with xi_x, xi_y, re, im, and optionally probe and sigma")
          InputFile path) {}

  @Override
  public String type() {
    return "fourier-file";
  }

  @Override
  public int version() {
    return 1;
  }

  @Override
  public String description() {
    return "Reads values of the Fourier transform ∫ q exp(−iξ·x) dx from a file, one in each row.";
  }

  @Override
  public Class<Parameters> parameters() {
    return Parameters.class;
  }

  @Override
  public List<Input> inputs() {
    return List.of();
  }

  @Override
  public Schema output() {
    return Datasets.FOURIER;
  }

  @Override
  public Output compute(Parameters parameters, Context context) {
    TableImport source = ProbeFile.read(parameters.path, Datasets.FOURIER);
    Table read = source.table();
    Table.Builder fourier =
        Table.builder(Datasets.FOURIER)
            .column(
                "probe",
                read.has("probe")
                    ? read.longs("probe")
                    : LongStream.range(0, read.rows()).toArray())
            .copy(read, "xi_x", "xi_y", "re", "im");
    if (read.has("sigma")) {
      fourier.copy(read, "sigma");
    }
    return ProbeFile.output(fourier.build(), source);
  }

  @Override
  public Optional<String> locate(Parameters parameters, int row) {
    return Optional.of(ProbeFile.read(parameters.path, Datasets.FOURIER).place(row));
  }
}
