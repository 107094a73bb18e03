package calder.cli.command;

import calder.cache.Entry;
import calder.cache.Json;
import calder.cache.Manifest;
import calder.cache.Provenance;
import calder.cache.Recipe;
import calder.engine.yaml.YamlText;
import calder.views.audit.Ancestor;
import calder.views.audit.Subject;
import calder.views.audit.Workspace;
import calder.views.terminal.Columns;
import calder.views.terminal.Terminal;
import calder.views.terminal.Words;
import java.util.List;
import picocli.CommandLine.Command;

@Command(description = "Print how a result was made, back to the source files.")
final class LineageCommand extends SubjectCommand {
  @Override
  void run(Subject subject, Workspace workspace, Terminal terminal) {
    List<Ancestor> all = Ancestor.of(subject).all();
    if (json) {
      terminal.print(Json.Obj.EMPTY.with("stages", Json.array(all, LineageCommand::toJson)));
    } else {
      terminal.print(String.join("\n\n", all.stream().map(LineageCommand::text).toList()));
    }
  }

  private static String text(Ancestor ancestor) {
    Columns lines = new Columns();
    lines.add("", "key", ancestor.link().key()).add("", "digest", ancestor.link().digest());
    String title = ancestor.name() + ": " + ancestor.link().type();
    if (ancestor.provenance().isPresent()) {
      Provenance made = ancestor.provenance().get();
      title += ", version " + made.recipe().version();
      lines.add("", "parameters", YamlText.of(made.recipe().parameters()));
      if (!made.recipe().plugin().isEmpty()) {
        lines.add("", "plugin", "sha256 " + made.recipe().plugin());
      }
      String when =
          ancestor
              .entry()
              .map(Entry::manifest)
              .map(m -> m.created() + " in " + Words.seconds(m.notes().seconds()) + " ")
              .orElse("");
      lines.add("", "computed", when + "by Calder " + made.calder());
    }
    ancestor
        .sources()
        .forEach((path, sha256) -> lines.add("", "file", path + "  sha256 " + sha256));
    ancestor
        .inputs()
        .forEach(
            (input, source) ->
                lines.add(
                    "",
                    "input",
                    input + " ← " + source.name() + " " + Words.key(source.link().key())));
    return title + (ancestor.entry().isEmpty() ? " (not in the cache)" : "") + "\n" + lines;
  }

  private static Json toJson(Ancestor ancestor) {
    Json.Obj json = link(ancestor).with("in_cache", ancestor.entry().isPresent());
    if (ancestor.provenance().isPresent()) {
      Recipe recipe = ancestor.provenance().get().recipe();
      json =
          json.with("version", recipe.version())
              .with("plugin", recipe.plugin())
              .with("parameters", recipe.parameters())
              .with("calder", ancestor.provenance().get().calder());
    }
    if (ancestor.entry().isPresent()) {
      Manifest manifest = ancestor.entry().get().manifest();
      json =
          json.with("created", manifest.created())
              .with("seconds", manifest.notes().seconds())
              .with("rows", manifest.main().rows())
              .with("path", ancestor.entry().get().path().toString());
    }
    return json.with("files", Json.object(ancestor.sources(), Json::of))
        .with("inputs", Json.object(ancestor.inputs(), LineageCommand::link));
  }

  private static Json.Obj link(Ancestor ancestor) {
    return Json.Obj.EMPTY
        .with("name", ancestor.name())
        .with("type", ancestor.link().type())
        .with("key", ancestor.link().key())
        .with("digest", ancestor.link().digest());
  }
}
