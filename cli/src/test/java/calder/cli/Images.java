package calder.cli;

import calder.cache.Json;
import calder.cli.Calder.Reply;
import calder.schemas.Parquet;
import calder.schemas.Table;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Runs with settings, and reads what they made. */
public final class Images {
  private Images() {}

  /** The arguments of {@code run --json}. */
  public static String[] run(String file, String... sets) {
    return Stream.concat(
            Stream.of("run", file, "--json"),
            Stream.of(sets).flatMap(set -> Stream.of("--set", set)))
        .toArray(String[]::new);
  }

  public static double figure(Reply run, String stage, String name) {
    return run.stage(stage).get("summary").asObject().get(name).asDouble();
  }

  public static Table table(Json.Obj stage) {
    String path = stage.get("path").asText();
    try {
      return Parquet.read(Files.readAllBytes(Path.of(path)), path);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The relative L² error that a metrics stage found. */
  public static double error(Reply run, String metrics) {
    Table table = table(run.stage(metrics));
    return table.doubles("value")[List.of(table.texts("name")).indexOf("relative_l2_error")];
  }
}
