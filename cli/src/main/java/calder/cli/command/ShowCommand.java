package calder.cli.command;

import calder.cache.Json;
import calder.cache.Manifest;
import calder.engine.parameter.Shapes;
import calder.schemas.Column;
import calder.schemas.InputException;
import calder.schemas.Table;
import calder.views.audit.Filter;
import calder.views.audit.JsonRows;
import calder.views.audit.Statistics;
import calder.views.audit.Subject;
import calder.views.audit.Workspace;
import calder.views.terminal.Columns;
import calder.views.terminal.Terminal;
import calder.views.terminal.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(description = "Print a stage's columns, their statistics and its first rows.")
final class ShowCommand extends SubjectCommand {
  private static final List<String> FACTS =
      List.of("name", "type", "min", "max", "mean", "std", "distinct", "description");

  @Option(
      names = {"--where", "--filter"},
      paramLabel = "CONDITION",
      description = "Keep the rows that meet a condition such as 'eps > 0'. Repeatable.")
  List<String> where = new ArrayList<>();

  @Option(
      names = {"-n", "--rows", "--limit"},
      paramLabel = "N",
      description = "How many rows to print. Default: 10.")
  int limit = 10;

  @Override
  void run(Subject subject, Workspace workspace, Terminal terminal) {
    if (limit < 0) {
      throw new InputException("--rows must be 0 or more, not " + limit + ".");
    }
    Table table = subject.table();
    JsonRows rows = new JsonRows(table);
    int[] chosen =
        IntStream.range(0, table.rows()).filter(Filter.of(where, table.schema(), rows)).toArray();
    Json.Obj shown =
        Json.Obj.EMPTY
            .with("name", subject.name())
            .with("schema", table.schema().name())
            .with("rows", table.rows())
            .with("matching", chosen.length)
            .with("metadata", Json.object(table.metadata(), Json::of));
    if (subject instanceof Subject.Cached cached) {
      Manifest manifest = cached.entry().manifest();
      shown =
          shown
              .with("type", manifest.recipe().type())
              .with("key", cached.entry().key())
              .with("path", cached.entry().path(cached.tableName()).toString())
              .with("summary", manifest.notes().summary())
              .with("warnings", Json.array(manifest.notes().warnings(), Json::of))
              .with("sides", Json.array(cached.entry().sides(), Json::of));
    }
    shown =
        shown
            .with("columns", Json.array(table.schema().columns(), c -> describe(c, rows, chosen)))
            .with(
                "head", Json.array(Arrays.stream(chosen).limit(limit).boxed().toList(), rows::get));
    if (json) {
      terminal.print(shown);
    } else {
      printFacts(shown, terminal);
      printRows(shown, terminal);
    }
  }

  private static Json describe(Column column, JsonRows rows, int[] chosen) {
    return Json.Obj.EMPTY
        .with("name", column.name())
        .with("type", Shapes.word(column.type()))
        .with("key", column.role() == Column.Role.KEY)
        .with("description", column.description())
        .withAll(Statistics.of(column, rows, chosen));
  }

  private void printFacts(Json.Obj shown, Terminal terminal) {
    terminal.print(
        "%s: %s of %s data%s"
            .formatted(
                shown.get("name").asText(),
                Words.count(shown.get("rows").asLong(), "row", "rows"),
                shown.get("schema").asText(),
                where.isEmpty() ? "" : ", " + shown.get("matching").asLong() + " matching"));
    Columns facts = new Columns();
    for (String fact : List.of("type", "key", "path", "metadata", "summary", "sides", "warnings")) {
      Json value = shown.get(fact);
      if (value instanceof Json.Text text) {
        facts.add("", fact, text.value());
      } else if (value instanceof Json.Obj object && !object.members().isEmpty()) {
        facts.add("", fact, Words.members(object));
      } else if (value instanceof Json.Array list && !list.items().isEmpty()) {
        facts.add("", fact, String.join(", ", list.items().stream().map(Json::asText).toList()));
      }
    }
    Columns columns = new Columns().add(FACTS);
    for (Json column : shown.get("columns").asList()) {
      columns.add(FACTS.stream().map(fact -> Words.value(column.asObject().get(fact))).toList());
    }
    terminal.print((facts + "\n\n" + columns).replaceFirst("^\n", ""));
  }

  private static void printRows(Json.Obj shown, Terminal terminal) {
    List<Json> head = shown.get("head").asList();
    if (!head.isEmpty()) {
      Columns rows = new Columns().add(List.copyOf(head.get(0).asObject().members().keySet()));
      for (Json row : head) {
        rows.add(row.asObject().members().values().stream().map(Words::value).toList());
      }
      long more = shown.get("matching").asLong() - head.size();
      terminal.print("\n" + rows + (more > 0 ? "\n… and " + more + " more" : ""));
    }
  }
}
