package calder.stages.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import calder.cache.CacheException;
import calder.engine.parameter.Shapes;
import calder.engine.stage.Context;
import calder.engine.stage.FoundFile;
import calder.engine.stage.InputFile;
import calder.engine.stage.Output;
import calder.engine.stage.ParameterException;
import calder.engine.stage.StageException;
import calder.schemas.Csv;
import calder.schemas.Datasets;
import calder.schemas.InputException;
import calder.schemas.Parquet;
import calder.schemas.Suggestion;
import calder.schemas.Table;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Hands tables to a program as files, and takes back the table that it writes. */
record Invocation(CommandStage.Parameters parameters, Context context) {
  private static final String OUTPUT = "output";
  private static final Pattern PLACEHOLDER = Pattern.compile("\\{([^{}]+)}");

  Output run() {
    if (context.inputNames().contains(OUTPUT)) {
      throw new ParameterException("inputs", "no input can be named \"output\".");
    }
    parameters.run().forEach(this::requireNoSlip);
    InheritedMetadata metadata = new InheritedMetadata(context, parameters.schema());
    try (ChildProcess program = new ChildProcess()) {
      Map<String, Path> files = writeInputs(program.folder());
      Path result = program.folder().resolve(OUTPUT + "." + Shapes.word(parameters.format()));
      files.put(OUTPUT, result);
      parameters.files().forEach(InputFile::requireUnchanged);
      Path printed =
          program.run(arguments(files), environment(files), parameters.directory().path());
      parameters.files().forEach(InputFile::requireUnchanged);
      Output output = read(Files.exists(result) ? result : printed, metadata);
      noteChanges(output);
      return output;
    } catch (IOException e) {
      throw new StageException("its files cannot be exchanged: " + CacheException.describe(e));
    }
  }

  /** A script that changed may have run in either form. Any other file is the program's work. */
  private void noteChanges(Output output) {
    List<FoundFile> before = context.foundFiles();
    List<FoundFile> after = ProgramFiles.of(parameters, InputFile::of);
    String advice = " If the program writes that file, list it under writes.";
    for (FoundFile file : before) {
      if (!after.contains(file) && Scripts.isScript(file.file().path())) {
        throw new StageException(file.name() + " changed during the run. Run again." + advice);
      }
    }
    for (FoundFile file : after) {
      if (!before.contains(file)) {
        output.warn(
            file.name()
                + " changed while the program ran, so this result will be computed again."
                + advice);
      }
    }
  }

  /** Other words in braces stay, as in a script for awk, unless they look like a slip. */
  private void requireNoSlip(String argument) {
    List<String> known = new ArrayList<>(context.inputNames());
    known.add(OUTPUT);
    Matcher whole = PLACEHOLDER.matcher(argument);
    if (whole.matches() && whole.group(1).matches("[\\w-]+") && !known.contains(whole.group(1))) {
      String suggestion = Suggestion.of(whole.group(1), known);
      if (!suggestion.isEmpty() || Datasets.named(whole.group(1)).isPresent()) {
        throw new ParameterException(
            "run",
            argument
                + " names no input."
                + (suggestion.isEmpty() ? " Add it under inputs." : suggestion));
      }
    }
  }

  /** The files are numbered, since an input's name is the user's text. */
  private Map<String, Path> writeInputs(Path folder) throws IOException {
    Map<String, Path> files = new HashMap<>();
    for (String name : context.inputNames()) {
      Path file =
          folder.resolve("input-" + (files.size() + 1) + "." + Shapes.word(parameters.format()));
      try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
        switch (parameters.format()) {
          case CSV -> Csv.write(context.input(name), new OutputStreamWriter(out, UTF_8));
          case PARQUET -> Parquet.write(context.input(name), out, Map.of());
        }
      }
      files.put(name, file);
    }
    return files;
  }

  private List<String> arguments(Map<String, Path> files) {
    return parameters.run().stream()
        .map(ProgramFiles::atHome)
        .map(
            argument ->
                PLACEHOLDER
                    .matcher(argument)
                    .replaceAll(
                        found -> {
                          Path file = files.get(found.group(1));
                          return Matcher.quoteReplacement(
                              file == null ? found.group() : file.toString());
                        }))
        .toList();
  }

  private static Map<String, String> environment(Map<String, Path> files) {
    Map<String, String> variables = new HashMap<>();
    files.forEach(
        (name, file) -> {
          String word = name.toUpperCase(Locale.ROOT).replaceAll("[^A-Z0-9]", "_");
          String variable = name.equals(OUTPUT) ? "CALDER_OUTPUT" : "CALDER_INPUT_" + word;
          if (variables.put(variable, file.toString()) != null) {
            throw new ParameterException(
                "inputs", "two of them would be " + variable + ". Rename one.");
          }
        });
    return variables;
  }

  private Output read(Path file, InheritedMetadata metadata) throws IOException {
    if (Files.size(file) == 0) {
      throw new StageException("the program wrote nothing, to {output} or to standard output.");
    }
    WrittenTable written;
    try {
      written = WrittenTable.of(InputFile.of(file).bytes(), parameters, context).checked();
    } catch (InputException e) {
      throw new StageException(e.getMessage() + " Nothing was stored.");
    }
    Table table = written.read().table();
    if (table.rows() == 0 && parameters.schema() instanceof OutputSchema.Named) {
      throw new StageException("its output has no rows. Nothing was stored.");
    }
    Output output =
        Output.of(written.builder().metadata(metadata.of(table, written.variants())).build());
    written.read().warnings().forEach(output::warn);
    return parameters.skipGaps()
        ? output.summary("skipped_rows", written.read().skipped())
        : output;
  }
}
