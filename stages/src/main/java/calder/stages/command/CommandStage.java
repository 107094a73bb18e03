package calder.stages.command;

import calder.engine.stage.Context;
import calder.engine.stage.Folder;
import calder.engine.stage.FoundFile;
import calder.engine.stage.InputFile;
import calder.engine.stage.Output;
import calder.engine.stage.Param;
import calder.engine.stage.ParameterException;
import calder.schemas.Schema;
import calder.schemas.Variant;
import calder.stages.BuiltInStage;
import calder.stages.Declaration;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Runs a user's program on tables. */
public final class CommandStage extends BuiltInStage<CommandStage.Parameters> {
  enum Format {
    CSV,
    PARQUET
  }

  record Parameters(
      @Param(
              "The program and its arguments; no shell reads them. {NAME} becomes the file of the"
                  + " input NAME, and {output} the file to write, in any format of table. Standard"
                  + " output is taken if no file is written")
          List<String> run,
      @Param(
              value =
                  "Files that the program reads and its arguments do not name. Their contents enter the key",
              or = "[]")
          List<InputFile> files,
      @Param("What the program writes: the name of a dataset, or a list of columns")
          OutputSchema schema,
      @Param(value = "The format of the input files", or = "csv") Format format,
      @Param(value = "Where the program runs; by default beside the pipeline file", or = ".")
          Folder directory,
      @Param(
              value = "That of the output, if the program makes a plane of a solid or the reverse",
              min = 2,
              max = 3,
              added = true)
          @Nullable Integer dimension,
      @Param(
              value = "Leave out and count the rows of the output with an empty cell or NaN",
              or = "false",
              added = true)
          boolean skipGaps,
      @Param(
              value =
                  "Files in its arguments that the program writes, such as a log. They stay out of the key",
              or = "[]",
              added = true)
          List<String> writes) {
    Parameters {
      if (run.isEmpty() || run.get(0).isBlank()) {
        throw new ParameterException("run", "must start with a program.");
      }
      try {
        Schema unused = schema.schema();
      } catch (IllegalArgumentException e) {
        throw new ParameterException("schema", e.getMessage() + ".");
      }
    }
  }

  public CommandStage() {
    super(
        Declaration.of(
                "command",
                4,
                Parameters.class,
                Schema.ANY,
                "Runs a program on the tables named under inputs, and checks the table that it writes.")
            .accepts(Variant.values()));
  }

  @Override
  public boolean takesAnyInputs() {
    return true;
  }

  @Override
  public Schema output(Parameters parameters) {
    return parameters.schema().schema();
  }

  @Override
  public List<FoundFile> findFiles(Parameters parameters, Function<Path, InputFile> hasher) {
    return ProgramFiles.of(parameters, hasher);
  }

  @Override
  public Output compute(Parameters parameters, Context context) {
    return new Invocation(parameters, context).run();
  }
}
